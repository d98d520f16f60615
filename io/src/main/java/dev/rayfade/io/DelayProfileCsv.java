package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.Sheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A delay profile from a CSV file, as spreadsheets save it. A header names a delay column with its unit, such as
 * {@code delay_ns} or "Delay (µs)", and a power column in dB. Other columns, and lines above the header, are ignored.
 */
public final class DelayProfileCsv {
    private static final String QUALIFIERS =
            "(?:excess|tap|path|cluster|relative|rel|average|avg|mean|normali[sz]ed){0,4}";
    private static final Pattern DELAY = Pattern.compile(QUALIFIERS
            + "(?:time)?(?:delays?|tau|τ|time)(?:in)?(p|pico|n|nano|[uµμ]|micro|m|milli|)(?:s|secs?|seconds?)");

    /** Only differences between powers count, so any reference will do. A loss is a power with its sign turned. */
    private static final Pattern POWER = Pattern.compile(QUALIFIERS
            + "(?:(?:power|pwr|gain|level|magnitude|amplitude|p)s?(?:in)?(?:db[mwcr]?|dbfs|decibels?)"
            + "|power(?:in)?(lin|linear)|(loss|attenuation)(?:in)?db)");

    private final List<Double> delaysNs;
    private final List<Double> powersDb;

    private DelayProfileCsv(List<Double> delaysNs, List<Double> powersDb) {
        this.delaysNs = List.copyOf(delaysNs);
        this.powersDb = List.copyOf(powersDb);
    }

    /**
     * Reads a profile.
     *
     * @throws BadInputException naming the line and the value at fault
     */
    public static DelayProfileCsv read(Path file) {
        return of(
                file,
                Sheet.read(
                        file,
                        List.of(
                                new Sheet.Column(DELAY, Pattern.compile("delay|tau|τ"), "a delay with its unit"),
                                new Sheet.Column(
                                        POWER, Pattern.compile("power|pwr|gain|level|loss|atten|db"), "a power in dB")),
                        "delay_ns,power_db"));
    }

    /** Returns each path's delay in nanoseconds, in the order of the lines. */
    public List<Double> delaysNs() {
        return delaysNs;
    }

    /** Returns each path's relative power in dB. */
    public List<Double> powersDb() {
        return powersDb;
    }

    private static DelayProfileCsv of(Path file, Sheet sheet) {
        Sheet.Row header = sheet.header;
        String remedy = "keep one profile in a file";
        int delayColumn = header.findOnly(DELAY, remedy);
        int powerColumn = header.findOnly(POWER, remedy);
        boolean linear = !group(POWER, header.letters(powerColumn), 1).isEmpty();
        int sign = group(POWER, header.letters(powerColumn), 2).isEmpty() ? 1 : -1;
        int toNanoseconds = switch (group(DELAY, header.letters(delayColumn), 1)) {
            case "p", "pico" -> -3;
            case "n", "nano" -> 0;
            case "m", "milli" -> 6;
            case "" -> 9;
            default -> 3;
        };
        List<Double> delays = new ArrayList<>();
        List<Double> powers = new ArrayList<>();
        for (Sheet.Row row : sheet.rows) {
            String place = row.place();
            double ns = row.number(delayColumn).scaleByPowerOfTen(toNanoseconds).doubleValue();
            Check.range(place + "the delay in seconds", ns / 1e9, 0, Limits.MAX_DELAY_SECONDS);
            delays.add(ns);
            double power = row.number(powerColumn).doubleValue();
            double db = linear
                    ? 10 * Math.log10(Check.positive(place + "the linear power", power, Double.MAX_VALUE))
                    : sign * power + 0.0;
            powers.add(Check.decibels(place + "the power in dB", db));
        }
        Check.range(file + ": the number of paths", delays.size(), 1, Limits.MAX_PATHS);
        return new DelayProfileCsv(delays, powers);
    }

    private static String group(Pattern column, String name, int group) {
        Matcher parts = column.matcher(name);
        return parts.matches() ? Objects.requireNonNullElse(parts.group(group), "") : "";
    }
}

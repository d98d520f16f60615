package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.Sheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A delay profile from a CSV file, as spreadsheets save it. A header names a delay column with its unit, such as
 * {@code delay_ns} or "Delay (µs)", and a power column in dB. Other columns, and lines above the header, are ignored.
 */
public final class DelayProfileCsv {
    private static final Pattern DELAY =
            Pattern.compile("(?:excess|tap|path|relative){0,4}delays?(?:in)?(ns|[uµμ]s|ms|s)");
    private static final Pattern POWER =
            Pattern.compile("(?:relative|average|mean|tap|path){0,4}(?:power|gain)s?(?:in)?db");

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
                        List.of(DELAY, POWER),
                        "a delay column with its unit and a power column in dB",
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
        int delayColumn = header.find(DELAY);
        int powerColumn = header.find(POWER);
        int toNanoseconds = switch (DELAY.matcher(header.letters(delayColumn)).replaceFirst("$1")) {
            case "ns" -> 0;
            case "ms" -> 6;
            case "s" -> 9;
            default -> 3;
        };
        List<Double> delays = new ArrayList<>();
        List<Double> powers = new ArrayList<>();
        for (Sheet.Row row : sheet.rows) {
            String place = row.place();
            double ns = row.number(delayColumn).scaleByPowerOfTen(toNanoseconds).doubleValue();
            Check.range(place + "the delay in seconds", ns / 1e9, 0, Limits.MAX_DELAY_SECONDS);
            delays.add(ns);
            powers.add(Check.decibels(
                    place + "the power in dB", row.number(powerColumn).doubleValue()));
        }
        Check.range(file + ": the number of paths", delays.size(), 1, Limits.MAX_PATHS);
        return new DelayProfileCsv(delays, powers);
    }
}

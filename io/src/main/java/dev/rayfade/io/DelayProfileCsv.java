package dev.rayfade.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A delay profile from a CSV file, as spreadsheets save it. A header names a delay column with its unit, such as
 * {@code delay_ns} or "Delay (µs)", and a power column in dB. Other columns, and lines above the header, are ignored.
 */
public final class DelayProfileCsv {
    private static final Pattern DELAY =
            Pattern.compile("(?:excess|tap|path|relative){0,4}delays?(?:in)?(ns|[uµμ]s|ms|s)");
    private static final Pattern POWER =
            Pattern.compile("(?:relative|average|mean|tap|path){0,4}(?:power|gain)s?(?:in)?db");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
    private static final Pattern SPACE = Pattern.compile("\\h");
    private static final Pattern OUTER_QUOTE = Pattern.compile("^\"|\"$");
    private static final Pattern NO_LETTER = Pattern.compile("\\P{L}");

    private final List<Double> delaysNs;
    private final List<Double> powersDb;

    private record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        int find(Pattern name) {
            return IntStream.range(0, cells.size())
                    .filter(i -> name.matcher(letters(cell(i))).matches())
                    .findFirst()
                    .orElse(-1);
        }
    }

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
        String text = TextFiles.readSpreadsheetText(file);
        String unreadable = "";
        for (char separator : ",;\t|".toCharArray()) {
            try {
                List<Row> rows = rows(text, separator);
                for (int header = 0; header < rows.size(); header++) {
                    if (rows.get(header).find(DELAY) >= 0 && rows.get(header).find(POWER) >= 0) {
                        return of(file, rows.subList(header, rows.size()), separator);
                    }
                }
            } catch (JsonProcessingException e) {
                // Quotes that are out of place with one separator may be right with the next.
                unreadable = ", or a quote is out of place";
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        throw new BadInputException(file + ": no line names a delay column with its unit and a power column in dB"
                + unreadable + "; start with a line such as delay_ns,power_db");
    }

    /** Returns each path's delay in nanoseconds, in the order of the lines. */
    public List<Double> delaysNs() {
        return delaysNs;
    }

    /** Returns each path's relative power in dB. */
    public List<Double> powersDb() {
        return powersDb;
    }

    private static DelayProfileCsv of(Path file, List<Row> rows, char separator) {
        Row header = rows.get(0);
        int delayColumn = header.find(DELAY);
        int powerColumn = header.find(POWER);
        int toNanoseconds =
                switch (DELAY.matcher(letters(header.cell(delayColumn))).replaceFirst("$1")) {
                    case "ns" -> 0;
                    case "ms" -> 6;
                    case "s" -> 9;
                    default -> 3;
                };
        List<Double> delays = new ArrayList<>();
        List<Double> powers = new ArrayList<>();
        for (Row row : rows.subList(1, rows.size())) {
            // A spreadsheet's errors, such as #N/A, start like a comment but must not be skipped.
            if (row.cells.stream().allMatch(String::isEmpty) || row.cell(0).matches("#( .*)?")) {
                continue;
            }
            String place = file + ", line " + row.line + ": ";
            if (row.cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new BadInputException(place
                        + "more values than the header has names; a decimal comma needs semicolons between the values");
            }
            double ns = number(place, row.cell(delayColumn), separator)
                    .scaleByPowerOfTen(toNanoseconds)
                    .doubleValue();
            Check.range(place + "the delay in seconds", ns / 1e9, 0, Limits.MAX_DELAY_SECONDS);
            delays.add(ns);
            powers.add(Check.decibels(
                    place + "the power in dB",
                    number(place, row.cell(powerColumn), separator).doubleValue()));
        }
        Check.range(file + ": the number of paths", delays.size(), 1, Limits.MAX_PATHS);
        return new DelayProfileCsv(delays, powers);
    }

    private static BigDecimal number(String place, String cell, char separator) {
        String text = cell.replaceAll("[−–]", "-").replaceAll("(?<=\\d)[ '’](?=\\d{3})", "");
        if (!NUMBER.matcher(text).matches()) {
            throw new BadInputException(place + "'" + cell.substring(0, Math.min(40, cell.length()))
                    + "' is not a plain number such as -3.5");
        }
        Matcher grouped = THOUSANDS.matcher(text);
        // Spreadsheets use semicolons where the comma is the decimal mark.
        if (grouped.matches() && !grouped.group(1).equals(separator == ';' ? "," : ".")) {
            throw new BadInputException(place + "'" + cell + "' may have a decimal mark or a thousands separator;"
                    + " save the file without thousands separators, or with a fourth decimal");
        }
        return new BigDecimal(text.replace(',', '.'));
    }

    private static List<Row> rows(String text, char separator) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (JsonParser parser = new CsvFactory().createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            List<String> cells = new ArrayList<>();
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    String cell =
                            SPACE.matcher(parser.getText()).replaceAll(" ").strip();
                    cells.add(OUTER_QUOTE.matcher(cell).replaceAll(""));
                } else if (token == JsonToken.END_ARRAY) {
                    rows.add(new Row(rows.size() + 1, List.copyOf(cells)));
                    cells.clear();
                }
            }
        }
        return rows;
    }

    private static String letters(String name) {
        return NO_LETTER.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}

package dev.rayfade.io.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.rayfade.BadInputException;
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

/** A table from a CSV file, as spreadsheets save it. Lines above its header are ignored. */
public final class Sheet {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
    private static final Pattern SPACE = Pattern.compile("\\h");
    private static final Pattern OUTER_QUOTE = Pattern.compile("^\"|\"$");
    private static final Pattern NO_LETTER = Pattern.compile("\\P{L}");
    private static final Pattern TOTAL = Pattern.compile("(grand|sub)?totals?|sum|summe|gesamt");
    private static final int MAX_QUOTED_CHARS = 40;

    public final Row header;
    /** The rows below the header that are neither empty nor comments. */
    public final List<Row> rows;

    /** A line, whose {@code place} names it in messages. */
    public record Row(String place, List<String> cells, char separator) {
        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        /** Returns a cell's letters in lower case, by which a header's names are known. */
        public String letters(int column) {
            return NO_LETTER.matcher(cell(column).toLowerCase(Locale.ROOT)).replaceAll("");
        }

        /** Returns the first column whose letters match, or −1. */
        public int find(Pattern name) {
            return IntStream.range(0, cells.size())
                    .filter(i -> name.matcher(letters(i)).matches())
                    .findFirst()
                    .orElse(-1);
        }

        /** Returns the start of a cell, for a message. */
        public String quoted(int column) {
            return "'"
                    + cell(column)
                            .substring(
                                    0, Math.min(MAX_QUOTED_CHARS, cell(column).length())) + "'";
        }

        public BigDecimal number(int column) {
            String text = cell(column).replaceAll("[−–]", "-").replaceAll("(?<=\\d)[ '’](?=\\d{3})", "");
            if (!NUMBER.matcher(text).matches()) {
                throw new BadInputException(place + quoted(column) + " is not a plain number such as -3.5");
            }
            Matcher grouped = THOUSANDS.matcher(text);
            // Spreadsheets use semicolons where the comma is the decimal mark.
            if (grouped.matches() && !grouped.group(1).equals(separator == ';' ? "," : ".")) {
                throw new BadInputException(
                        place + quoted(column) + " may have a decimal mark or a thousands separator;"
                                + " save the file without thousands separators, or with a fourth decimal");
            }
            return new BigDecimal(text.replace(',', '.'));
        }
    }

    private Sheet(List<Row> lines) {
        header = lines.get(0);
        // A spreadsheet's errors, such as #N/A, start like a comment but must not be skipped.
        rows = lines.stream()
                .skip(1)
                .filter(row -> !row.cells.stream().allMatch(String::isEmpty)
                        && !row.cell(0).matches("#( .*)?"))
                .toList();
        for (Row row : rows) {
            if (row.find(TOTAL) >= 0) {
                throw new BadInputException(row.place + "a line of totals would be read as data; remove it");
            }
            if (row.cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new BadInputException(row.place
                        + "more values than the header has names; a decimal comma needs semicolons between the values");
            }
        }
    }

    /**
     * Reads the table whose header has all of some columns.
     *
     * @param wanted says in a message what those are
     * @param example such a header
     */
    public static Sheet read(Path file, List<Pattern> columns, String wanted, String example) {
        String text = TextFiles.readSpreadsheetText(file);
        String unreadable = "";
        for (char separator : ",;\t|".toCharArray()) {
            try {
                List<Row> lines = lines(file, text, separator);
                for (int line = 0; line < lines.size(); line++) {
                    Row row = lines.get(line);
                    if (columns.stream().allMatch(name -> row.find(name) >= 0)) {
                        return new Sheet(lines.subList(line, lines.size()));
                    }
                }
            } catch (JsonProcessingException e) {
                // Quotes that are out of place with one separator may be right with the next.
                unreadable = ", or a quote is out of place";
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        throw new BadInputException(
                file + ": no line names " + wanted + unreadable + "; start with a line such as " + example);
    }

    private static List<Row> lines(Path file, String text, char separator) throws IOException {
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
                    rows.add(new Row(file + ", line " + (rows.size() + 1) + ": ", List.copyOf(cells), separator));
                    cells.clear();
                }
            }
        }
        return rows;
    }
}

package dev.rayfade.io.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.rayfade.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table from a CSV file, as spreadsheets save it. Lines above its header are ignored. */
public final class Sheet {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
    private static final Pattern NO_LETTER = Pattern.compile("\\P{L}");
    private static final Pattern TOTAL = Pattern.compile("(grand|sub)?totals?|sum|summe|gesamt");
    private static final int MAX_QUOTED_CHARS = 40;
    private static final int MAX_QUOTED_COLUMNS = 8;

    public final Row header;
    /** The rows below the header that are neither empty nor comments. */
    public final List<Row> rows;

    /**
     * A column that a table must have.
     *
     * @param name matches the letters of its name
     * @param hint is found in a name that may have been meant as this one
     * @param meaning says in a message what it holds
     */
    public record Column(Pattern name, Pattern hint, String meaning) {}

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

        /** Returns the one column whose letters match, or −1. */
        public int findOnly(Pattern name, String remedy) {
            int first = find(name);
            for (int column = first + 1; first >= 0 && column < cells.size(); column++) {
                if (name.matcher(letters(column)).matches()) {
                    throw new BadInputException(place + "the columns " + (first + 1) + ", " + quoted(first) + ", and "
                            + (column + 1) + ", " + quoted(column) + ", mean the same; " + remedy);
                }
            }
            return first;
        }

        /** Returns the start of a cell, for a message. */
        public String quoted(int column) {
            return "'"
                    + cell(column)
                            .substring(
                                    0, Math.min(MAX_QUOTED_CHARS, cell(column).length())) + "'";
        }

        public void refuseTotals() {
            if (find(TOTAL) >= 0) {
                throw new BadInputException(place + "a line of totals would be read as data; remove it");
            }
        }

        /** Returns the double nearest to {@link #number}, and much sooner. */
        public double approximate(int column) {
            String text = cell(column);
            char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
            // Java also takes forms such as 1f and 0x1p3.
            if (separator != ';' && last >= '0' && last <= '9' && text.indexOf(',') < 0 && text.indexOf('p') < 0) {
                try {
                    return Double.parseDouble(text);
                } catch (NumberFormatException e) {
                    // The full rules read it, or say what is wrong.
                }
            }
            return number(column).doubleValue();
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
            row.refuseTotals();
            if (row.cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new BadInputException(row.place
                        + "more values than the header has names; a decimal comma needs semicolons between the values");
            }
        }
    }

    /**
     * Reads the table whose header has all of some columns.
     *
     * @param example such a header
     */
    public static Sheet read(Path file, List<Column> columns, String example) {
        String text = TextFiles.readSpreadsheetText(file);
        List<Row> tried = new ArrayList<>();
        String unreadable = "";
        for (char separator : ",;\t|".toCharArray()) {
            try {
                List<Row> lines = lines(file, text, separator);
                for (int line = 0; line < lines.size(); line++) {
                    if (missing(lines.get(line), columns).isEmpty()) {
                        return new Sheet(lines.subList(line, lines.size()));
                    }
                }
                // Only a line with a letter can be a header, and the others may be very many.
                lines.stream()
                        .filter(row -> row.cells.stream()
                                .anyMatch(cell -> cell.codePoints().anyMatch(Character::isLetter)))
                        .forEach(tried::add);
            } catch (JsonProcessingException e) {
                // Quotes that are out of place with one separator may be right with the next.
                unreadable = ", or a quote is out of place";
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        String wanted = columns.stream().map(Column::meaning).collect(Collectors.joining(" and "));
        throw new BadInputException(nearMiss(tried, columns)
                        .or(() -> partialHeader(tried, columns))
                        .orElse(file + ": no line names " + wanted + unreadable)
                + "; start with a line such as " + example);
    }

    private static List<Column> missing(Row row, List<Column> columns) {
        return columns.stream().filter(column -> row.find(column.name) < 0).toList();
    }

    /** Names the first cell that may have been meant as a missing column. */
    private static Optional<String> nearMiss(List<Row> rows, List<Column> columns) {
        for (Row row : rows) {
            Column column = missing(row, columns).get(0);
            for (int cell = 0; cell < row.cells.size() && row.cells.size() > 1; cell++) {
                if (column.hint.matcher(row.letters(cell)).find()) {
                    return Optional.of(
                            row.place + "the column " + row.quoted(cell) + " is not understood as " + column.meaning);
                }
            }
        }
        return Optional.empty();
    }

    /** Names the cells of the first line that has some of the columns. */
    private static Optional<String> partialHeader(List<Row> rows, List<Column> columns) {
        return rows.stream()
                .filter(row -> missing(row, columns).size() < columns.size())
                .findFirst()
                .map(row -> row.place + "none of the columns "
                        + IntStream.range(0, Math.min(row.cells.size(), MAX_QUOTED_COLUMNS))
                                .mapToObj(row::quoted)
                                .collect(Collectors.joining(", "))
                        + " is " + missing(row, columns).get(0).meaning);
    }

    private static List<Row> lines(Path file, String text, char separator) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (Rows lines = new Rows(file.toString(), new StringReader(text), separator)) {
            for (Row row = lines.next(); row != null; row = lines.next()) {
                rows.add(row);
            }
        }
        return rows;
    }
}

package dev.rayfade.io.internal.iq;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.io.internal.Rows;
import dev.rayfade.io.internal.Sheet.Row;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table of text has its samples, found from its first lines.
 *
 * @param firstLine the first line of samples, from 0
 * @param cells how many a line may have
 * @param columns those that are read, in the order of a frame
 * @param complex whether each holds both I and Q, as {@code 1+2i}
 */
record TextLayout(char separator, int firstLine, int cells, List<Integer> columns, boolean complex) {
    /** The comma comes late, because it may be a decimal mark. */
    private static final String SEPARATORS = ";\t|, ";

    private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern I = Pattern.compile("i|re|real|inphase|realteil");
    private static final Pattern Q = Pattern.compile("q|im|imag|imaginary|quad|quadrature|imaginärteil");
    private static final Pattern COUNTER = Pattern.compile("|i|t|time|timestamp|n|no|index|sample|samples|unnamed");
    private static final Pattern NUMBER = Pattern.compile("[-+−–]?[.,]?\\d[-+.,'’\\deE]*|(?i)[-+]?(nan|inf(inity)?)");
    private static final Pattern COMPLEX = Pattern.compile("\\(?[-+−–]?[.,]?\\d[-+−.,\\deE ]*[ijIJ]\\)?");

    int width() {
        return (complex ? 2 : 1) * columns.size();
    }

    static TextLayout of(Blob blob, String head, Reading reading) {
        List<List<Row>> tables = SEPARATORS
                .chars()
                .mapToObj(separator -> rows(blob, head, (char) separator))
                .toList();
        // Words of a title may be I and Q by chance, so a header with numbers right below it comes first.
        for (int reach : new int[] {1, 5}) {
            for (List<Row> rows : tables) {
                for (int line = 0; line < rows.size(); line++) {
                    Row row = names(rows.get(line));
                    if (!named(row, I).isEmpty()
                            && !named(row, Q).isEmpty()
                            && hasNumbersBelow(row, rows, line, reach)) {
                        return withHeader(blob, row, line, reading);
                    }
                }
            }
        }
        return tables.stream()
                .flatMap(rows -> firstSamples(rows).stream())
                .min(Comparator.comparingInt(Start::line))
                .map(start -> withoutHeader(blob, start, reading))
                .orElseThrow(() -> blob.error("it is text, but no line of it holds I and Q; write lines such as"
                        + " 0.25,-0.5 or 0.25-0.5i, below the header I,Q if there are other columns"));
    }

    static boolean isSkipped(Row row) {
        return row.cells().stream().allMatch(String::isEmpty) || row.cell(0).matches("(#(?![A-Z/0-9]+[!?]?$)|%|//).*");
    }

    private record Start(List<Row> rows, int line) {
        List<Row> samples() {
            return rows.stream().skip(line).filter(row -> !isSkipped(row)).toList();
        }
    }

    /** Where spaces part the names, a comment sign or a unit in brackets is no column. */
    private static Row names(Row header) {
        return header.separator() != ' '
                ? header
                : new Row(
                        header.place(),
                        header.cells().stream()
                                .filter(cell -> !cell.matches("[#%]|[(\\[].*[)\\]]"))
                                .toList(),
                        ' ');
    }

    private static boolean hasNumbersBelow(Row header, List<Row> rows, int line, int reach) {
        int column = named(header, I).get(0);
        // A name of several words would shift the columns after it.
        return rows.stream()
                .skip(line + 1L)
                .filter(row -> !isSkipped(row))
                .limit(reach)
                .filter(row -> header.separator() != ' '
                        || row.cells().size() == header.cells().size())
                .anyMatch(
                        row -> NUMBER.matcher(row.cell(column).replace(" ", "")).matches()
                                && row.cells().size() > 1);
    }

    private static TextLayout withHeader(Blob blob, Row header, int line, Reading reading) {
        List<Integer> qs = named(header, Q);
        // Beside re and im, a column named i counts the lines.
        boolean counted = named(header, I).size() > qs.size();
        List<Integer> is = named(header, I).stream()
                .filter(column -> !(counted && header.letters(column).equals("i")))
                .toList();
        if (is.size() != qs.size() || is.size() > Limits.MAX_ANTENNAS) {
            throw new BadInputException(header.place() + "its columns of I, from "
                    + header.quoted(named(header, I).get(0)) + ", and of Q, from " + header.quoted(qs.get(0))
                    + ", make no pairs for at most " + Limits.MAX_ANTENNAS + " antennas");
        }
        warnOfOthers(blob, header, column -> is.contains(column) || qs.contains(column), reading);
        List<Integer> columns = IntStream.range(0, is.size())
                .boxed()
                .flatMap(antenna -> Stream.of(is.get(antenna), qs.get(antenna)))
                .toList();
        return new TextLayout(header.separator(), line + 1, header.cells().size(), columns, false);
    }

    private static Optional<Start> firstSamples(List<Row> rows) {
        return IntStream.range(0, rows.size())
                .filter(line -> {
                    Row row = rows.get(line);
                    int numbers = matching(row, NUMBER).size();
                    int complex = matching(row, COMPLEX).size();
                    // With another separator, a line of complex numbers would be one cell.
                    boolean split = filled(row) > 1
                            || row.cell(0)
                                            .chars()
                                            .filter(c -> "ijIJ".indexOf(c) >= 0)
                                            .count()
                                    == 1;
                    boolean labelled = complex > 0 && row.separator() != ' ';
                    return (labelled || numbers + complex == filled(row)) && (numbers > 1 || (complex > 0 && split));
                })
                .mapToObj(line -> {
                    // A column of complex numbers may start with real ones, such as 0.
                    int first = line;
                    while (first > 0
                            && filled(rows.get(line)) == 1
                            && filled(rows.get(first - 1)) == 1
                            && rows.get(first - 1).cell(0).matches("[-+]?[.\\d]+([eE][-+]?\\d+)?")) {
                        first--;
                    }
                    return new Start(rows, first);
                })
                .findFirst();
    }

    private static TextLayout withoutHeader(Blob blob, Start found, Reading reading) {
        Start start = found;
        if (isNumberedHeader(found.samples())) {
            reading.warn(
                    blob,
                    "line " + (found.line + 1) + " is taken for the numbers of the columns, as pandas writes them");
            start = new Start(found.rows, found.line + 1);
        }
        List<Row> samples = start.samples();
        Row first = samples.get(0);
        int cells = filled(first);
        List<Row> above = found.rows.subList(0, found.line).stream()
                .filter(row -> filled(row) > 0
                        && !TextSamples.statesRate(String.join(String.valueOf(row.separator()), row.cells())))
                .toList();
        Row last = above.isEmpty() ? null : above.get(above.size() - 1);
        Row header = last == null || isSkipped(last) || filled(last) != cells ? null : last;
        // A complex number with no imaginary part may be written as a real one.
        List<Integer> complex = samples.stream()
                .flatMap(row -> matching(row, COMPLEX).stream())
                .distinct()
                .sorted()
                .toList();
        List<Integer> columns =
                complex.isEmpty() ? IntStream.range(0, cells).boxed().toList() : complex;
        TextLayout layout = new TextLayout(first.separator(), start.line, cells, columns, !complex.isEmpty());
        if (header != null && !layout.complex) {
            throw new BadInputException(header.place() + "the columns " + header.quoted(0) + " and " + header.quoted(1)
                    + " are not understood; name them I and Q if that is what they hold");
        }
        if (header != null && header.cell(complex.get(0)).matches("(?i).*\\d[.,]\\d.*|[-+(#].*|.*nan.*|n/a")) {
            throw new BadInputException(
                    header.place() + header.quoted(complex.get(0)) + " is neither a name nor a complex number");
        }
        layout.refuseOtherShapes(samples, reading.given().antennas());
        warnOfOthers(blob, header == null ? first : header, columns::contains, reading);
        if (last != null && header == null && !layout.complex) {
            reading.warn(
                    blob,
                    "the samples start at line " + (start.line + 1) + " and are taken as I and Q in turn, since '"
                            + Blob.shown(String.join(" ", last.cells())) + "' above them does not name each column");
        }
        if (!layout.complex && onlyGrows(start)) {
            reading.warn(blob, "its first column only grows, as times do, but is read as I");
        }
        return layout;
    }

    private static boolean isNumberedHeader(List<Row> rows) {
        Row first = rows.get(0);
        return rows.size() > 1
                && IntStream.range(0, filled(first))
                        .allMatch(column -> first.cell(column).equals(String.valueOf(column)))
                // pandas writes every float with a point, and every complex number in brackets.
                && rows.stream()
                        .skip(1)
                        .allMatch(row -> row.cells().stream().allMatch(cell -> cell.matches(".*[.e(j].*")));
    }

    private void refuseOtherShapes(List<Row> samples, @Nullable Integer antennas) {
        String place = samples.get(0).place();
        boolean expected = width() == 2 * (antennas == null ? 1 : antennas);
        if (width() > 2 * Limits.MAX_ANTENNAS || (!expected && cells > 4 && samples.size() <= 2)) {
            throw new BadInputException(
                    place + "it has " + cells + " values; write one frame on each line, by transposing the array");
        }
        if (!complex && !expected) {
            throw new BadInputException(
                    place + "it has " + cells + " values and no header; name the columns I and Q in a line above"
                            + (cells % 2 == 0 ? ", or give --tx " + cells / 2 + " if they are I and Q in turn" : ""));
        }
        if (separator == ','
                && samples.stream()
                        .allMatch(row ->
                                row.cell(0).matches("-?\\d+") && row.cell(1).matches("\\d+([eE].*)?"))
                && samples.stream().anyMatch(row -> row.cell(1).matches("0\\d.*"))) {
            throw new BadInputException(place + "its commas look like decimal marks, which would leave no column for Q;"
                    + " put semicolons between I and Q");
        }
    }

    private static boolean onlyGrows(Start start) {
        double[] values = start.rows.stream()
                .skip(start.line)
                .map(row -> row.cell(0))
                .filter(cell -> cell.matches("-?\\d+(\\.\\d*)?([eE][-+]?\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return values.length > 16 && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }

    private static void warnOfOthers(Blob blob, Row header, IntPredicate isRead, Reading reading) {
        List<String> others = IntStream.range(0, header.cells().size())
                .filter(isRead.negate())
                .filter(column -> !header.cell(column).matches("[#%]?")
                        && words(header, column).noneMatch(COUNTER.asMatchPredicate()))
                .mapToObj(header::quoted)
                .limit(8)
                .toList();
        if (!others.isEmpty()) {
            reading.warn(blob, "these columns hold neither I nor Q, and are not read: " + String.join(", ", others));
        }
    }

    /** Returns the columns with a word for one of I and Q, and none for the other, by the numbers in their names. */
    private static List<Integer> named(Row header, Pattern name) {
        Pattern other = name.equals(I) ? Q : I;
        return IntStream.range(0, header.cells().size())
                .filter(column -> words(header, column).anyMatch(name.asMatchPredicate())
                        && words(header, column)
                                .noneMatch(other.asMatchPredicate().or("time"::equals)))
                .boxed()
                .sorted(Comparator.comparing(
                        column -> new BigInteger("0" + header.cell(column).replaceAll("\\D", ""))))
                .toList();
    }

    private static Stream<String> words(Row header, int column) {
        String name = header.cell(column).replaceAll("(?i)in[-_ ]?phase", "inphase");
        return WORD_BREAK
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT));
    }

    private static List<Integer> matching(Row row, Pattern pattern) {
        return IntStream.range(0, row.cells().size())
                .filter(column -> pattern.matcher(row.cell(column)).matches())
                .boxed()
                .toList();
    }

    /** Returns the number of cells, without the empty ones at the end. */
    static int filled(Row row) {
        int cells = row.cells().size();
        while (cells > 0 && row.cell(cells - 1).isEmpty()) {
            cells--;
        }
        return cells;
    }

    private static List<Row> rows(Blob blob, String head, char separator) {
        List<Row> rows = new ArrayList<>();
        try (Rows lines = new Rows(blob.name(), new StringReader(head), separator)) {
            for (Row row = lines.next(); row != null && rows.size() < 1000; row = lines.next()) {
                rows.add(row);
            }
        } catch (JsonProcessingException e) {
            // Quotes that are out of place with one separator may be right with the next.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }
}

package dev.rayfade.io.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.rayfade.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a CSV text, one at a time. A space as the separator stands for any run of them. */
public final class Rows implements Closeable {
    /** As many as a spreadsheet has. */
    private static final int MAX_CELLS = 1 << 14;

    private static final Pattern SPACE = Pattern.compile("\\h");
    private static final Pattern OUTER_QUOTE = Pattern.compile("^\"|\"$");

    private final String name;
    private final JsonParser parser;
    private final char separator;
    private long line;

    public Rows(String name, Reader text, char separator) throws IOException {
        this.name = name;
        this.separator = separator;
        parser = new CsvFactory().createParser(text);
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
    }

    /** Returns null at the end. */
    public Sheet.@Nullable Row next() throws IOException {
        List<String> cells = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.END_ARRAY) {
                return new Sheet.Row(name + ", line " + ++line + ": ", cells, separator);
            }
            String cell = token == JsonToken.VALUE_STRING ? clean(parser.getText()) : null;
            if (cell != null && !(cell.isEmpty() && separator == ' ')) {
                cells.add(cell);
            }
            if (cells.size() > MAX_CELLS) {
                throw new BadInputException(name + ", line " + (line + 1) + ": it has more than " + MAX_CELLS
                        + " values; write each record on a line of its own");
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    private static String clean(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) <= '"' || cell.charAt(i) > '~') {
                return OUTER_QUOTE
                        .matcher(SPACE.matcher(cell).replaceAll(" ").strip())
                        .replaceAll("");
            }
        }
        return cell;
    }
}

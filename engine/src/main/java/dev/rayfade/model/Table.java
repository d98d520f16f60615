package dev.rayfade.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** One of the standards' tables, which lie beside this class as CSV files with a header line. */
final class Table {
    private final List<String> header;
    private final List<String[]> rows;

    private Table(List<String> lines) {
        header = List.of(lines.get(0).split(",", -1));
        rows = lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    }

    static Table named(String name) {
        try (InputStream in = Objects.requireNonNull(Table.class.getResourceAsStream(name + ".csv"), name)) {
            return new Table(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean has(String column) {
        return header.contains(column);
    }

    List<String> texts(String column) {
        return rows.stream().map(row -> row[header.indexOf(column)]).toList();
    }

    /** Returns NaN for an empty cell. */
    double[] numbers(String column) {
        return texts(column).stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    /** Returns a number from the row whose first cell is {@code key}. */
    double number(String key, String column) {
        return numbers(column)[texts(header.get(0)).indexOf(key)];
    }
}

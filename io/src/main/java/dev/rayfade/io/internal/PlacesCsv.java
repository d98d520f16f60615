package dev.rayfade.io.internal;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The sites or the mobiles of a network, from CSV. Columns are found by name, and those of other names are ignored. */
public final class PlacesCsv {
    private static final Map<String, Double> METRES =
            Map.of("", 1.0, "m", 1.0, "metres", 1.0, "meters", 1.0, "km", 1000.0, "ft", 0.3048);
    private static final Map<String, Double> DEGREES =
            Map.of("", 1.0, "deg", 1.0, "degrees", 1.0, "rad", 180 / Math.PI);
    private static final Map<String, Double> KMH =
            Map.of("", 1.0, "kmh", 1.0, "kph", 1.0, "mps", 3.6, "ms", 3.6, "mph", 1.609344);

    private static final Column X = new Column("x|east|easting", METRES, -1e8, 1e8);
    private static final Column Y = new Column("y|north|northing", METRES, -1e8, 1e8);
    private static final Column HEIGHT = new Column("z|h|height", METRES, 0.1, 1000);
    private static final Column BEARING = new Column("bearing", DEGREES, -360, 360);
    private static final Column COMPASS = new Column("compass", DEGREES, -360, 360);
    private static final Column DOWNTILT = new Column("(?:mechanical)?(?:down)?tilt", DEGREES, -90, 90);
    private static final Column INDOOR = new Column("indoors?", Map.of("", 1.0), 0, 1);
    private static final Column SPEED = new Column("speed", KMH, 0, Limits.MAX_SPEED_KMH);
    private static final Column DIRECTION = new Column("direction", DEGREES, -360, 360);

    /** A name with one of these words is surely meant for us, and must not be passed over. */
    private static final Pattern TELLING =
            Pattern.compile(".*(height|bearing|compass|azimuth|heading|tilt|indoor|speed|direction).*");

    private record Column(Pattern name, Map<String, Double> units, double min, double max) {
        Column(String words, Map<String, Double> units, double min, double max) {
            this(
                    Pattern.compile("(?:site|bs|ue|ms|antenna|pos|position){0,2}(?:" + words
                            + ")(?:pos|position|coordinate)?(?:in)?(" + String.join("|", units.keySet()) + ")"),
                    units,
                    min,
                    max);
        }
    }

    private PlacesCsv() {}

    /** Returns each line's x, y, height, bearing and downtilt, with NaN for what it leaves out. */
    public static List<double[]> sites(Path file) {
        return read(
                file, "x_m,y_m,height_m,bearing_deg,downtilt_deg", BEARING, List.of(X, Y, HEIGHT, BEARING, DOWNTILT));
    }

    /** Returns each line's x, y, height, indoor state, speed in km/h and direction, likewise. */
    public static List<double[]> mobiles(Path file) {
        return read(
                file,
                "x_m,y_m,height_m,indoor,speed_kmh,direction_deg",
                DIRECTION,
                List.of(X, Y, HEIGHT, INDOOR, SPEED, DIRECTION));
    }

    /** Takes the column for which a compass reading may stand. */
    private static List<double[]> read(Path file, String example, Column azimuth, List<Column> columns) {
        Sheet sheet = Sheet.read(
                file,
                List.of(
                        new Sheet.Column(
                                X.name,
                                Pattern.compile("^(x|east|lon|lng)"),
                                "x in metres, not longitude and latitude"),
                        new Sheet.Column(Y.name, Pattern.compile("^(y|north|lat)"), "y in metres")),
                example);
        boolean compass = sheet.header.find(COMPASS.name) >= 0 && sheet.header.find(azimuth.name) < 0;
        int azimuthAt = columns.indexOf(azimuth);
        List<Column> named = new ArrayList<>(columns);
        named.set(azimuthAt, compass ? COMPASS : azimuth);
        checkNames(sheet.header, named, example);
        if (sheet.rows.isEmpty()) {
            throw new BadInputException(file + " has no lines below its header");
        }
        List<double[]> rows = Stream.generate(() -> new double[named.size()])
                .limit(sheet.rows.size())
                .toList();
        for (int at = 0; at < named.size(); at++) {
            double[] values = values(sheet, named.get(at), at < 2);
            for (int row = 0; row < values.length; row++) {
                rows.get(row)[at] = compass && at == azimuthAt ? 90 - values[row] : values[row];
            }
        }
        return rows;
    }

    private static void checkNames(Sheet.Row header, List<Column> columns, String example) {
        for (int cell = 0; cell < header.cells().size(); cell++) {
            String letters = header.letters(cell);
            Column column = columns.stream()
                    .filter(known -> known.name.matcher(letters).matches())
                    .findFirst()
                    .orElse(null);
            if (column != null) {
                header.findOnly(column.name, "remove one");
            }
            if (column == null && TELLING.matcher(letters).matches()) {
                throw new BadInputException(
                        header.place() + "the column " + header.quoted(cell) + " is not understood; use the names "
                                + example
                                + ", whose angles run from east towards north, or compass_deg for one that runs"
                                + " clockwise from north");
            }
        }
    }

    private static double[] values(Sheet sheet, Column column, boolean required) {
        int cell = sheet.header.find(column.name);
        Matcher name = column.name.matcher(sheet.header.letters(cell));
        double unit = name.matches() ? column.units.getOrDefault(name.group(1), 1.0) : 1;
        return sheet.rows.stream()
                .mapToDouble(row -> {
                    String text = row.cell(cell).toLowerCase(Locale.ROOT);
                    if (text.isEmpty() && !required) {
                        return Double.NaN;
                    }
                    if (column.equals(INDOOR) && text.matches("true|yes|false|no")) {
                        return text.matches("true|yes") ? 1 : 0;
                    }
                    double value =
                            row.number(cell).multiply(BigDecimal.valueOf(unit)).doubleValue();
                    return Check.range(row.place() + sheet.header.quoted(cell), value, column.min, column.max);
                })
                .toArray();
    }
}

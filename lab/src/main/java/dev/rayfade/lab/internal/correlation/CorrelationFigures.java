package dev.rayfade.lab.internal.correlation;

import dev.rayfade.channel.ElementPattern;
import dev.rayfade.internal.Check;
import dev.rayfade.lab.internal.correlation.CorrelationCurve.Point;
import dev.rayfade.lab.internal.plot.Figure;
import dev.rayfade.lab.internal.plot.Grid;
import dev.rayfade.lab.internal.plot.LinePlot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The spectrum, pattern and correlation figures of Sarathy's MSc thesis (Rutgers, 2013), in corrected form. */
public final class CorrelationFigures {
    /** A sweep over angle needs drops of its own at every point, so these are few: the error is about 0.1. */
    private static final int ANGLE_DROPS = 100;

    /** With more curves than this, the closed forms are left to the CSV. */
    private static final int MAX_PAIRED_CURVES = 3;

    private final long maxDrops;

    private CorrelationFigures(long maxDrops) {
        this.maxDrops = maxDrops;
    }

    /** Returns figures 2.5 to 2.7 and 4.11 to 4.16. The CSVs' measured values take at most so many drops, or 2. */
    public static List<Figure> all(long maxDrops) {
        return new CorrelationFigures(maxDrops).figures();
    }

    private int drops(int usual) {
        return (int) Math.max(2, Math.min(usual, maxDrops));
    }

    private List<Figure> figures() {
        Map<Double, CorrelationCurve> wide = byAngle(5);
        return List.of(
                uniformSpectrum(),
                envelope(),
                sectorPattern(),
                bySpacing(
                        "4.11",
                        2,
                        "Correlation falls with spacing, and more slowly the further the path is from broadside."),
                bySpacing(
                        "4.12",
                        5,
                        "A wider angle spread lowers the correlation; 20 rays add sidelobes at large spacings."),
                family(
                        "4.13",
                        "Correlation is greatest at endfire, repeats every 180°, and is not zero at broadside.",
                        "Base station correlation, angle spread 5°",
                        "spacing_wl",
                        "%sλ",
                        wide),
                family(
                        "4.14",
                        "A spread of 2° gives a higher correlation than one of 5°.",
                        "Base station correlation, angle spread 2°",
                        "spacing_wl",
                        "%sλ",
                        byAngle(2)),
                family(
                        "4.15",
                        "The half-wavelength curve of figure 4.13, enlarged: it never falls below 0.96.",
                        "Base station correlation at half a wavelength, angle spread 5°",
                        "spacing_wl",
                        "%sλ",
                        Map.of(0.5, Objects.requireNonNull(wide.get(0.5)))),
                family(
                        "4.16",
                        "One element decorrelates most slowly when it travels towards the path, and fastest across it.",
                        "Temporal correlation, angle spread 35°",
                        "angle_from_travel_deg",
                        "AoA − DoT %s°",
                        curves(
                                degrees -> Correlation.laplacian(35)
                                        .drops(drops(2000))
                                        .againstDistance(degrees, 3, 121),
                                0,
                                45,
                                67.5,
                                90)));
    }

    private static Figure uniformSpectrum() {
        return overAngle(
                "2.5",
                "A uniform spectrum within ±60° has an angle spread of 34.64°.",
                "Uniform power azimuth spectrum",
                "Power density (1/radian)",
                "density_per_radian",
                degrees -> Math.abs(degrees) <= 60 ? 1 / Math.toRadians(120) : 0);
    }

    private static Figure sectorPattern() {
        return overAngle(
                "2.7",
                "The 3-sector element is a parabola in dB, 70° wide at −3 dB, down to a floor of −20 dB.",
                "3-sector element pattern",
                "Gain (dB)",
                "gain_db",
                ElementPattern.SECTOR3::gainDb);
    }

    private static Figure overAngle(
            String id, String caption, String title, String label, String column, DoubleUnaryOperator value) {
        double[] x = Grid.of(-180, 180, 721);
        double[] y = Arrays.stream(x).map(value).toArray();
        String csv = IntStream.range(0, x.length)
                .mapToObj(i -> Check.text(x[i]) + "," + Check.text(y[i]) + "\n")
                .collect(Collectors.joining("", "angle_deg," + column + "\n", ""));
        return new Figure(
                id, caption, csv, new LinePlot(title, "Angle from broadside (degrees)", label).series(label, x, y));
    }

    private Figure envelope() {
        Map<Double, CorrelationCurve> curves =
                curves(degrees -> Correlation.uniform(degrees).drops(drops(400)).againstSpacing(0, 3, 121), 51.96, 60);
        LinePlot plot = new LinePlot(
                "Envelope correlation for a uniform spectrum",
                "Element spacing (wavelengths)",
                "Envelope correlation |ρ|²");
        curves.forEach((degrees, curve) -> plot.series(
                String.format(Locale.ROOT, "±%s°, spread %.2f°", Check.text(degrees), degrees / Math.sqrt(3)),
                curve.values(Point::x),
                curve.values(point -> Math.pow(point.closedForm().abs(), 2))));
        return new Figure(
                "2.6",
                "Envelope correlation first vanishes at 0.516λ for ±60°, and at 0.584λ for a spread of 30°.",
                csv("half_width_deg", curves),
                plot);
    }

    private Figure bySpacing(String id, int spreadDegrees, String caption) {
        return family(
                id,
                caption,
                "Base station correlation, angle spread " + spreadDegrees + "°",
                "aod_deg",
                "AoD %s°",
                curves(
                        degrees -> Correlation.laplacian(spreadDegrees)
                                .drops(drops(400))
                                .againstSpacing(degrees, 10, 101),
                        0,
                        30,
                        50,
                        60,
                        90));
    }

    private Map<Double, CorrelationCurve> byAngle(double spreadDegrees) {
        return curves(
                spacing -> Correlation.laplacian(spreadDegrees)
                        .drops(drops(ANGLE_DROPS))
                        .againstAngle(spacing, 180, 181),
                0.5,
                4,
                10);
    }

    private static Map<Double, CorrelationCurve> curves(DoubleFunction<CorrelationCurve> curve, double... parameters) {
        Map<Double, CorrelationCurve> curves = new TreeMap<>();
        Arrays.stream(parameters).forEach(parameter -> curves.put(parameter, curve.apply(parameter)));
        return curves;
    }

    private static Figure family(
            String id,
            String caption,
            String title,
            String column,
            String legend,
            Map<Double, CorrelationCurve> curves) {
        LinePlot plot = new LinePlot(title, curves.values().iterator().next().label(), CorrelationCurve.MAGNITUDE);
        curves.forEach((parameter, curve) -> {
            String name = legend.formatted(Check.text(parameter));
            plot.series(
                    name + ", 20 rays",
                    curve.values(Point::x),
                    curve.values(point -> point.raySum().abs()));
            if (curves.size() <= MAX_PAIRED_CURVES) {
                plot.series(
                        name + ", closed form",
                        curve.values(Point::x),
                        curve.values(point -> point.closedForm().abs()));
            }
        });
        return new Figure(id, caption, csv(column, curves), plot);
    }

    /** Stacks the curves' rows, each after its curve's parameter. */
    private static String csv(String column, Map<Double, CorrelationCurve> curves) {
        StringBuilder text = new StringBuilder();
        curves.forEach((parameter, curve) -> {
            List<String> rows = curve.csv().lines().toList();
            if (text.isEmpty()) {
                text.append(column).append(',').append(rows.get(0)).append('\n');
            }
            rows.stream()
                    .skip(1)
                    .forEach(row -> text.append(Check.text(parameter))
                            .append(',')
                            .append(row)
                            .append('\n'));
        });
        return text.toString();
    }
}

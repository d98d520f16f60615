package dev.rayfade.lab.internal.correlation;

import dev.rayfade.internal.Check;
import dev.rayfade.lab.internal.plot.LinePlot;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * A correlation along one axis, found in three ways.
 *
 * @param column the axis's name in CSV
 * @param label the axis's name in a plot
 * @param points the values, in order along the axis
 */
public record CorrelationCurve(String column, String label, List<Point> points) {
    static final String MAGNITUDE = "Correlation magnitude |ρ|";

    /**
     * The correlation at one place on the axis.
     *
     * @param x the spacing or distance in wavelengths, or the angle in degrees
     * @param closedForm for the continuous spectrum
     * @param raySum for the rays that stand in for it, as an expectation over their phases
     * @param measured the mean over generated coefficients
     */
    public record Point(double x, Complex closedForm, Complex raySum, Complex measured) {}

    public CorrelationCurve {
        points = List.copyOf(points);
    }

    /** Returns a header, and a row for each point with the real part, imaginary part and magnitude of each value. */
    public String csv() {
        StringBuilder text = new StringBuilder(column);
        for (String way : List.of("closed_form", "ray_sum", "measured")) {
            Stream.of("_re", "_im", "_abs")
                    .forEach(part -> text.append(',').append(way).append(part));
        }
        for (Point point : points) {
            text.append('\n').append(Check.text(point.x));
            for (Complex value : List.of(point.closedForm, point.raySum, point.measured)) {
                text.append(String.format(
                        Locale.ROOT, ",%.6f,%.6f,%.6f", value.getReal(), value.getImaginary(), value.abs()));
            }
        }
        return text.append('\n').toString();
    }

    /** Returns the three magnitudes as a plot. */
    public LinePlot plot(String title) {
        return new LinePlot(title, label, MAGNITUDE)
                .series("Closed form", values(Point::x), values(point -> point.closedForm.abs()))
                .series("Ray sum", values(Point::x), values(point -> point.raySum.abs()))
                .series("Measured", values(Point::x), values(point -> point.measured.abs()));
    }

    double[] values(ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }
}

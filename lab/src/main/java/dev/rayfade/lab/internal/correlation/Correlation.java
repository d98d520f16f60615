package dev.rayfade.lab.internal.correlation;

import dev.rayfade.Coefficients;
import dev.rayfade.Limits;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import dev.rayfade.lab.internal.correlation.CorrelationCurve.Point;
import dev.rayfade.lab.internal.plot.Grid;
import dev.rayfade.model.AngleSpectrum;
import dev.rayfade.model.Scm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** The correlation of one path at omnidirectional elements, against spacing, angle or distance travelled. */
public final class Correlation {
    /** Keeps the Bessel functions' argument within the 10,000 that Commons Math allows. */
    public static final double MAX_WAVELENGTHS = 1000;

    public static final int MAX_POINTS = 1001;

    private final AngleDensity density;
    private int rays = 20;
    private int drops = 2000;
    private long seed;

    private Correlation(AngleDensity density) {
        this.density = density;
    }

    /** Starts with a Laplacian spectrum, cut at ±180°, and the models' equal-power rays. */
    public static Correlation laplacian(double spreadDegrees) {
        return new Correlation(
                AngleDensity.laplacian(Check.range("the angle spread in degrees", spreadDegrees, 0, 180)));
    }

    /** Starts with a spectrum that is uniform within some angle of its mean, and evenly spaced rays. */
    public static Correlation uniform(double halfWidthDegrees) {
        return new Correlation(
                AngleDensity.uniform(Check.range("the half width in degrees", halfWidthDegrees, 0, 180)));
    }

    /** Sets the number of rays. The default is the standard's 20. */
    public Correlation rays(int count) {
        rays = Check.range("the number of rays", count, 1, Limits.MAX_RAYS_PER_PATH);
        return this;
    }

    /**
     * Sets how many draws of the rays' phases are measured; 2000 by default. The RMS error is at most about 1/√count.
     */
    public Correlation drops(int count) {
        drops = Check.range("the number of drops", count, 2, 10_000_000);
        return this;
    }

    public Correlation seed(long value) {
        seed = value;
        return this;
    }

    /** Returns E[h_2 h_1*] for spacings from 0, with the path's mean at an angle from broadside. */
    public CorrelationCurve againstSpacing(double angleDegrees, double maxWavelengths, int points) {
        double[] spacings = lengths(maxWavelengths, points);
        return new CorrelationCurve("spacing_wl", "Element spacing (wavelengths)", spatial(angleDegrees, spacings));
    }

    /** Returns E[h_2 h_1*] at one spacing, for mean angles from −max to max. */
    public CorrelationCurve againstAngle(double spacingWavelengths, double maxDegrees, int points) {
        Check.range("the spacing in wavelengths", spacingWavelengths, 0, MAX_WAVELENGTHS);
        Check.positive("the largest angle in degrees", maxDegrees, 180);
        List<Point> values = Arrays.stream(Grid.of(-maxDegrees, maxDegrees, checked(points)))
                .parallel()
                .mapToObj(degrees -> {
                    Point point = spatial(degrees, 0, spacingWavelengths).get(1);
                    return new Point(degrees, point.closedForm(), point.raySum(), point.measured());
                })
                .toList();
        return new CorrelationCurve("angle_deg", "Mean angle from broadside (degrees)", values);
    }

    /** Returns E[h(t + τ) h*(t)] of one element, with the path's mean at an angle from the direction of travel. */
    public CorrelationCurve againstDistance(double angleDegrees, double maxWavelengths, int points) {
        double[] distances = lengths(maxWavelengths, points);
        Drop drop = drop(angleDegrees, 0);
        LineSpectrum doppler = RayCorrelation.dopplerSpectrum(drop.rays());
        Complex[] measured = measure(drop, drop.maxDopplerHz() / distances[1], points);
        // Travel is along broadside, and cos θ = sin(θ + 90°).
        List<Point> values = IntStream.range(0, points)
                .mapToObj(i -> new Point(
                        distances[i],
                        density.correlation(distances[i], angleDegrees + 90),
                        doppler.correlation(distances[i] / drop.maxDopplerHz()),
                        measured[i]))
                .toList();
        return new CorrelationCurve("distance_wl", "Distance travelled (wavelengths)", values);
    }

    private List<Point> spatial(double angleDegrees, double... positions) {
        Drop drop = drop(angleDegrees, positions);
        Rays compiled = drop.rays();
        Complex[] measured = measure(drop, 1, 1);
        return IntStream.range(0, positions.length)
                .mapToObj(i -> new Point(
                        positions[i],
                        density.correlation(positions[i], angleDegrees),
                        RayCorrelation.withFirstPair(compiled, i),
                        measured[i]))
                .toList();
    }

    private Drop drop(double angleDegrees, double... positions) {
        Drop drop = Scm.custom(new double[1], new double[1])
                .rays(rays)
                .ms(new Ula(Arrays.stream(positions).boxed().toList(), ElementPattern.OMNI))
                .msSpreadDegrees(density.spreadDegrees())
                .aoaDegrees(angleDegrees)
                .drop(seed);
        if (density.shape() == AngleSpectrum.LAPLACIAN) {
            return drop;
        }
        // The models' uniform spectrum always covers the circle, so the rays of a sector are placed here.
        ChannelPath path = drop.paths().get(0);
        List<SubPath> even = IntStream.range(0, rays)
                .mapToObj(m -> path.subPaths()
                        .get(m)
                        .moved(angleDegrees + density.halfWidthDegrees() * ((2.0 * m + 1) / rays - 1), 0))
                .toList();
        return drop.toBuilder().paths(List.of(path.withSubPaths(even))).build();
    }

    /** Correlates each coefficient, over elements or over times, with the first. */
    private Complex[] measure(Drop drop, double rateHz, int times) {
        int values = drop.rxAntennas() * times;
        double[] re = new double[values];
        double[] im = new double[values];
        double[] power = new double[values];
        float[] h = new float[2 * values];
        try (Coefficients sampler = Coefficients.at(rateHz).backend("scalar").open()) {
            for (int index = 0; index < drops; index++) {
                sampler.sample(List.of(drop.withFreshPhases(Draws.mix(seed) + index)), 0, times, h);
                for (int i = 0; i < values; i++) {
                    double a = h[2 * i];
                    double b = h[2 * i + 1];
                    re[i] += a * h[0] + b * h[1];
                    im[i] += b * h[0] - a * h[1];
                    power[i] += a * a + b * b;
                }
            }
        }
        return IntStream.range(0, values)
                .mapToObj(i -> new Complex(re[i], im[i]).divide(Math.sqrt(power[0] * power[i])))
                .toArray(Complex[]::new);
    }

    private static double[] lengths(double maxWavelengths, int points) {
        return Grid.of(
                0,
                Check.range("the sweep's end in wavelengths", maxWavelengths, 0.001, MAX_WAVELENGTHS),
                checked(points));
    }

    private static int checked(int points) {
        return Check.range("the number of points", points, 2, MAX_POINTS);
    }
}

package dev.rayfade.internal.timeline;

import dev.rayfade.channel.Rays;
import dev.rayfade.spi.Turns;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Fits a few rays of fixed Doppler shift to any smooth gain over an epoch of one length, by regularised least squares.
 * The shifts are Chebyshev points of the Doppler band. Rays come in pairs ±ω, so the fit is a real one to cos and sin.
 */
final class RayFit {
    /** The most phase that the fastest ray may turn over half an epoch. {@link #RAYS} rays then fit to about 1e-8. */
    static final double MAX_HALF_RADIANS = 6;

    static final int MIN_FRAMES = 16;
    static final int RAYS = 20;

    /** Over a narrower band the rays are too alike, and would need huge gains to follow a bend. */
    private static final double MIN_HALF_RADIANS = 1.5;

    /** Array elements away from the origin see slightly more than the largest Doppler shift as the angles turn. */
    private static final double BAND_MARGIN = 1.05;

    private static final int POINTS = 2 * RAYS;

    /** The relative error with which a back end sums rays in single precision. */
    private static final double ROUNDING = 1e-7;

    private final int[] points;
    private final double[] radiansPerFrame = new double[RAYS / 2];
    private final double[][] basis;
    private final double[][] solver;

    RayFit(int frames, double maxRadiansPerFrame) {
        // Both ends are among the points, so that a jump anywhere lies between two of them and spoils the fit.
        points = frames <= 2 * POINTS
                ? IntStream.range(0, frames).toArray()
                : IntStream.range(0, POINTS)
                        .map(i -> (int) Math.round((frames - 1) * (1 - Math.cos(Math.PI * i / (POINTS - 1))) / 2))
                        .distinct()
                        .toArray();
        double band = Math.max(BAND_MARGIN * maxRadiansPerFrame, 2 * MIN_HALF_RADIANS / frames);
        Arrays.setAll(radiansPerFrame, k -> band * Math.cos(Math.PI * (k + 0.5) / RAYS));
        basis = new double[points.length][RAYS];
        RealMatrix damped = MatrixUtils.createRealMatrix(points.length + RAYS, RAYS);
        RealMatrix pick = MatrixUtils.createRealMatrix(points.length + RAYS, points.length);
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < RAYS / 2; k++) {
                basis[i][2 * k] = Math.cos(radiansPerFrame[k] * points[i]);
                basis[i][2 * k + 1] = Math.sin(radiansPerFrame[k] * points[i]);
            }
            damped.setRow(i, basis[i]);
            pick.setEntry(i, i, 1);
        }
        for (int k = 0; k < RAYS; k++) {
            damped.setEntry(points.length + k, k, ROUNDING * Math.sqrt(points.length));
        }
        solver = new QRDecomposition(damped).getSolver().solve(pick).getData();
    }

    /** Returns the frames, from the epoch's start, at which the gains are wanted. */
    int[] points() {
        return points;
    }

    /**
     * Returns the weights of each cosine and sine, unless the fit errs by more than allowed at some point.
     *
     * @param values for each point, any number of real values
     * @param maxError the largest root of the summed squared errors of a point's values
     */
    Optional<double[][]> solve(double[][] values, double maxError) {
        double[][] weights = multiply(solver, values);
        double[][] fitted = multiply(basis, weights);
        double rounding = 0;
        for (double[] row : weights) {
            rounding += ROUNDING * ROUNDING / 2 * squaredDistance(row, new double[row.length]);
        }
        for (int i = 0; i < points.length; i++) {
            if (rounding + squaredDistance(fitted[i], values[i]) > maxError * maxError) {
                return Optional.empty();
            }
        }
        return Optional.of(weights);
    }

    /** Adds the rays for the complex values {@code from} up to {@code to} of a solution, whose epoch has this start. */
    void addRays(double[][] weights, int from, int to, long firstSample, double sampleRateHz, Rays.Builder rays) {
        double[] gain = new double[to - from];
        for (int ray = 0; ray < RAYS; ray++) {
            int sign = ray % 2 == 0 ? 1 : -1;
            double dopplerHz = sign * radiansPerFrame[ray / 2] / (2 * Math.PI) * sampleRateHz;
            // Back ends count phase from sample 0, so what they will add by the epoch's start is taken off.
            double radians = -Turns.radians(Turns.fixed(dopplerHz / sampleRateHz) * firstSample);
            double cos = Math.cos(radians);
            double sin = Math.sin(radians);
            double[] ofCos = weights[ray / 2 * 2];
            double[] ofSin = weights[ray / 2 * 2 + 1];
            for (int i = from; i < to; i += 2) {
                double re = (ofCos[i] + sign * ofSin[i + 1]) / 2;
                double im = (ofCos[i + 1] - sign * ofSin[i]) / 2;
                gain[i - from] = re * cos - im * sin;
                gain[i - from + 1] = re * sin + im * cos;
            }
            rays.ray(dopplerHz, gain);
        }
    }

    private static double[][] multiply(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int row = 0; row < left.length; row++) {
            double[] sum = product[row];
            for (int inner = 0; inner < right.length; inner++) {
                double factor = left[row][inner];
                double[] term = right[inner];
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += factor * term[i];
                }
            }
        }
        return product;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }
}

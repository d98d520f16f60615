package dev.rayfade.internal.timeline;

import dev.rayfade.spi.Turns;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Fits a few rays of fixed Doppler shift to any smooth gain over an epoch of one length, by regularised least squares.
 * The shifts are Chebyshev points of the Doppler band, so rays come in pairs ±ω. About the epoch's middle, cosines
 * then fit the even part of a gain and sines the odd part, which halves the work.
 */
final class RayFit {
    /** The most phase that the fastest ray may turn over half an epoch. {@link #RAYS} rays then fit to about 1e-8. */
    static final double MAX_HALF_RADIANS = 6;

    static final int MIN_FRAMES = 16;
    static final int RAYS = 20;
    static final int MAX_POINTS = 2 * RAYS;

    private static final int PAIRS = RAYS / 2;

    /** Over a narrower band the rays are too alike, and would need huge gains to follow a bend. */
    private static final double MIN_HALF_RADIANS = 1.5;

    /** Array elements away from the origin see slightly more than the largest Doppler shift as the angles turn. */
    private static final double BAND_MARGIN = 1.05;

    /** The relative error with which a back end sums rays in single precision. */
    private static final double ROUNDING = 1e-7;

    private final int frames;
    private final double sampleRateHz;

    /** The points of the epoch's first half. Those of the second mirror them. */
    private final int[] early;

    private final double[] radiansPerFrame = new double[PAIRS];

    /** {@code [even, odd][point][pair]}: minus each function's value, so that adding it leaves the error. */
    private final double[][][] negatedBasis;

    /** {@code [even, odd][pair][point]}. */
    private final double[][][] solver = new double[2][][];

    RayFit(int frames, double maxRadiansPerFrame, double sampleRateHz) {
        this.frames = frames;
        this.sampleRateHz = sampleRateHz;
        // Both ends are among the points, so that a jump anywhere lies between two of them and spoils the fit.
        early = new int[Math.min(frames, MAX_POINTS) / 2];
        Arrays.setAll(
                early,
                i -> frames <= MAX_POINTS
                        ? i
                        : (int) Math.round((frames - 1) * (1 - Math.cos(Math.PI * i / (MAX_POINTS - 1))) / 2));
        double band = Math.max(BAND_MARGIN * maxRadiansPerFrame, 2 * MIN_HALF_RADIANS / frames);
        Arrays.setAll(radiansPerFrame, k -> band * Math.cos(Math.PI * (k + 0.5) / RAYS));
        negatedBasis = new double[2][early.length][PAIRS];
        for (int odd = 0; odd < 2; odd++) {
            RealMatrix damped = MatrixUtils.createRealMatrix(early.length + PAIRS, PAIRS);
            RealMatrix pick = MatrixUtils.createRealMatrix(early.length + PAIRS, early.length);
            for (int i = 0; i < early.length; i++) {
                for (int k = 0; k < PAIRS; k++) {
                    double radians = radiansPerFrame[k] * (early[i] - middleFrames());
                    damped.setEntry(i, k, odd == 0 ? Math.cos(radians) : Math.sin(radians));
                    negatedBasis[odd][i][k] = -damped.getEntry(i, k);
                }
                pick.setEntry(i, i, 1);
            }
            for (int k = 0; k < PAIRS; k++) {
                damped.setEntry(early.length + k, k, ROUNDING * Math.sqrt(early.length));
            }
            solver[odd] = new QRDecomposition(damped).getSolver().solve(pick).getData();
        }
    }

    /** Returns at how many points the gains are wanted. */
    int points() {
        return 2 * early.length;
    }

    /** Returns a point's frame from the epoch's start. */
    int frame(int point) {
        return point < early.length ? early[point] : frames - 1 - early[point - early.length];
    }

    double[] shiftsHz() {
        double[] shiftsHz = new double[RAYS];
        Arrays.setAll(shiftsHz, this::shiftHz);
        return shiftsHz;
    }

    /**
     * Finds the weights of each cosine and sine, and returns whether the fit is close enough at every point.
     *
     * @param values for each point, an even number of real values; they are overwritten
     * @param weights {@link #RAYS} rows of that length: those of each cosine, then those of each sine
     * @param maxError the largest root of the summed squared errors of a point's values
     */
    boolean solve(double[][] values, double[][] weights, double maxError) {
        int half = early.length;
        for (int i = 0; i < half; i++) {
            butterfly(values[i], values[half + i], 0.5);
        }
        double allowed = maxError * maxError;
        for (int odd = 0; odd < 2; odd++) {
            for (int k = 0; k < PAIRS; k++) {
                double[] row = weights[odd * PAIRS + k];
                Arrays.fill(row, 0);
                addRows(solver[odd][k], values, odd * half, row);
                allowed -= ROUNDING * ROUNDING / 2 * sumOfSquares(row);
            }
        }
        for (int i = 0; i < half; i++) {
            addRows(negatedBasis[0][i], weights, 0, values[i]);
            addRows(negatedBasis[1][i], weights, PAIRS, values[half + i]);
            butterfly(values[i], values[half + i], 1);
            if (Math.max(sumOfSquares(values[i]), sumOfSquares(values[half + i])) > allowed) {
                return false;
            }
        }
        return true;
    }

    /**
     * Turns the weights for the epoch with this start into its rays' gains.
     *
     * @param tapValues how many of a row's values each tap has
     * @param gains {@code [tap][ray][value]}
     */
    void writeGains(double[][] weights, long firstSample, int tapValues, double[] gains) {
        for (int k = 0; k < PAIRS; k++) {
            // Back ends count phase from sample 0, so what they will add by the epoch's middle is taken off.
            double radians = Turns.radians(Turns.fixed(shiftHz(2 * k) / sampleRateHz) * firstSample)
                    + radiansPerFrame[k] * middleFrames();
            double cos = Math.cos(radians) / 2;
            double sin = Math.sin(radians) / 2;
            double[] ofCos = weights[k];
            double[] ofSin = weights[PAIRS + k];
            for (int tapAt = 0; tapAt < ofCos.length; tapAt += tapValues) {
                for (int i = tapAt, at = tapAt * RAYS + 2 * k * tapValues; i < tapAt + tapValues; i += 2, at += 2) {
                    double re = ofCos[i] + ofSin[i + 1];
                    double im = ofCos[i + 1] - ofSin[i];
                    gains[at] = re * cos + im * sin;
                    gains[at + 1] = im * cos - re * sin;
                    re = ofCos[i] - ofSin[i + 1];
                    im = ofCos[i + 1] + ofSin[i];
                    gains[at + tapValues] = re * cos - im * sin;
                    gains[at + tapValues + 1] = im * cos + re * sin;
                }
            }
        }
    }

    private double shiftHz(int ray) {
        return (ray % 2 == 0 ? 1 : -1) * radiansPerFrame[ray / 2] / (2 * Math.PI) * sampleRateHz;
    }

    private double middleFrames() {
        return (frames - 1) / 2.0;
    }

    /** Replaces two rows by their sum and their difference, scaled. */
    private static void butterfly(double[] a, double[] b, double scale) {
        for (int i = 0; i < a.length; i++) {
            double difference = scale * (a[i] - b[i]);
            a[i] = scale * (a[i] + b[i]);
            b[i] = difference;
        }
    }

    /** Adds rows times an even number of factors. Two go together, which halves the stores and is still vectorised. */
    private static void addRows(double[] factors, double[][] rows, int firstRow, double[] sum) {
        for (int row = 0; row < factors.length; row += 2) {
            addTwo(factors[row], rows[firstRow + row], factors[row + 1], rows[firstRow + row + 1], sum);
        }
    }

    private static void addTwo(double ofA, double[] a, double ofB, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += ofA * a[i] + ofB * b[i];
        }
    }

    private static double sumOfSquares(double[] row) {
        double sum = 0;
        for (int i = 0; i < row.length; i += 2) {
            sum += row[i] * row[i] + row[i + 1] * row[i + 1];
        }
        return sum;
    }
}

package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The correlation between 1 to 256 antennas: entry [i, j] is E[h_i · conj(h_j)]. Instances are immutable. */
public final class CorrelationMatrix {
    /** Tables give four digits, which can make a nearly singular matrix slightly indefinite. */
    private static final double ROUNDING = 1e-4;

    private static final int MAX_ANTENNAS = 256;
    private static final double MAX_SPACING_WAVELENGTHS = 100;

    private final int antennas;
    private final List<Double> root;

    private CorrelationMatrix(int antennas, List<Double> root) {
        this.antennas = antennas;
        this.root = root;
    }

    /**
     * Takes a matrix as {@code [row][column][re, im]}.
     *
     * @throws BadInputException with the reason, unless it is Hermitian and positive semi-definite with a diagonal of 1
     */
    public static CorrelationMatrix of(double... entries) {
        int n = (int) Math.round(Math.sqrt(entries.length / 2.0));
        if (2 * n * n != entries.length) {
            throw new BadInputException(
                    "a correlation matrix is square, and " + entries.length / 2 + " entries are not");
        }
        checkSize(n);
        // A Hermitian A + jB acts like the real symmetric [[A, −B], [B, A]], and so does its root.
        RealMatrix real = MatrixUtils.createRealMatrix(2 * n, 2 * n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                checkEntry(entries, n, i, j);
                double re = (entries[2 * (i * n + j)] + entries[2 * (j * n + i)]) / 2;
                double im = (entries[2 * (i * n + j) + 1] - entries[2 * (j * n + i) + 1]) / 2;
                real.setEntry(i, j, re);
                real.setEntry(n + i, n + j, re);
                real.setEntry(n + i, j, im);
                real.setEntry(j, n + i, im);
            }
        }
        double shift = 0;
        EigenDecomposition eigen;
        try {
            eigen = new EigenDecomposition(real);
        } catch (MaxCountExceededException e) {
            // A narrow spectrum gives many eigenvalues that are only rounding, on which the iteration never settles.
            // Raising all far above the largest, at most n, hides that rounding and keeps the eigenvectors.
            shift = 64.0 * n;
            eigen = new EigenDecomposition(
                    real.add(MatrixUtils.createRealIdentityMatrix(2 * n).scalarMultiply(shift)));
        }
        double[] values = eigen.getRealEigenvalues();
        double least = Double.POSITIVE_INFINITY;
        double[] roots = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            least = Math.min(least, values[i] - shift);
            roots[i] = Math.sqrt(Math.max(0, values[i] - shift));
        }
        if (least < -ROUNDING * n) {
            throw new BadInputException("the matrix has the negative eigenvalue " + Check.text(least)
                    + ", so no antennas can be correlated like that; a correlation matrix is positive semi-definite");
        }
        RealMatrix root = eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
                .multiply(eigen.getVT());
        return new CorrelationMatrix(
                n,
                IntStream.range(0, 2 * n * n)
                        .mapToObj(k -> root.getEntry(k % 2 * n + k / 2 / n, k / 2 % n))
                        .toList());
    }

    /**
     * Returns the matrix of a uniform linear array under a Laplacian angle spectrum, cut at ±180° about its mean.
     *
     * @param spacingWavelengths from 0 to 100
     * @param meanDegrees from broadside
     * @param spreadDegrees the RMS before the cut, from 0° to 180°
     */
    public static CorrelationMatrix laplacian(
            int antennas, double spacingWavelengths, double meanDegrees, double spreadDegrees) {
        Check.finite("the mean angle", meanDegrees);
        Check.range("the angle spread in degrees", spreadDegrees, 0, 180);
        // Beyond 15 spreads lies less than 1e-9 of the power.
        return integrate(
                antennas,
                spacingWavelengths,
                meanDegrees,
                Math.min(180, 15 * spreadDegrees),
                spreadDegrees < Double.MIN_NORMAL ? 0 : Math.sqrt(2) / spreadDegrees);
    }

    /**
     * Returns the matrix of a uniform linear array on which power arrives equally from all sides.
     *
     * @param spacingWavelengths from 0 to 100
     */
    public static CorrelationMatrix uniform(int antennas, double spacingWavelengths) {
        return integrate(antennas, spacingWavelengths, 0, 180, 0);
    }

    /** Returns the number of rows, and of columns. */
    public int antennas() {
        return antennas;
    }

    List<Double> root() {
        return root;
    }

    /** Returns the matrix whose entry [i, j] is {@code [re, im]} of i − j below the diagonal. */
    static CorrelationMatrix ofLags(int antennas, IntFunction<double[]> correlation) {
        checkSize(antennas);
        double[] entries = new double[2 * antennas * antennas];
        for (int lag = 0; lag < antennas; lag++) {
            double[] value = lag == 0 ? new double[] {1, 0} : correlation.apply(lag);
            for (int j = 0, i = lag; i < antennas; i++, j++) {
                entries[2 * (j * antennas + i)] = value[0];
                entries[2 * (j * antennas + i) + 1] = -value[1];
                entries[2 * (i * antennas + j)] = value[0];
                entries[2 * (i * antennas + j) + 1] = value[1];
            }
        }
        return of(entries);
    }

    private static CorrelationMatrix integrate(
            int antennas, double spacingWavelengths, double meanDegrees, double reachDegrees, double decayPerDegree) {
        checkSize(antennas);
        checkSpacing(spacingWavelengths);
        // Even, so that the peak's corner falls between points, and with many points to each turn of the phase.
        int points = 2 * (int) (2000 + 10 * antennas * spacingWavelengths);
        double[] weights = new double[points];
        double[] sines = new double[points];
        for (int i = 0; i < points; i++) {
            double offsetDegrees = reachDegrees * ((2 * i + 1.0) / points - 1);
            weights[i] = StrictMath.exp(-decayPerDegree * Math.abs(offsetDegrees));
            sines[i] = StrictMath.sin(Math.toRadians(meanDegrees + offsetDegrees));
        }
        return ofLags(antennas, lag -> {
            double re = 0;
            double im = 0;
            double total = 0;
            for (int i = 0; i < points; i++) {
                double radians = 2 * Math.PI * lag * spacingWavelengths * sines[i];
                re += weights[i] * StrictMath.cos(radians);
                im += weights[i] * StrictMath.sin(radians);
                total += weights[i];
            }
            return new double[] {re / total, im / total};
        });
    }

    static double checkSpacing(double wavelengths) {
        return Check.range("the element spacing in wavelengths", wavelengths, 0, MAX_SPACING_WAVELENGTHS);
    }

    private static void checkSize(int antennas) {
        Check.range("the antennas of a correlation matrix", antennas, 1, MAX_ANTENNAS);
    }

    private static void checkEntry(double[] entries, int n, int i, int j) {
        String name = "the entry in row " + (i + 1) + ", column " + (j + 1);
        double re = Check.finite(name, entries[2 * (i * n + j)]);
        double im = Check.finite(name, entries[2 * (i * n + j) + 1]);
        if (i == j && Math.hypot(re - 1, im) > ROUNDING) {
            throw new BadInputException(name + " is not 1; a correlation matrix has ones on its diagonal");
        }
        if (Math.hypot(re - entries[2 * (j * n + i)], im + entries[2 * (j * n + i) + 1]) > ROUNDING) {
            throw new BadInputException(
                    name + " is not the conjugate of its mirror image; a correlation matrix is Hermitian");
        }
        if (Math.hypot(re, im) > 1 + ROUNDING) {
            throw new BadInputException(name + " has a magnitude above 1, which no correlation has");
        }
    }
}

package dev.rayfade.lab.inspect;

import dev.rayfade.channel.Rays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A channel's frequency response at one time, scaled to unit mean power. */
final class Response {
    private final Rays rays;
    private final float[] gains;
    private final double[] delaysSeconds;
    private final double scale;

    /** Takes the path gains of one time sample, as {@code [pair][path][re, im]}, and the delays then. */
    Response(Rays rays, float[] gains, double[] delaysSeconds, double meanPower) {
        this.rays = rays;
        this.gains = gains;
        this.delaysSeconds = delaysSeconds;
        scale = 1 / Math.sqrt(meanPower);
    }

    /** Returns H(f) = Σ H_p exp(−j 2π f τ_p) of the first few antenna pairs, as {@code [pair][re, im]}. */
    double[] at(double offsetHz, int pairs) {
        double[] h = new double[2 * pairs];
        for (int path = 0; path < rays.paths(); path++) {
            double radians = -2 * Math.PI * offsetHz * delaysSeconds[path];
            double cos = scale * Math.cos(radians);
            double sin = scale * Math.sin(radians);
            for (int pair = 0; pair < pairs; pair++) {
                int i = 2 * (pair * rays.paths() + path);
                h[2 * pair] += gains[i] * cos - gains[i + 1] * sin;
                h[2 * pair + 1] += gains[i] * sin + gains[i + 1] * cos;
            }
        }
        return h;
    }

    double powerDb(double offsetHz, int pair) {
        double[] h = at(offsetHz, pair + 1);
        return 20 * Math.log10(Math.hypot(h[2 * pair], h[2 * pair + 1]));
    }

    /** Returns log2 det(I + snr/tx · H Hᴴ). */
    double capacityBits(double offsetHz, double snr) {
        double[] h = at(offsetHz, rays.pairs());
        int rx = rays.rxAntennas();
        int tx = rays.txAntennas();
        // H as a real matrix of twice the size, which squares the determinant; the Cholesky factor's is its root.
        double[][] real = new double[2 * rx][2 * tx];
        for (int pair = 0; pair < rays.pairs(); pair++) {
            int u = pair / tx;
            int s = pair % tx;
            real[u][s] = h[2 * pair];
            real[rx + u][tx + s] = h[2 * pair];
            real[rx + u][s] = h[2 * pair + 1];
            real[u][tx + s] = -h[2 * pair + 1];
        }
        RealMatrix matrix = new Array2DRowRealMatrix(real, false);
        RealMatrix gram = rx <= tx
                ? matrix.multiply(matrix.transpose())
                : matrix.transpose().multiply(matrix);
        int size = gram.getRowDimension();
        RealMatrix factor = new CholeskyDecomposition(
                        gram.scalarMultiply(snr / tx).add(MatrixUtils.createRealIdentityMatrix(size)))
                .getLT();
        return IntStream.range(0, size)
                        .mapToDouble(i -> Math.log(factor.getEntry(i, i)))
                        .sum()
                / Math.log(2);
    }
}

package dev.rayfade.vector;

import java.util.Arrays;

/**
 * The constants of a DFT across the lanes of a vector, in which a twiddle costs two multiply-adds instead of four.
 *
 * <p>Each lane holds its true value divided by a known complex factor. Before a butterfly, its two lanes are multiplied
 * by 1 ± j·tangent, which gives their factors the same phase. The butterfly is then lane × ratio + partner, and its
 * twiddle goes into the factor. The frequency response takes up what is left of the last factors after a round trip.
 */
final class LaneFactors {
    private static final int MAX_HALF = 8;

    private final float[][] tangents;
    private final float[][] ratios;
    private final double[] magnitudes;
    private final double[] radians;

    LaneFactors(int width) {
        tangents = new float[MAX_HALF + 1][width];
        ratios = new float[MAX_HALF + 1][width];
        magnitudes = new double[width];
        radians = new double[width];
        Arrays.fill(magnitudes, 1);
        for (int half = width / 2; half > 0; half /= 2) {
            for (int lane = 0; lane < width; lane++) {
                if ((lane & half) == 0) {
                    butterfly(half, lane, lane + half);
                }
            }
        }
    }

    /** Returns the turn of each lane before the stage that pairs lanes {@code half} apart. The first needs none. */
    float[] tangents(int half) {
        return tangents[half];
    }

    float[] ratios(int half) {
        return ratios[half];
    }

    /** Returns the magnitude of a lane's last factor. */
    double magnitude(int lane) {
        return magnitudes[lane];
    }

    double radians(int lane) {
        return radians[lane];
    }

    private void butterfly(int half, int low, int high) {
        // A half turn is a sign, which the ratio can carry, so no tangent exceeds 1.
        double turn = Math.IEEEremainder(radians[low] - radians[high], Math.PI) / 2;
        tangents[half][low] = (float) Math.tan(turn);
        tangents[half][high] = (float) -Math.tan(turn);
        double lowMagnitude = magnitudes[low] * Math.cos(turn);
        double highMagnitude = magnitudes[high] * Math.cos(turn);
        double lowRadians = radians[low] - turn;
        double highRadians = radians[high] + turn;
        double ratio = lowMagnitude / highMagnitude * Math.rint(Math.cos(lowRadians - highRadians));
        ratios[half][low] = (float) ratio;
        ratios[half][high] = (float) (-1 / ratio);
        magnitudes[low] = highMagnitude;
        radians[low] = highRadians;
        magnitudes[high] = lowMagnitude;
        radians[high] = lowRadians - Math.PI * (low % half) / half;
    }
}

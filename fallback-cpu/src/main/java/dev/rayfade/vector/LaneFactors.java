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
    private static final int LANES = 16;

    private final float[][] tangents = new float[LANES / 2 + 1][LANES];
    private final float[][] ratios = new float[LANES / 2 + 1][LANES];
    private final double[] magnitudes = new double[LANES];
    private final double[] radians = new double[LANES];

    LaneFactors() {
        Arrays.fill(magnitudes, 1);
        for (int half = LANES / 2; half > 0; half /= 2) {
            for (int lane = 0; lane < LANES; lane++) {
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

package dev.rayfade.internal;

import dev.rayfade.spi.FractionalDelay;
import java.util.stream.IntStream;

/** The filters of {@link FractionalDelay} without solving for each: a cubic through four that are kept in a table. */
public final class FilterTable {
    /** At ω radians a sample the cubic errs by (ω / steps)⁴ × 3/128, which is below 1e-8 even at π. */
    private static final int STEPS = 128;

    private static final double[][] FILTERS = IntStream.rangeClosed(-1, STEPS + 1)
            .mapToObj(step -> FractionalDelay.taps((double) step / STEPS))
            .toArray(double[][]::new);

    private FilterTable() {}

    /** Writes the taps for a fraction from 0 up to 1. */
    public static void taps(double fraction, double[] taps) {
        int step = (int) (fraction * STEPS);
        double x = fraction * STEPS - step;
        double[] a = FILTERS[step];
        double[] b = FILTERS[step + 1];
        double[] c = FILTERS[step + 2];
        double[] d = FILTERS[step + 3];
        double ofA = -x * (x - 1) * (x - 2) / 6;
        double ofB = (x + 1) * (x - 1) * (x - 2) / 2;
        double ofC = -(x + 1) * x * (x - 2) / 2;
        double ofD = (x + 1) * x * (x - 1) / 6;
        for (int i = 0; i < taps.length; i++) {
            taps[i] = ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
        }
    }
}

package dev.rayfade.spi;

/**
 * Designs the filters that delay a signal by part of a sample.
 *
 * <p>They are least-squares fits to the ideal delay at Chebyshev points of the band ±0.4 of the sample rate, which
 * comes close to the minimax filter. The worst error in that band, at half a sample, is below −66 dB.
 */
public final class FractionalDelay {
    public static final int TAPS = 22;

    /** The whole samples of delay that every filter adds to its fraction. */
    public static final int LATENCY_SAMPLES = TAPS / 2 - 1;

    private static final double BAND_EDGE_RADIANS = 0.8 * Math.PI;
    private static final int POINTS = 2 * TAPS;

    /**
     * The QR decomposition of the whole delays' responses, a column to a row: R above the diagonal, and Householder
     * vectors from it down. Commons Math would do, but loading it takes a tenth of a short run.
     */
    private static final double[][] COLUMNS = new double[TAPS][];

    private static final double[] DIAGONAL = new double[TAPS];

    static {
        for (int tap = 0; tap < TAPS; tap++) {
            double[] column = reflected(response(tap), tap);
            double norm = Math.sqrt(dot(column, column, tap));
            DIAGONAL[tap] = column[tap] > 0 ? -norm : norm;
            column[tap] -= DIAGONAL[tap];
            COLUMNS[tap] = column;
        }
    }

    private FractionalDelay() {}

    /** Returns the taps that delay by {@link #LATENCY_SAMPLES} plus a fraction from 0 to 1. */
    public static double[] taps(double fraction) {
        double[] wanted = reflected(response(LATENCY_SAMPLES + fraction), TAPS);
        double[] taps = new double[TAPS];
        for (int tap = TAPS - 1; tap >= 0; tap--) {
            taps[tap] = wanted[tap] / DIAGONAL[tap];
            for (int i = 0; i < tap; i++) {
                wanted[i] -= taps[tap] * COLUMNS[tap][i];
            }
        }
        return taps;
    }

    /** Applies the first {@code count} reflections, in place. */
    private static double[] reflected(double[] values, int count) {
        for (int tap = 0; tap < count; tap++) {
            double[] normal = COLUMNS[tap];
            double share = dot(values, normal, tap) / (DIAGONAL[tap] * normal[tap]);
            for (int i = tap; i < values.length; i++) {
                values[i] += share * normal[i];
            }
        }
        return values;
    }

    private static double dot(double[] a, double[] b, int from) {
        double sum = 0;
        for (int i = from; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] response(double delaySamples) {
        double[] values = new double[2 * POINTS];
        for (int i = 0; i < POINTS; i++) {
            double radians = BAND_EDGE_RADIANS * Math.cos(Math.PI / 2 * (i + 0.5) / POINTS) * delaySamples;
            values[2 * i] = Math.cos(radians);
            values[2 * i + 1] = Math.sin(radians);
        }
        return values;
    }
}

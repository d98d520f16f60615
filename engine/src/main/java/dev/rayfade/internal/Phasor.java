package dev.rayfade.internal;

/**
 * The cosine and sine of an angle together, to a few units in the last place. It is several times faster than two calls
 * to {@link Math}, and gives the same bits on every JDK and processor.
 */
public final class Phasor {
    private static final int STEPS = 256;
    private static final double[] TABLE = table();

    private Phasor() {}

    /** Writes the cosine at {@code out[at]} and the sine after it. */
    public static void ofDegrees(double degrees, double[] out, int at) {
        ofTurns(degrees * (1.0 / 360), out, at);
    }

    /** Writes the cosine and the sine at one index of two arrays. */
    public static void ofDegrees(double degrees, double[] cosines, double[] sines, int at) {
        write(degrees * (1.0 / 360), cosines, at, sines, at);
    }

    /** Writes the cosines and the sines of many angles, from an index on. */
    public static void ofDegrees(double[] degrees, double[] cosines, double[] sines, int at) {
        for (int i = 0; i < degrees.length; i++) {
            ofDegrees(degrees[i], cosines, sines, at + i);
        }
    }

    /** Writes the cosine at {@code out[at]} and the sine after it. */
    public static void ofTurns(double turns, double[] out, int at) {
        write(turns, out, at, out, at + 1);
    }

    /**
     * Replaces the first angles of an array, in degrees, by their sines, and writes their cosines. These err by up to
     * 2e-15, also at right angles, but need no table: the JIT vectorises each short loop, for four times the speed.
     */
    public static void inBulk(double[] angles, double[] cosines, int count) {
        toQuarterRadians(angles, count);
        toSines(angles, count);
        quadruple(angles, cosines, count);
    }

    private static void toQuarterRadians(double[] degrees, int count) {
        for (int i = 0; i < count; i++) {
            double turns = degrees[i] * (1.0 / 360);
            degrees[i] = (turns - Math.rint(turns)) * (Math.PI / 2);
        }
    }

    /** Up to π/4, the terms left out are below 5e-17. */
    private static void toSines(double[] radians, int count) {
        for (int i = 0; i < count; i++) {
            double x = radians[i];
            double xx = x * x;
            double tail = -1.0 / 39_916_800 + xx * (1.0 / 6_227_020_800L - xx * (1.0 / 1_307_674_368_000L));
            radians[i] =
                    x + x * xx * (-1.0 / 6 + xx * (1.0 / 120 + xx * (-1.0 / 5040 + xx * (1.0 / 362_880 + xx * tail))));
        }
    }

    private static void quadruple(double[] sines, double[] cosines, int count) {
        for (int i = 0; i < count; i++) {
            double square = sines[i] * sines[i];
            double halfSin = 2 * sines[i] * Math.sqrt(1 - square);
            sines[i] = 2 * halfSin * (1 - 2 * square);
            cosines[i] = 1 - 2 * halfSin * halfSin;
        }
    }

    private static void write(double turns, double[] cosines, int cosAt, double[] sines, int sinAt) {
        double steps = turns * STEPS;
        double nearest = Math.rint(steps);
        // At most π/256, where the terms left out of the two series are below 1e-17.
        double x = (steps - nearest) * (2 * Math.PI / STEPS);
        double square = x * x;
        double cos = 1 + square * (-1.0 / 2 + square * (1.0 / 24 - square * (1.0 / 720)));
        double sin = x + x * square * (-1.0 / 6 + square * (1.0 / 120));
        int entry = 2 * (int) ((long) nearest & (STEPS - 1));
        double nearCos = TABLE[entry];
        double nearSin = TABLE[entry + 1];
        cosines[cosAt] = nearCos * cos - nearSin * sin;
        sines[sinAt] = nearSin * cos + nearCos * sin;
    }

    /** Turns the first quadrant into the others, so that right angles are exact. */
    private static double[] table() {
        double[] table = new double[2 * STEPS];
        for (int i = 0; i < STEPS; i++) {
            int before = 2 * (i - STEPS / 4);
            table[2 * i] = before < 0 ? StrictMath.cos(2 * Math.PI * i / STEPS) : -table[before + 1];
            table[2 * i + 1] = before < 0 ? StrictMath.sin(2 * Math.PI * i / STEPS) : table[before];
        }
        return table;
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.INTS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Cosine and sine of fixed-point phases. The JDK's lanewise versions may differ between compiler tiers; these do not.
 */
final class Phasors {
    private static final float RADIANS_PER_UNIT = (float) (Math.PI * 0x1p-31);
    private static final int QUARTER_TURN = 1 << 30;

    private static final IntVector PAIRED_TIMES = Lanes.ints(lane -> lane / 2);
    private static final IntVector EVEN_QUARTER_TURN = Lanes.ints(lane -> lane % 2 == 0 ? QUARTER_TURN : 0);

    private Phasors() {}

    /**
     * Turns {@code count} phases, in units of 2⁻³² turn, into a vector of cosines then a vector of sines for each
     * vector of phases. Both arrays start at {@link Lanes#BASE}. Taylor series on ±π/2 err by less than 6e-8.
     */
    static void compute(int[] phases, float[] out, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            IntVector phase = IntVector.fromArray(INTS, phases, BASE + i);
            // Half a turn is the top bit of a phase, and negates both results, which is the top bit of a float.
            IntVector half = phase.add(QUARTER_TURN).and(Integer.MIN_VALUE);
            FloatVector x = ((FloatVector)
                            phase.lanewise(VectorOperators.XOR, half).convert(VectorOperators.I2F, 0))
                    .mul(RADIANS_PER_UNIT);
            FloatVector xx = x.mul(x);
            FloatVector cos = xx.fma(1f / 479_001_600, -1f / 3_628_800)
                    .fma(xx, FloatVector.broadcast(FLOATS, 1f / 40_320))
                    .fma(xx, FloatVector.broadcast(FLOATS, -1f / 720))
                    .fma(xx, FloatVector.broadcast(FLOATS, 1f / 24))
                    .fma(xx, FloatVector.broadcast(FLOATS, -0.5f))
                    .fma(xx, FloatVector.broadcast(FLOATS, 1f));
            FloatVector sin = xx.fma(-1f / 39_916_800, 1f / 362_880)
                    .fma(xx, FloatVector.broadcast(FLOATS, -1f / 5040))
                    .fma(xx, FloatVector.broadcast(FLOATS, 1f / 120))
                    .fma(xx, FloatVector.broadcast(FLOATS, -1f / 6))
                    .mul(xx)
                    .fma(x, x);
            // Reinterpreting would save two instructions, but starts the JDK's memory segments, which slows a short
            // run.
            FloatVector sign = ((FloatVector) half.convert(VectorOperators.I2F, 0)).fma(0x1p-30f, 1f);
            cos.mul(sign).intoArray(out, BASE + 2 * i);
            sin.mul(sign).intoArray(out, BASE + 2 * i + WIDTH);
        }
    }

    /** Does {@link #compute} for one lane, to the bit. */
    static void oneLane(int phase, float[] out, int at) {
        int half = (phase + QUARTER_TURN) & Integer.MIN_VALUE;
        float x = (phase ^ half) * RADIANS_PER_UNIT;
        float xx = x * x;
        float cos = Math.fma(Math.fma(xx, 1f / 479_001_600, -1f / 3_628_800), xx, 1f / 40_320);
        cos = Math.fma(Math.fma(Math.fma(Math.fma(cos, xx, -1f / 720), xx, 1f / 24), xx, -0.5f), xx, 1f);
        float sin = Math.fma(Math.fma(xx, -1f / 39_916_800, 1f / 362_880), xx, -1f / 5040);
        sin = Math.fma(Math.fma(Math.fma(sin, xx, 1f / 120), xx, -1f / 6) * xx, x, x);
        float sign = Math.fma((float) half, 0x1p-30f, 1f);
        out[at] = cos * sign;
        out[at + WIDTH] = sin * sign;
    }

    /**
     * Writes a vector for each ray, with its cosine and sine at each of half a vector of times, the first so many half
     * steps on. A cosine is the sine of a quarter turn more, so one series makes both.
     */
    static void atFewTimes(long[] steps, int rays, int halfSteps, float[] out) {
        for (int ray = 0; ray < rays; ray = Lanes.index(ray + 1)) {
            IntVector phase = PAIRED_TIMES
                    .mul((int) (steps[ray] >> 32))
                    .add((int) (((steps[ray] >> 1) * halfSteps) >> 32))
                    .add(EVEN_QUARTER_TURN);
            // Beyond a quarter turn the sine runs backwards, and all ones mirror a phase to within one unit.
            IntVector mirror = phase.add(QUARTER_TURN).lanewise(VectorOperators.ASHR, Integer.SIZE - 1);
            IntVector folded = phase.lanewise(VectorOperators.XOR, mirror.and(Integer.MAX_VALUE));
            FloatVector x = ((FloatVector) folded.convert(VectorOperators.I2F, 0)).mul(RADIANS_PER_UNIT);
            FloatVector xx = x.mul(x);
            xx.fma(-1f / 39_916_800, 1f / 362_880)
                    .fma(xx, FloatVector.broadcast(FLOATS, -1f / 5040))
                    .fma(xx, FloatVector.broadcast(FLOATS, 1f / 120))
                    .fma(xx, FloatVector.broadcast(FLOATS, -1f / 6))
                    .mul(xx)
                    .fma(x, x)
                    .intoArray(out, BASE + ray * WIDTH);
        }
    }
}

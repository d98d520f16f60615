package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.INTS;
import static dev.rayfade.vector.Lanes.WIDTH;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.rayfade.spi.Noise;
import java.util.function.IntConsumer;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The SIMD twin of {@link Noise}. Each step is a pass over a short run, because one sample's 20 rounds are a single
 * chain of dependent operations, and only neighbouring vectors give the processor something to overlap.
 */
final class VectorNoise {
    private static final int RUN_FRAMES = 512;
    private static final int SQRT_HALF_BITS = Float.floatToIntBits((float) Math.sqrt(0.5));
    private static final int MANTISSA_BITS = 23;
    private static final float LN_2 = (float) Math.log(2);

    private final Noise noise;
    private final int[] word0 = new int[BASE + RUN_FRAMES];
    private final int[] word1 = new int[BASE + RUN_FRAMES];
    private final float[] phasors = Lanes.scratch(2 * RUN_FRAMES);

    private int key0;
    private int key1;
    private int key2;
    private long sample;

    /**
     * One call site with many receivers keeps the JIT from inlining the passes into one method. JDK 17 would now and
     * then reach its limit for inlining within one of them, whose vectors it would then allocate for good.
     */
    private final IntConsumer[] passes = {
        count -> count(sample, key0, key1, count),
        count -> oddRounds(key1, key2 + 1, count),
        count -> evenRounds(key2, key0 + 2, count),
        count -> oddRounds(key0, key1 + 3, count),
        count -> evenRounds(key1, key2 + 4, count),
        count -> oddRounds(key2, key0 + 5, count),
        count -> Phasors.compute(word1, phasors, count)
    };

    VectorNoise(Noise noise) {
        this.noise = noise;
    }

    /** Adds noise to one antenna. The first sample's index and the count are multiples of the vector width. */
    void add(Planes planes, int antenna, long firstSample, int frames) {
        long key = noise.key(antenna);
        key0 = (int) key;
        key1 = (int) (key >>> 32);
        key2 = key0 ^ key1 ^ Noise.KEY_PARITY;
        for (int done = 0; done < frames; done += RUN_FRAMES) {
            int count = Math.min(RUN_FRAMES, frames - done);
            sample = firstSample + done;
            for (IntConsumer pass : passes) {
                pass.accept(count);
            }
            scaleAndAdd(planes.data, planes.at(antenna) + done, planes.stride, count);
        }
    }

    private void count(long firstSample, int key0, int key1, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            long sample = firstSample + i;
            Lanes.INDEX.add((int) sample + key0).intoArray(word0, BASE + i);
            IntVector.broadcast(INTS, (int) (sample >>> 32) + key1).intoArray(word1, BASE + i);
        }
    }

    // Two copies, because a rotation is one instruction only when its distance is a constant.
    private void oddRounds(int key0, int key1, int count) {
        for (int i = BASE; i < BASE + count; i += WIDTH) {
            IntVector b = IntVector.fromArray(INTS, word1, i);
            IntVector a = IntVector.fromArray(INTS, word0, i).add(b);
            b = b.lanewise(ROL, 13).lanewise(XOR, a);
            a = a.add(b);
            b = b.lanewise(ROL, 15).lanewise(XOR, a);
            a = a.add(b);
            b = b.lanewise(ROL, 26).lanewise(XOR, a);
            a = a.add(b);
            b.lanewise(ROL, 6).lanewise(XOR, a).add(key1).intoArray(word1, i);
            a.add(key0).intoArray(word0, i);
        }
    }

    private void evenRounds(int key0, int key1, int count) {
        for (int i = BASE; i < BASE + count; i += WIDTH) {
            IntVector b = IntVector.fromArray(INTS, word1, i);
            IntVector a = IntVector.fromArray(INTS, word0, i).add(b);
            b = b.lanewise(ROL, 17).lanewise(XOR, a);
            a = a.add(b);
            b = b.lanewise(ROL, 29).lanewise(XOR, a);
            a = a.add(b);
            b = b.lanewise(ROL, 16).lanewise(XOR, a);
            a = a.add(b);
            b.lanewise(ROL, 24).lanewise(XOR, a).add(key1).intoArray(word1, i);
            a.add(key0).intoArray(word0, i);
        }
    }

    private void scaleAndAdd(float[] out, int outAt, int imagOffset, int count) {
        float rms = (float) Math.sqrt(noise.power());
        for (int i = 0; i < count; i += WIDTH) {
            FloatVector uniform = ((FloatVector) IntVector.fromArray(INTS, word0, BASE + i)
                            .lanewise(LSHR, 1)
                            .convert(I2F, 0))
                    .fma(0x1p-31f, 0x1p-32f);
            // ln u = e ln 2 + 2 artanh s, where u = 2^e m with m near 1, and s = (m − 1)/(m + 1).
            IntVector shifted = uniform.reinterpretAsInts().sub(SQRT_HALF_BITS);
            FloatVector exponent =
                    (FloatVector) shifted.lanewise(ASHR, MANTISSA_BITS).convert(I2F, 0);
            FloatVector m =
                    shifted.and((1 << MANTISSA_BITS) - 1).add(SQRT_HALF_BITS).reinterpretAsFloats();
            FloatVector s = m.sub(1f).div(m.add(1f));
            FloatVector ss = s.mul(s);
            FloatVector magnitude = ss.fma(-2f / 7, -2f / 5)
                    .fma(ss, FloatVector.broadcast(FLOATS, -2f / 3))
                    .fma(ss, FloatVector.broadcast(FLOATS, -2f))
                    .fma(s, exponent.mul(-LN_2))
                    .sqrt()
                    .mul(rms);
            int at = outAt + i;
            FloatVector.fromArray(FLOATS, phasors, BASE + 2 * i)
                    .fma(magnitude, FloatVector.fromArray(FLOATS, out, at))
                    .intoArray(out, at);
            FloatVector.fromArray(FLOATS, phasors, BASE + 2 * i + WIDTH)
                    .fma(magnitude, FloatVector.fromArray(FLOATS, out, at + imagOffset))
                    .intoArray(out, at + imagOffset);
        }
    }
}

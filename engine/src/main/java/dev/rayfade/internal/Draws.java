package dev.rayfade.internal;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Random numbers that depend on a seed and a stream number alone, on any JDK and processor.
 *
 * <p>The generator is xoshiro256++ (Blackman and Vigna, 2021). The distributions are written out here with
 * {@link StrictMath}, because a library may change its sampling algorithms between releases.
 */
public final class Draws {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final XoShiRo256PlusPlus bits;

    /** Opens one of a seed's independent streams, such as the one for drop number {@code stream}. */
    public Draws(long seed, long stream) {
        long a = mix(seed + GOLDEN_GAMMA);
        long b = mix(a + (stream + 1) * GOLDEN_GAMMA);
        long c = mix(a ^ b);
        bits = new XoShiRo256PlusPlus(mix(c + a), b, c, mix(b + c + GOLDEN_GAMMA));
    }

    /** Opens the stream of drop number {@code index}. Negative streams are kept for other uses. */
    public static Draws ofDrop(long seed, long index) {
        return new Draws(seed, Check.range("the drop index", index, 0, Long.MAX_VALUE));
    }

    /** Returns the output function of SplitMix64, a bijection that spreads every bit over the word. */
    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /**
     * Returns a stream's first {@link #gaussian}, to within rounding, without allocating. So it steps the generator
     * itself, and avoids {@link StrictMath#cos}, which makes an array.
     */
    static double firstGaussian(long seed, long stream) {
        long a = mix(seed + GOLDEN_GAMMA);
        long b = mix(a + (stream + 1) * GOLDEN_GAMMA);
        long c = mix(a ^ b);
        long head = mix(c + a);
        long tail = mix(b + c + GOLDEN_GAMMA);
        double first = uniformOf(head, tail);
        double second = uniformOf(head ^ tail ^ b, Long.rotateLeft(tail ^ b, 45));
        return Math.sqrt(-2 * StrictMath.log(1 - first)) * Math.cos(2 * Math.PI * second);
    }

    /** Returns the draw from [0, 1) of a state with this first and last word. */
    private static double uniformOf(long head, long tail) {
        return ((Long.rotateLeft(head + tail, 23) + head) >>> 11) * 0x1p-53;
    }

    public long nextLong() {
        return bits.nextLong();
    }

    /** Returns a draw from [0, 1). */
    public double uniform() {
        return (bits.nextLong() >>> 11) * 0x1p-53;
    }

    public double uniform(double from, double to) {
        return from + (to - from) * uniform();
    }

    /** Returns a draw from [0°, 360°). */
    public double angleDegrees() {
        return 360 * uniform();
    }

    /** Returns several such draws. */
    public double[] anglesDegrees(int count) {
        double[] degrees = new double[count];
        for (int i = 0; i < count; i++) {
            degrees[i] = angleDegrees();
        }
        return degrees;
    }

    /** Returns a draw from the exponential distribution of mean 1. */
    public double exponential() {
        return -StrictMath.log(1 - uniform());
    }

    /** Returns a draw from N(0, 1), by Box and Muller's method. */
    public double gaussian() {
        return Math.sqrt(2 * exponential()) * StrictMath.cos(2 * Math.PI * uniform());
    }

    /** Returns several such draws. They are not those of as many calls, since each logarithm serves two. */
    public double[] gaussians(int count) {
        double[] values = new double[count + count % 2];
        for (int i = 0; i < values.length; i += 2) {
            double radius = Math.sqrt(2 * exponential());
            Phasor.ofTurns(uniform(), values, i);
            values[i] *= radius;
            values[i + 1] *= radius;
        }
        return count % 2 == 0 ? values : Arrays.copyOf(values, count);
    }

    /** Returns 0 to {@code count} − 1 in random order. */
    public int[] permutation(int count) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = (int) (uniform() * (i + 1));
        }
        // Apart from the draws, since a store to a place not yet known would hold up the generator.
        for (int i = 0; i < count; i++) {
            int j = order[i];
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }
}

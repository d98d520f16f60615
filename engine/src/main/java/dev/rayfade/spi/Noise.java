package dev.rayfade.spi;

import dev.rayfade.internal.Draws;

/**
 * Complex white Gaussian noise as a pure function of seed, antenna and sample index.
 *
 * <p>Threefry-2x32-20 (Salmon et al., "Parallel random numbers: as easy as 1, 2, 3", SC 2011) encrypts the sample
 * index under the antenna's key. It needs only 32-bit adds, rotations and exclusive ors, so it runs in SIMD lanes and
 * on any GPU. Box and Muller's method turns the first word into a magnitude and the second into a phase. Magnitudes
 * reach 4.7 times the RMS, beyond which a true Gaussian has one sample in 4 × 10⁹.
 *
 * @param power mean |n|² at each antenna; 0 for no noise
 * @param seed the user's seed
 */
public record Noise(double power, long seed) {
    /** The constant of Threefish's key schedule. */
    public static final int KEY_PARITY = 0x1BD11BDA;

    private static final int[] ROTATIONS = {13, 15, 26, 6, 17, 29, 16, 24};
    private static final int ROUNDS = 20;

    /** Returns an antenna's key: word 0 in the low half, word 1 in the high half. */
    public long key(int antenna) {
        return Draws.mix(Draws.mix(seed ^ 0x6e6f697365L) + antenna);
    }

    /** Adds one sample of noise to {@code sum[0]} (real) and {@code sum[1]}. Tuned kernels must match this. */
    public void addTo(double[] sum, int antenna, long sampleIndex) {
        long bits = threefry(key(antenna), sampleIndex);
        double uniform = (((int) bits >>> 1) + 0.5) * 0x1p-31;
        double magnitude = Math.sqrt(-power * Math.log(uniform));
        double radians = Turns.radians(bits >> 32 << 32);
        sum[0] += magnitude * Math.cos(radians);
        sum[1] += magnitude * Math.sin(radians);
    }

    static long threefry(long key, long counter) {
        int[] schedule = {(int) key, (int) (key >>> 32), (int) key ^ (int) (key >>> 32) ^ KEY_PARITY};
        int x0 = (int) counter + schedule[0];
        int x1 = (int) (counter >>> 32) + schedule[1];
        for (int round = 1; round <= ROUNDS; round++) {
            x0 += x1;
            x1 = Integer.rotateLeft(x1, ROTATIONS[(round - 1) % 8]) ^ x0;
            if (round % 4 == 0) {
                int injection = round / 4;
                x0 += schedule[injection % 3];
                x1 += schedule[(injection + 1) % 3] + injection;
            }
        }
        return (long) x1 << 32 | Integer.toUnsignedLong(x0);
    }
}

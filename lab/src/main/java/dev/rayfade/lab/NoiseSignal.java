package dev.rayfade.lab;

import dev.rayfade.internal.Draws;

/** White Gaussian noise by Marsaglia's polar method, which needs no sine. */
final class NoiseSignal extends ChunkedSignal {
    private static final int CHUNK_FRAMES = 256;

    private final Draws draws;

    NoiseSignal(int antennas, long seed) {
        super(antennas, CHUNK_FRAMES);
        draws = draws(seed);
    }

    @Override
    void next(float[] frames) {
        int i = 0;
        while (i < frames.length) {
            long bits = draws.nextLong();
            double x = ((int) bits + 0.5) * 0x1p-31;
            double y = ((int) (bits >> 32) + 0.5) * 0x1p-31;
            double square = x * x + y * y;
            if (square < 1) {
                double scale = Math.sqrt(-StrictMath.log(square) / (square * antennas));
                frames[i++] = (float) (x * scale);
                frames[i++] = (float) (y * scale);
            }
        }
    }
}

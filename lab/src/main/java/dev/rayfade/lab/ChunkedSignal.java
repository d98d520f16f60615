package dev.rayfade.lab;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;

/** A signal that is made in chunks of a fixed length, whatever the lengths that are asked for. */
abstract non-sealed class ChunkedSignal implements TestSignal {
    final int antennas;

    private final float[] chunk;
    private int used;

    ChunkedSignal(int antennas, int chunkFrames) {
        this.antennas = Check.range("the number of antennas", antennas, 1, Limits.MAX_ANTENNAS);
        chunk = new float[2 * antennas * chunkFrames];
        used = chunk.length;
    }

    /** Overwrites all of the array with the next frames. */
    abstract void next(float[] frames);

    @Override
    public final void fill(float[] block, int frames) {
        int floats = 2 * antennas * Check.range("the frames to fill", frames, 0, block.length / (2 * antennas));
        int done = 0;
        while (done < floats) {
            if (used == chunk.length) {
                next(chunk);
                used = 0;
            }
            int count = Math.min(floats - done, chunk.length - used);
            System.arraycopy(chunk, used, block, done, count);
            used += count;
            done += count;
        }
    }

    /** Drops use streams from −1 up, so a signal is independent of a channel with the same seed. */
    static Draws draws(long seed) {
        return new Draws(seed, -2);
    }
}

package dev.rayfade.lab;

import dev.rayfade.internal.Check;
import java.util.Arrays;

/** A train of impulses. */
final class ImpulseSignal extends ChunkedSignal {
    private static final int CHUNK_FRAMES = 256;

    private final long periodFrames;
    private long framesToNext;

    ImpulseSignal(int antennas, long periodFrames) {
        super(antennas, CHUNK_FRAMES);
        this.periodFrames = Check.range("the period in frames", periodFrames, 1, Long.MAX_VALUE);
    }

    @Override
    void next(float[] frames) {
        Arrays.fill(frames, 0);
        // Counting from the chunk's end keeps the longest period from overflowing.
        framesToNext -= CHUNK_FRAMES;
        for (; framesToNext < 0; framesToNext += periodFrames) {
            int frame = (int) framesToNext + CHUNK_FRAMES;
            for (int antenna = 0; antenna < antennas; antenna++) {
                frames[2 * (frame * antennas + antenna)] = (float) Math.sqrt(1.0 / antennas);
            }
        }
    }
}

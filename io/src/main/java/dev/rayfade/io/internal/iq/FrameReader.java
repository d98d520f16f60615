package dev.rayfade.io.internal.iq;

import java.util.OptionalLong;

/** Reads a track once from start to end, as floats. */
interface FrameReader extends AutoCloseable {
    /** Returns what messages call it. */
    String name();

    /** Returns the values in a frame. */
    int width();

    /** Returns the length, if it is known beforehand. */
    OptionalLong frames();

    /** Reads to the start of a block, waiting for one frame at most. Returns 0 at the end. */
    int read(float[] block, int maxFrames);

    @Override
    void close();
}

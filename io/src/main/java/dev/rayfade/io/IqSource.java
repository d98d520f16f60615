package dev.rayfade.io;

import java.util.OptionalLong;

/** A stream of frames, each with I then Q for every antenna in turn. */
public interface IqSource extends AutoCloseable {
    IqFormat format();

    /** Returns the length in frames, if it is known beforehand. */
    OptionalLong frames();

    /**
     * Reads the next frames to the start of a block. It waits for one frame at most: when a pipe runs dry, what has
     * arrived is returned.
     *
     * @return the number of frames, from 1 to {@code maxFrames}, or 0 at the end
     */
    int read(float[] block, int maxFrames);

    @Override
    void close();
}

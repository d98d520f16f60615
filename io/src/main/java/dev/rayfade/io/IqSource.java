package dev.rayfade.io;

import java.util.OptionalLong;

/**
 * A stream of frames, each with I then Q for every antenna in turn, for one thread at a time. {@link IqFiles#open}
 * makes one. Any method that a later release adds will have a default.
 */
public interface IqSource extends AutoCloseable {
    /** Returns how the samples are stored. They are always read as floats, with integers scaled to ±1. */
    IqFormat format();

    /** Returns the length in frames, if it is known beforehand. */
    OptionalLong frames();

    /**
     * Reads the next frames to the start of a block. It waits for one frame at most: when a pipe runs dry, what has
     * arrived is returned.
     *
     * @return the number of frames, from 1 to {@code maxFrames}, or 0 at the end
     * @throws dev.rayfade.BadInputException at a value that is not finite, and at the end if a checksum is wrong
     */
    int read(float[] block, int maxFrames);

    /** Closes the files. Standard input stays open. */
    @Override
    void close();
}

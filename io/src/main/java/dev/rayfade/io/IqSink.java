package dev.rayfade.io;

/**
 * Takes frames, each with I then Q for every antenna in turn, from one thread at a time. A file appears only when it is
 * committed. {@link IqFiles#create} makes one. Any method that a later release adds will have a default.
 */
public interface IqSink extends AutoCloseable {
    /**
     * Writes frames from a block, and holds none back from a pipe.
     *
     * @throws ClosedPipeException if a pipe's reader has gone away, unless other antennas go to files
     * @throws java.io.UncheckedIOException if the write fails; the output can then only be closed
     */
    void write(float[] block, int firstFrame, int frames);

    /** Returns how many I or Q values were too large for the datatype; always 0 for floats. */
    long clipped();

    /** Returns whether the datatype is an integer and every value written has rounded to zero. */
    default boolean roundedToZeros() {
        return false;
    }

    /** Finishes the output and puts it in place. */
    void commit();

    /** Discards the output, unless it was committed. */
    @Override
    void close();
}

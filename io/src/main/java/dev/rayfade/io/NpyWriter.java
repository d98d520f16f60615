package dev.rayfade.io;

import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.NpyHeader;
import dev.rayfade.io.internal.iq.SampleWriter;
import java.nio.file.Path;

/** Writes a {@code complex64} NumPy array in C order, piece by piece. The file appears only when it is committed. */
public final class NpyWriter implements AutoCloseable {
    private static final int MAX_DIMENSIONS = 32;

    private final AtomicOutput output;
    private final SampleWriter writer;
    private long floatsLeft;

    private NpyWriter(AtomicOutput output, long floats) {
        this.output = output;
        this.writer = new SampleWriter(output, Datatype.CF32_LE);
        this.floatsLeft = floats;
    }

    /** Starts an array in a file, or on standard output if the path is {@code -}. */
    public static NpyWriter complex64(Path path, long... shape) {
        Check.range("the number of dimensions", shape.length, 1, MAX_DIMENSIONS);
        long bytes = Datatype.CF32_LE.sampleBytes();
        for (long length : shape) {
            Check.range("the length of a dimension", length, 0, Long.MAX_VALUE / Math.max(1, bytes));
            bytes *= length;
        }
        AtomicOutput output = AtomicOutput.open(path);
        try {
            output.write(NpyHeader.of("<c8", shape));
            return new NpyWriter(output, bytes / Float.BYTES);
        } catch (RuntimeException e) {
            output.close();
            throw e;
        }
    }

    /** Appends the first {@code floats} values, real and imaginary parts in turn. */
    public void write(float[] values, int floats) {
        Check.range("the number of floats to write", floats, 0, Math.min(floatsLeft, values.length));
        writer.write(values, 0, floats);
        floatsLeft -= floats;
    }

    /** Puts the file in place. Every element must have been written. */
    public void commit() {
        if (floatsLeft != 0) {
            throw new IllegalStateException("the array still lacks " + floatsLeft + " floats");
        }
        output.commit();
    }

    /** Discards the file, unless it was committed. */
    @Override
    public void close() {
        output.close();
    }
}

package dev.rayfade.io;

import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Passes blocks of stored samples through an emulator, in direct buffers that it lends. On an OpenCL device these are
 * pinned, samples cross the bus in their own datatype, and the blocks that are under way overlap. Other back ends
 * convert and compute within {@link #submit}.
 *
 * <pre>
 * ByteBuffer in = pipeline.input();   // fill it with whole frames
 * pipeline.submit();                  // up to depth() blocks may be under way
 * ByteBuffer out = pipeline.output(); // the oldest one's frames
 * </pre>
 *
 * <p>As from {@link Emulator#process}, a frame comes out for each that goes in, and lags by {@link #latencySamples}. A
 * pipeline is for one thread at a time.
 */
public final class IqPipeline implements AutoCloseable {
    private final Emulator emulator;
    private final Blocks blocks;
    private final int frameBytes;
    private final int[] frames;
    private long submitted;
    private long collected;
    private long position;
    private long clipped;
    private @Nullable ByteBuffer lent;
    private boolean closed;

    private IqPipeline(Emulator emulator, Datatype input, Datatype output) {
        this.emulator = emulator;
        blocks = Blocks.of(emulator, input, output);
        frameBytes = emulator.txAntennas() * input.sampleBytes();
        frames = new int[Blocks.DEPTH];
    }

    /** Opens an emulator that takes and gives these datatypes, scaled as in IQ files. */
    public static IqPipeline open(Emulator.Builder settings, Datatype input, Datatype output) {
        Emulator emulator = settings.open();
        try {
            return new IqPipeline(emulator, input, output);
        } catch (RuntimeException | OutOfMemoryError e) {
            emulator.close();
            throw e;
        }
    }

    /**
     * Returns an empty buffer for the next block. It is yours until {@link #submit}, and its position says how much you
     * have put. This ends the loan of the last {@link #output}.
     *
     * @throws IllegalStateException if {@link #depth} blocks are under way
     */
    public ByteBuffer input() {
        check(pending() < depth(), "all blocks are under way; take an output first");
        lent = blocks.input(slot(submitted), position);
        return lent;
    }

    /** Sends the frames in the latest {@link #input} on their way, which must be at least one. */
    public void submit() {
        check(lent != null, "there is no input to submit");
        int bytes = Objects.requireNonNull(lent).position();
        if (bytes == 0 || bytes % frameBytes != 0) {
            throw new BadInputException("the input holds " + bytes + " bytes, but needs one or more whole frames of "
                    + frameBytes + " bytes");
        }
        blocks.submit(slot(submitted), position, bytes / frameBytes);
        frames[slot(submitted++)] = bytes / frameBytes;
        position += bytes / frameBytes;
        lent = null;
    }

    /**
     * Waits for the oldest block, and returns its output. The buffer is yours until the next {@link #input}.
     *
     * @throws BadInputException if the block's input held a value that is not finite
     */
    public ByteBuffer output() {
        check(pending() > 0, "no block is under way");
        int slot = slot(collected++);
        Blocks.Result result = blocks.await(slot, frames[slot]);
        if (result.notFiniteAt() >= 0) {
            throw new BadInputException("frame " + result.notFiniteAt() / (2 * emulator.txAntennas())
                    + " of the block holds a value that is not finite");
        }
        clipped += result.clipped();
        return result.bytes();
    }

    /** Returns how many blocks can be under way at once. */
    public int depth() {
        return Blocks.DEPTH;
    }

    /** Returns how many have been submitted whose output has not been taken. */
    public int pending() {
        return (int) (submitted - collected);
    }

    /** Returns how many I or Q values of the outputs so far were too large for their datatype. */
    public long clipped() {
        return clipped;
    }

    /** Returns how far the output lags, as {@link Emulator#latencySamples} does. */
    public int latencySamples() {
        return emulator.latencySamples();
    }

    /** Returns where the work runs, and why there. */
    public Backends.Choice choice() {
        return emulator.choice();
    }

    /** Releases the threads or the device. Blocks that are under way are lost. */
    @Override
    public void close() {
        closed = true;
        try (emulator) {
            blocks.close();
        }
    }

    private static int slot(long block) {
        return (int) (block % Blocks.DEPTH);
    }

    private void check(boolean holds, String otherwise) {
        if (closed || !holds) {
            throw new IllegalStateException(closed ? "the pipeline is closed" : otherwise);
        }
    }
}

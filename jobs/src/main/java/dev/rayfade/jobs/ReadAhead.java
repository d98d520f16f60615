package dev.rayfade.jobs;

import dev.rayfade.internal.Thrown;
import dev.rayfade.io.IqSource;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a source on a thread of its own. For a small array, reading a pipe takes as long as the channel does. */
final class ReadAhead implements AutoCloseable {
    private static final int BLOCKS = 3;

    /** Frames that were read. At the end there are none, and a failure if that is why. */
    @SuppressWarnings("ArrayRecordComponent") // It hands over a buffer, and is never compared.
    record Block(float[] samples, int frames, @Nullable Throwable failure) {}

    private final BlockingQueue<float[]> empty = new ArrayBlockingQueue<>(BLOCKS);
    private final BlockingQueue<Block> full = new ArrayBlockingQueue<>(BLOCKS);
    private final Thread thread;

    ReadAhead(IqSource source, int blockFrames, Supplier<float[]> newBlock) {
        Stream.generate(newBlock).limit(BLOCKS).forEach(empty::add);
        thread = new Thread(() -> fill(source, blockFrames), "rayfade-reader");
        // A terminal or an idle pipe may never return from its read.
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns the next block, which the caller hands back with {@link #recycle}. */
    Block next() throws InterruptedException {
        Block block = full.take();
        Thrown.rethrow(block.failure());
        return block;
    }

    void recycle(Block block) {
        empty.add(block.samples());
    }

    private void fill(IqSource source, int blockFrames) {
        try {
            Block block;
            do {
                float[] samples = empty.take();
                try {
                    block = new Block(samples, source.read(samples, blockFrames), null);
                } catch (RuntimeException | Error e) {
                    block = new Block(samples, 0, e);
                }
                full.add(block);
            } while (block.frames() > 0);
        } catch (InterruptedException closed) {
            // Nobody wants the rest.
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}

package dev.rayfade.jobs;

import dev.rayfade.internal.Thrown;
import dev.rayfade.io.IqSink;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes to a sink on a thread of its own. Converting, summing and storing can take longer than the channel does. */
final class WriteBehind implements AutoCloseable {
    private static final int BLOCKS = 2;
    private static final Block END = new Block(new float[0], 0, 0);

    @SuppressWarnings("ArrayRecordComponent") // It hands over a buffer, and is never compared.
    private record Block(float[] samples, int firstFrame, int frames) {}

    private final BlockingQueue<float[]> empty = new ArrayBlockingQueue<>(BLOCKS);
    private final BlockingQueue<Block> full = new ArrayBlockingQueue<>(BLOCKS + 1);
    private final Thread thread;
    private volatile @Nullable Throwable failure;
    private boolean reported;

    WriteBehind(IqSink sink, Supplier<float[]> newBlock) {
        Stream.generate(newBlock).limit(BLOCKS).forEach(empty::add);
        thread = new Thread(() -> drain(sink), "rayfade-writer");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns a block to fill and hand to {@link #write}, or throws what stopped an earlier write. */
    float[] next() throws InterruptedException {
        float[] samples = empty.take();
        reportFailure();
        return samples;
    }

    void write(float[] samples, int firstFrame, int frames) {
        full.add(new Block(samples, firstFrame, frames));
    }

    /** Waits until all is written, so that the sink is never closed under a write, and throws if any write failed. */
    @Override
    public void close() throws InterruptedException {
        full.add(END);
        thread.join();
        reportFailure();
    }

    private void reportFailure() {
        Throwable thrown = failure;
        if (thrown != null && !reported) {
            reported = true;
            Thrown.rethrow(thrown);
        }
    }

    private void drain(IqSink sink) {
        try {
            for (Block block = full.take(); block.samples().length > 0; block = full.take()) {
                try {
                    if (failure == null) {
                        sink.write(block.samples(), block.firstFrame(), block.frames());
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
                empty.add(block.samples());
            }
        } catch (InterruptedException e) {
            failure = new IllegalStateException("interrupted while writing", e);
        }
    }
}

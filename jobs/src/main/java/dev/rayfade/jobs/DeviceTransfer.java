package dev.rayfade.jobs;

import dev.rayfade.Emulator;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.Thrown;
import dev.rayfade.internal.timeline.DeviceRunner;
import dev.rayfade.io.internal.iq.BlockReader;
import dev.rayfade.io.internal.iq.BlockWriter;
import dev.rayfade.io.internal.iq.JoinedSink;
import dev.rayfade.io.internal.iq.JoinedSource;
import dev.rayfade.jobs.internal.Headway;
import dev.rayfade.spi.Pipeline;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A transfer in which the host touches no sample. One thread reads into the device's blocks, this one sends them, and
 * a third writes them out as they come back.
 */
final class DeviceTransfer extends Transfer {
    /** One each being read, uploaded, computed, downloaded and written. */
    private static final int BLOCKS = 5;

    private final Emulator emulator;
    private final BlockReader reader;
    private final BlockWriter writer;
    private final BlockingQueue<Pipeline.Block> empty = new LinkedBlockingQueue<>();
    private final BlockingQueue<Optional<Load>> read = new LinkedBlockingQueue<>();
    private final BlockingQueue<Optional<Load>> sent = new LinkedBlockingQueue<>();
    private volatile @Nullable Throwable readFailure;
    private volatile @Nullable Throwable writeFailure;

    /** A block with {@code validFrames} of input and then silence. An absent one ends a queue. */
    private record Load(Pipeline.Block block, long position, int frames, int validFrames, long sentNanos) {}

    DeviceTransfer(Emulator emulator, JoinedSource source, JoinedSink sink) {
        this.emulator = emulator;
        reader = new BlockReader(source);
        writer = new BlockWriter(sink);
    }

    @Override
    void run(Headway headway) throws InterruptedException {
        try (DeviceRunner runner = new DeviceRunner(Emulators.takeOver(emulator))) {
            Pipeline pipeline = runner.pipeline();
            empty.addAll(runner.connect(reader.wires(), writer.wires(), BLOCKS));
            // A terminal or an idle pipe may never return from its read, or return after the end.
            pipeline.lend(true);
            Thread reading = start("rayfade-reader", () -> fill(pipeline));
            Thread writing = start("rayfade-writer", this::drain);
            try {
                send(runner, headway);
            } finally {
                reading.interrupt();
                sent.add(Optional.empty());
                // The sink must not be closed under a write.
                writing.join();
            }
            Thrown.rethrow(writeFailure);
            Thrown.rethrow(readFailure);
            reading.join();
            pipeline.lend(false);
        }
    }

    private void send(DeviceRunner runner, Headway headway) throws InterruptedException {
        for (Optional<Load> next = read.take(); next.isPresent() && writeFailure == null; next = read.take()) {
            Load load = next.get();
            long startNanos = System.nanoTime();
            int unwanted = (int) Math.max(0, Math.min(load.frames(), emulator.latencySamples() - load.position()));
            runner.submit(load.block(), load.position(), load.frames(), load.validFrames(), unwanted);
            sent.add(Optional.of(
                    new Load(load.block(), load.position(), load.frames(), load.validFrames(), startNanos)));
            headway.advance(load.validFrames());
        }
    }

    private void fill(Pipeline pipeline) {
        try {
            long position = 0;
            for (long end = Long.MAX_VALUE; position < end; ) {
                Pipeline.Block block = empty.take();
                int room = Math.min(pipeline.framesAt(position), emulator.blockFrames());
                block.layOut(room);
                int valid = end == Long.MAX_VALUE ? reader.read(block, room) : 0;
                if (valid == 0) {
                    end = Math.min(end, position + emulator.latencySamples());
                }
                int count = valid > 0 ? valid : (int) Math.min(room, end - position);
                if (count > 0) {
                    read.add(Optional.of(new Load(block, position, count, valid, 0)));
                }
                position += count;
            }
        } catch (InterruptedException closed) {
            // Nobody wants the rest.
        } catch (RuntimeException | Error e) {
            readFailure = e;
        } finally {
            read.add(Optional.empty());
        }
    }

    private void drain() {
        try {
            long idleNanos = System.nanoTime();
            for (Optional<Load> next = sent.take(); next.isPresent(); next = sent.take()) {
                Load load = next.get();
                load.block().await();
                // The time in which the device had work and the output was waiting for it.
                engineNanos += System.nanoTime() - Math.max(idleNanos, load.sentNanos());
                inputEnergy += reader.energy(load.block(), load.position(), load.validFrames());
                frames += load.validFrames();
                writer.write(load.block());
                empty.add(load.block());
                idleNanos = System.nanoTime();
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            writeFailure = e;
            read.add(Optional.empty());
        }
    }

    private static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}

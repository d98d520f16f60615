package dev.rayfade.jobs;

import dev.rayfade.Emulator;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.timeline.Runner;
import dev.rayfade.internal.timeline.Segments;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.jobs.internal.Headway;
import dev.rayfade.spi.InputWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** A transfer through arrays. Each thread of a {@link Rota} reads, converts, convolves and writes its own blocks. */
final class HostTransfer extends Transfer {
    /** Beside those that convolve, one thread may wait for the input and one for the output. */
    private static final int SPARE_HANDS = 2;

    private final Emulator emulator;
    private final Segments segments;
    private final IqSource source;
    private final IqSink sink;
    private final boolean measurePower;
    private final BlockingQueue<Runner> idle;

    /** The last frames that were read. */
    private final InputWindow history;

    private long position;
    private long framesRead;
    private boolean sourceEnded;
    private volatile long framesWritten;

    HostTransfer(Emulator emulator, IqSource source, IqSink sink, boolean measurePower) {
        this.emulator = emulator;
        this.source = source;
        this.sink = sink;
        this.measurePower = measurePower;
        segments = Emulators.segments(emulator);
        idle = new ArrayBlockingQueue<>(segments.runners().size(), false, segments.runners());
        history = new InputWindow(emulator.txAntennas(), segments.historyFrames());
    }

    @Override
    void run(Headway headway) throws InterruptedException {
        int runners = segments.runners().size();
        int freeCores = Runtime.getRuntime().availableProcessors() - runners;
        // Where every core has a runner, more threads would only push the blocks out of its cache.
        int wanted = runners + (runners == 1 ? SPARE_HANDS : Math.max(0, Math.min(SPARE_HANDS, freeCores)));
        List<Block> hands = new ArrayList<>();
        while (hands.size() < wanted) {
            hands.add(new Block());
        }
        try (segments) {
            new Rota(hands).run(() -> headway.reach(framesWritten));
        }
    }

    private float[] samples(int antennas) {
        return new float[Check.arrayLength("a block of --block frames", 2.0 * antennas * segments.blockFrames())];
    }

    private final class Block implements Rota.Hand {
        private final float[] in = samples(emulator.txAntennas());
        private final float[] out = samples(emulator.rxAntennas());
        private final float[] before = new float[2 * emulator.txAntennas() * segments.historyFrames()];
        private Runner runner = segments.runners().get(0);
        private long first;
        private int count;
        private int signalFrames;
        private double energy;
        private long nanos;

        @Override
        public boolean read() {
            count = sourceEnded ? 0 : source.read(in, segments.blockFrames());
            signalFrames = count;
            framesRead += count;
            if (count == 0) {
                // Silence brings out what the latency has held back.
                sourceEnded = true;
                count = (int) Math.min(segments.blockFrames(), framesRead + emulator.latencySamples() - position);
                Arrays.fill(in, 0, floats(), 0);
            }
            first = position;
            position += count;
            history.open(in, first, count);
            history.copy(first - segments.historyFrames(), segments.historyFrames(), before);
            history.retire();
            return count > 0;
        }

        @Override
        public void start() throws InterruptedException {
            runner = idle.take();
        }

        @Override
        public void process() {
            long startNanos = System.nanoTime();
            try {
                if (before.length > 0) {
                    runner.prime(before, out, first - segments.historyFrames(), segments.historyFrames());
                }
                runner.run(in, out, first, count);
            } finally {
                idle.add(runner);
            }
            nanos = System.nanoTime() - startNanos;
            energy = measurePower ? energy(in, floats()) : 0;
        }

        @Override
        public void write() {
            int skipped = (int) Math.max(0, Math.min(count, emulator.latencySamples() - first));
            frames += signalFrames;
            inputEnergy += energy;
            engineNanos += nanos / segments.runners().size();
            sink.write(out, skipped, count - skipped);
            framesWritten = Math.max(0, first + count - emulator.latencySamples());
        }

        private int floats() {
            return 2 * emulator.txAntennas() * count;
        }
    }

    /** Keeps four sums, because with one each addition waits for the last. */
    static double energy(float[] samples, int floats) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 4 <= floats; i += 4) {
            a += (double) samples[i] * samples[i];
            b += (double) samples[i + 1] * samples[i + 1];
            c += (double) samples[i + 2] * samples[i + 2];
            d += (double) samples[i + 3] * samples[i + 3];
        }
        for (; i < floats; i++) {
            a += (double) samples[i] * samples[i];
        }
        return a + b + c + d;
    }
}

package dev.rayfade.bench;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.spi.Instruments;
import dev.rayfade.spi.Instruments.Command;
import dev.rayfade.spi.Instruments.Kind;
import dev.rayfade.spi.Instruments.Peaks;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where a block's time went on a device, and the least that it could have been.
 *
 * @param measured what ran
 * @param blockFrames the frames in a block
 * @param blocks how many were traced
 * @param wallSeconds the time for all of them, by the host's clock
 * @param commands what the device did for all of them
 */
record Breakdown(Case measured, int blockFrames, int blocks, double wallSeconds, List<Command> commands) {
    private static final int SAMPLE_BYTES = 2 * Float.BYTES;

    /** What a block cannot be faster than. */
    enum Limit {
        ARITHMETIC,
        BUS,
        DEVICE_MEMORY,
        LAUNCHES
    }

    /** Runs blocks for at least the given time. */
    static Breakdown trace(Instruments instruments, Case measured, double seconds) {
        try (Instruments.Trace trace = instruments.trace();
                Emulator emulator = measured.open()) {
            float[] in = measured.signal(emulator.blockFrames());
            float[] out = new float[in.length];
            Jit.await(() -> emulator.process(in, out));
            trace.drain();
            int blocks = 0;
            long start = System.nanoTime();
            double wallSeconds;
            do {
                emulator.process(in, out);
                blocks++;
                wallSeconds = (System.nanoTime() - start) / 1e9;
            } while (wallSeconds < seconds);
            return new Breakdown(measured, emulator.blockFrames(), blocks, wallSeconds, trace.drain());
        }
    }

    double blockSeconds() {
        return wallSeconds / blocks;
    }

    /** Returns whether the driver timed the commands. Some answer every question about time with zero. */
    boolean timed() {
        return commands.stream().anyMatch(command -> command.endNanos() > command.startNanos());
    }

    /** Returns each command's time in a block: uploads, then kernels in their order, then downloads. */
    Map<String, Double> secondsByName() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        commands.stream()
                .sorted(Comparator.comparing(Command::kind))
                .forEach(c -> seconds.merge(c.name(), (c.endNanos() - c.startNanos()) / 1e9 / blocks, Double::sum));
        return seconds;
    }

    /** Returns the time in a block for which no command ran. Commands can overlap, so it is not just the rest. */
    double idleSeconds() {
        long busyNanos = 0;
        long reachedNanos = Long.MIN_VALUE;
        for (Command command : commands.stream()
                .sorted(Comparator.comparingLong(Command::startNanos))
                .toList()) {
            busyNanos += Math.max(0, command.endNanos() - Math.max(reachedNanos, command.startNanos()));
            reachedNanos = Math.max(reachedNanos, command.endNanos());
        }
        return Math.max(0, wallSeconds - busyNanos / 1e9) / blocks;
    }

    /** Returns the time that each limit alone would allow a block. {@link DeviceSection} tells the reader how. */
    Map<Limit, Double> leastSeconds(Peaks peaks) {
        double flopPerFrame = measured.usefulFlopPerFrame() / (measured.method() == Method.FFT ? measured.paths() : 1);
        double sampleBytes = 2.0 * measured.antennas() * SAMPLE_BYTES * blockFrames;
        Map<Limit, Double> least = new EnumMap<>(Limit.class);
        least.put(Limit.ARITHMETIC, flopPerFrame * blockFrames / peaks.flopPerSecond());
        least.put(
                Limit.BUS,
                Math.max(
                        bytes(Kind.UPLOAD) / peaks.uploadBytesPerSecond(),
                        bytes(Kind.DOWNLOAD) / peaks.downloadBytesPerSecond()));
        least.put(Limit.DEVICE_MEMORY, sampleBytes / peaks.memoryBytesPerSecond());
        least.put(Limit.LAUNCHES, of(Kind.KERNEL).count() * peaks.launchSeconds() / blocks);
        return least;
    }

    Map.Entry<Limit, Double> binding(Peaks peaks) {
        return Collections.max(leastSeconds(peaks).entrySet(), Map.Entry.comparingByValue());
    }

    private double bytes(Kind kind) {
        return (double) of(kind).mapToLong(Command::bytes).sum() / blocks;
    }

    private Stream<Command> of(Kind kind) {
        return commands.stream().filter(command -> command.kind() == kind);
    }
}

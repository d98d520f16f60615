package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import dev.rayfade.io.StreamStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes what all transmit antennas have in common, however little, and gives every receive antenna as much. */
final class Direction {
    private final String name;
    private final StreamSettings settings;
    private final int blockFrames;
    private final Statistics statistics;
    private final Map<Wiring.Radio, float[]> blocks = new LinkedHashMap<>();
    private final List<Mixer> mixers = new ArrayList<>();
    private final List<Tap> inputs = new ArrayList<>();
    private final List<Tap> outputs = new ArrayList<>();
    private volatile @Nullable PeerGoneException departure;

    /** A port, and the place of its antennas in a block. */
    @SuppressWarnings("ArrayRecordComponent") // The block is shared on purpose, and taps are never compared.
    private record Tap(Port port, float[] block, int firstFloat, int strideFloats) {}

    /** Opens the ports, and hands each to {@code opened}, whose it is to close. */
    Direction(Wiring wiring, StreamSettings settings, Sockets sockets, Consumer<Port> opened) {
        name = wiring.name();
        this.settings = settings;
        blockFrames = Math.min(wiring.routes().get(0).emulator().blockFrames(), settings.queueFrames());
        statistics = new Statistics(settings.sampleRateHz());
        for (Wiring.Route route : wiring.routes()) {
            int stride = 2 * route.emulator().txAntennas();
            Wiring.Radio radio = route.from();
            if (!blocks.containsKey(radio)) {
                float[] block = new float[Check.arrayLength("a block of --block frames", 1.0 * stride * blockFrames)];
                blocks.put(radio, block);
                for (int i = 0; i < radio.transports().size(); i++) {
                    Port port = radio.transports().get(i).open(sockets, settings, radio.antennasEach(), blockFrames);
                    opened.accept(port);
                    inputs.add(new Tap(port, block, 2 * i * radio.antennasEach(), stride));
                }
            }
        }
        for (Wiring.Radio radio : wiring.receivers()) {
            Mixer mixer = new Mixer(wiring, radio, blocks, blockFrames);
            mixers.add(mixer);
            for (int i = 0; i < radio.transports().size(); i++) {
                Port port = radio.transports().get(i).open(sockets, settings, radio.antennasEach(), blockFrames);
                opened.accept(port);
                outputs.add(new Tap(port, mixer.block(), 2 * i * radio.antennasEach(), mixer.frameFloats()));
            }
        }
    }

    String name() {
        return name;
    }

    List<Port> inputs() {
        return inputs.stream().map(Tap::port).toList();
    }

    List<Port> outputs() {
        return outputs.stream().map(Tap::port).toList();
    }

    /** Returns why the direction ended, if a transmitter left. */
    @Nullable
    PeerGoneException departure() {
        return departure;
    }

    StreamStatus snapshot() {
        return statistics.snapshot(
                name, outputs().stream().mapToLong(Port::clipped).sum());
    }

    /** Runs blocks of every size, so that the JIT has compiled all paths before the first sample, and rewinds. */
    void warmUp(long untilNanos, Ending ending) {
        Draws draws = new Draws(0, 0);
        for (float[] block : blocks.values()) {
            for (int i = 0; i < block.length; i++) {
                block[i] = (float) draws.uniform(-1, 1);
            }
        }
        // One spare queue stands in for all, since real ones would count these frames.
        Tap out = outputs.get(0);
        SampleQueue spare = new SampleQueue(out.port().queue().frameFloats() / 2, blockFrames + 1);
        for (int round = 0; System.nanoTime() - untilNanos < 0 && !ending.reached(); round++) {
            int frames = round % 2 == 0 ? blockFrames : (int) Math.pow(blockFrames, draws.uniform());
            process(frames);
            spare.scatter(out.block(), out.firstFloat(), out.strideFloats(), frames);
            spare.gather(out.block(), out.firstFloat(), out.strideFloats(), frames);
        }
        blocks.values().forEach(block -> Arrays.fill(block, 0));
        mixers.forEach(Mixer::rewind);
    }

    /** Works until an input or the stream ends. */
    void run(Ending ending) throws InterruptedException {
        Pacer pacer = new Pacer(settings.sampleRateHz());
        double blockNanos = 1e9 * blockFrames / settings.sampleRateHz();
        try {
            for (long done = 0; awaitPorts(ending); ) {
                boolean late = settings.realtime() && pacer.await(done, ending) > blockNanos;
                int frames = commonFrames();
                gather(done, frames);
                long start = System.nanoTime();
                process(frames);
                long end = System.nanoTime();
                statistics.add(frames, start, end, late, scatter(frames));
                done += frames;
            }
        } catch (RuntimeException e) {
            // Before the outputs end, or they would pass for complete.
            ending.fail(e);
        } finally {
            outputs.forEach(tap -> tap.port().queue().end());
        }
    }

    /** Returns a number that grows whenever a sample moves. */
    long movement() {
        return Stream.concat(inputs().stream(), outputs().stream())
                .mapToLong(port -> port.queue().written() + port.queue().read())
                .sum();
    }

    /** Names the ports that hold this direction up. */
    String waitingFor() {
        List<String> waits = new ArrayList<>();
        for (Port port : inputs()) {
            if (port.queue().frames() == 0 && !port.queue().exhausted()) {
                waits.add("samples from " + describe(port));
            }
        }
        for (Port port : outputs()) {
            if (port.queue().frames() > 0 || !port.connected()) {
                waits.add("the receiver at " + describe(port));
            }
        }
        return String.join(", ", waits);
    }

    private static String describe(Port port) {
        return port.name() + (port.connected() ? "" : " (not connected)");
    }

    /** Waits until every input has a frame and every output has room for one; false if that will never be. */
    private boolean awaitPorts(Ending ending) throws InterruptedException {
        for (Tap tap : inputs) {
            while (tap.port().queue().awaitFrames() == 0) {
                if (ending.reached() || anInputIsExhausted()) {
                    return false;
                }
            }
        }
        for (Tap tap : outputs) {
            while (tap.port().queue().awaitRoom() == 0) {
                if (ending.reached()) {
                    return false;
                }
            }
        }
        return !ending.reached();
    }

    private boolean anInputIsExhausted() {
        for (Tap tap : inputs) {
            if (tap.port().queue().exhausted()) {
                departure = tap.port().departure();
                return true;
            }
        }
        return false;
    }

    private int commonFrames() {
        int frames = blockFrames;
        for (Tap tap : inputs) {
            frames = Math.min(frames, tap.port().queue().frames());
        }
        for (Tap tap : outputs) {
            frames = Math.min(frames, tap.port().queue().room());
        }
        return frames;
    }

    private void gather(long firstFrame, int frames) {
        for (Tap tap : inputs) {
            if (!tap.port().queue().gather(tap.block(), tap.firstFloat(), tap.strideFloats(), frames)) {
                throw notFinite(tap, firstFrame);
            }
        }
    }

    private void process(int frames) {
        for (Mixer mixer : mixers) {
            mixer.process(frames);
        }
    }

    private long scatter(int frames) {
        long beyond = 0;
        for (Tap tap : outputs) {
            beyond += tap.port().queue().scatter(tap.block(), tap.firstFloat(), tap.strideFloats(), frames);
        }
        return beyond;
    }

    private static BadInputException notFinite(Tap tap, long firstFrame) {
        int floats = tap.port().queue().frameFloats();
        for (int i = 0; ; i++) {
            float value = tap.block()[tap.firstFloat() + i / floats * tap.strideFloats() + i % floats];
            if (!Float.isFinite(value)) {
                return new BadInputException(tap.port().name() + " sent " + value + " at sample "
                        + (firstFrame + i / floats) + "; check that it sends complex floats");
            }
        }
    }
}

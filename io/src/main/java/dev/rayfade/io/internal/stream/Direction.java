package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Draws;
import dev.rayfade.io.StreamStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes what all transmit antennas have in common, however little, and gives every receive antenna as much. */
final class Direction implements AutoCloseable {
    private final String name;
    private final StreamSettings settings;
    private final int blockFrames;
    private final Statistics statistics;
    private final List<Stage.Tap> taps;
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final Stage stage;
    private volatile @Nullable PeerGoneException departure;

    /** Opens the ports, and hands each to {@code opened}, whose it is to close. */
    Direction(Wiring wiring, StreamSettings settings, Sockets sockets, Consumer<Port> opened) {
        name = wiring.name();
        this.settings = settings;
        int wantedFrames = Math.min(wiring.routes().get(0).emulator().blockFrames(), settings.queueFrames());
        statistics = new Statistics(settings.sampleRateHz());
        Function<Wiring.Radio, Stream<Stage.Tap>> open =
                radio -> IntStream.range(0, radio.transports().size()).mapToObj(i -> {
                    Port port = radio.transports().get(i).open(sockets, settings, radio, wantedFrames);
                    opened.accept(port);
                    return new Stage.Tap(port, radio, i * radio.antennasEach());
                });
        List<Stage.Tap> in = wiring.transmitters().stream().flatMap(open).toList();
        List<Stage.Tap> out = wiring.receivers().stream().flatMap(open).toList();
        taps = Stream.concat(in.stream(), out.stream()).toList();
        for (Stage.Tap tap : taps) {
            // Always on the port's thread, to spare the engine's.
            tap.port()
                    .queue()
                    .attach(tap.radio().meter().probe(settings, tap.radio().antennasEach()), in.contains(tap));
        }
        inputs = in.stream().map(Stage.Tap::port).toList();
        outputs = out.stream().map(Stage.Tap::port).toList();
        stage = Stage.of(wiring, in, out, wantedFrames);
        blockFrames = stage.blockFrames();
    }

    /** Has every input move the clock on. */
    void drive(SampleClock clock) {
        for (Stage.Tap tap : taps.subList(0, inputs.size())) {
            clock.follow(tap.port().queue(), tap.radio().presence() != null);
        }
    }

    String name() {
        return name;
    }

    List<Stage.Tap> taps() {
        return taps;
    }

    List<Port> inputs() {
        return inputs;
    }

    List<Port> outputs() {
        return outputs;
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
        long done = 0;
        for (int round = 0; System.nanoTime() - untilNanos < 0 && !ending.reached(); round++) {
            int frames = round % 2 == 0 ? blockFrames : (int) Math.pow(blockFrames, draws.uniform());
            try {
                stage.rehearse(done, frames);
                done += frames;
            } catch (BadInputException beyondTheChannelsEnd) {
                // The real stream may end in time. If it does not, it meets the same error.
                stage.rewind();
                done = 0;
            }
        }
        stage.rewind();
    }

    /** Works until an input or the stream ends. */
    void run(Ending ending) throws InterruptedException {
        Pacer pacer = new Pacer(settings.sampleRateHz());
        double blockNanos = 1e9 * blockFrames / settings.sampleRateHz();
        try {
            for (long done = 0; awaitPorts(ending); ) {
                boolean late = settings.realtime() && pacer.await(done, ending) > blockNanos;
                int frames = commonFrames();
                stage.gather(done, frames);
                long start = System.nanoTime();
                stage.process(done, frames);
                long end = System.nanoTime();
                statistics.add(frames, start, end, late, stage.scatter(frames));
                done += frames;
            }
        } catch (RuntimeException e) {
            // Before the outputs end, or they would pass for complete.
            ending.fail(e);
        } finally {
            outputs.forEach(port -> port.queue().end());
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
            if (!port.away() && port.queue().frames() == 0 && !port.queue().exhausted()) {
                waits.add("samples from " + describe(port));
            }
        }
        for (Port port : outputs()) {
            if (!port.away() && (port.queue().frames() > 0 || !port.connected())) {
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
        for (Port port : inputs) {
            while (port.queue().awaitFrames() == 0) {
                if (ending.reached() || anInputIsExhausted()) {
                    return false;
                }
            }
        }
        for (Port port : outputs) {
            while (port.queue().awaitRoom() == 0) {
                if (ending.reached()) {
                    return false;
                }
            }
        }
        return !ending.reached();
    }

    private boolean anInputIsExhausted() {
        boolean exhausted = false;
        for (Port port : inputs) {
            if (port.queue().exhausted()) {
                exhausted = true;
                // An absent radio's silence ends because another input did, and that one has the reason.
                if (!port.away()) {
                    departure = port.departure();
                    break;
                }
            }
        }
        return exhausted;
    }

    private int commonFrames() {
        int frames = blockFrames;
        for (Port port : inputs) {
            frames = Math.min(frames, port.queue().frames());
        }
        for (Port port : outputs) {
            frames = Math.min(frames, port.queue().room());
        }
        return frames;
    }

    @Override
    public void close() {
        stage.close();
    }
}

package dev.rayfade.internal.timeline;

import dev.rayfade.spi.DeviceBackend;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Route;
import dev.rayfade.spi.Wire;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the timelines of any number of routes through one {@link Pipeline}. */
public final class DeviceRunner implements AutoCloseable {
    /** Below this a launch costs more than overlapping its transfers saves. */
    private static final int MIN_SPLIT_FRAMES = 8192;

    private final List<Leg> legs;
    private final Timeline.Stretch[] stretches;
    private final int[] lagFrames;
    private final Pipeline pipeline;

    /** An emulator's work between two radios, which are numbered as in a {@link Route}. */
    public record Leg(Setup setup, int from, int to) {}

    /** Takes legs that are all set up for the same device. */
    public DeviceRunner(List<Leg> legs, int blockFrames) {
        this.legs = List.copyOf(legs);
        stretches = legs.stream().map(leg -> leg.setup().first()).toArray(Timeline.Stretch[]::new);
        lagFrames = legs.stream().mapToInt(this::lagFrames).toArray();
        Setup first = legs.get(0).setup();
        pipeline = ((DeviceBackend) first.backend()).openPipeline(first.device(), routes(), blockFrames);
    }

    /** Takes one emulator's work, in blocks short enough that the transfers of a typical call overlap its kernels. */
    public DeviceRunner(Setup setup) {
        this(
                List.of(new Leg(setup, 0, 0)),
                Math.max(MIN_SPLIT_FRAMES, setup.job().blockFrames() / 2));
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    /** Makes the blocks, as {@link Pipeline#connect} does, and closes this if that fails. */
    public List<Pipeline.Block> connect(List<Wire> inputs, List<Wire> outputs, int blocks) {
        try {
            return pipeline.connect(inputs, outputs, blocks);
        } catch (RuntimeException | OutOfMemoryError e) {
            close();
            throw e;
        }
    }

    /**
     * Sends a block on its way, without waiting.
     *
     * @param position the frame of the stream at which it starts
     * @param validFrames how many frames of input it holds; the rest are silence
     * @param unwantedFrames how many frames at the start need no output
     */
    public void submit(Pipeline.Block block, long position, int frames, int validFrames, int unwantedFrames) {
        for (int i = 0; i < stretches.length; i++) {
            legs.get(i).setup().timeline().checkReach(originSample(i) + position + frames);
        }
        pipeline.upload(block, validFrames, frames);
        int from = unwantedFrames;
        do {
            int to = from + enter(position + from, frames - from);
            pipeline.convolve(position + from, from, to);
            from = to;
        } while (from < frames);
        pipeline.download();
    }

    @Override
    public void close() {
        pipeline.close();
    }

    /** Moves every leg to its stretch at a frame, and returns for how many of some frames they all hold. */
    private int enter(long position, int frames) {
        boolean changed = false;
        int held = frames;
        for (int i = 0; i < stretches.length; i++) {
            long sample = originSample(i) + position;
            if (!stretches[i].holds(sample)) {
                Timeline.Stretch next = legs.get(i).setup().timeline().containing(sample);
                changed |= !next.retunes(stretches[i]) || !next.impairments().equals(stretches[i].impairments());
                if (!changed) {
                    pipeline.retune(i, next.rays());
                }
                stretches[i] = next;
            }
            held = (int) (Math.min(sample + held, stretches[i].end()) - sample);
        }
        if (changed) {
            pipeline.replan(routes());
        }
        return held;
    }

    private List<Route> routes() {
        return IntStream.range(0, stretches.length)
                .mapToObj(i -> {
                    Leg leg = legs.get(i);
                    return new Route(
                            leg.from(),
                            leg.to(),
                            leg.setup().job(stretches[i]),
                            stretches[i].impairments().frequencyOffsetHz(),
                            originSample(i),
                            lagFrames[i],
                            leg.setup().timeline().historyFrames());
                })
                .toList();
    }

    private long originSample(int leg) {
        return legs.get(leg).setup().originSample() - lagFrames[leg];
    }

    private int lagFrames(Leg leg) {
        int slowest = legs.stream()
                .filter(other -> other.to() == leg.to())
                .mapToInt(other -> other.setup().timeline().latencySamples())
                .max()
                .orElseThrow();
        return slowest - leg.setup().timeline().latencySamples();
    }
}

package dev.rayfade.internal.timeline;

import dev.rayfade.spi.Job;
import java.util.List;
import java.util.stream.Stream;

/**
 * The runners for the blocks of one signal. For a light channel, handing samples from core to core takes as long as
 * convolving them. So each thread gets a runner, which can take any block if it is given the frames before it.
 *
 * @param runners at least one; a single one must get every block, in order
 * @param blockFrames the most frames to give one at a time
 * @param historyFrames the frames before a block to {@link Runner#prime} with; 0 for a single runner
 */
public record Segments(List<Runner> runners, int blockFrames, int historyFrames) implements AutoCloseable {
    // Beyond these, threads gain more from sharing the channel's gains and tables than from keeping the samples.
    private static final int MAX_PAIRS = 8;
    private static final int MAX_RAYS = 8192;
    private static final int MAX_HISTORY_FRAMES = 1024;

    /** Keeps an emulator's runner, or shares its threads and its block among new ones. */
    public static Segments of(Setup setup, Runner whole) {
        Job job = setup.job();
        int blockFrames = job.blockFrames() / job.threads();
        int historyFrames = setup.timeline().historyFrames();
        boolean light = job.rays().pairs() <= MAX_PAIRS
                && job.rays().count() <= MAX_RAYS
                && historyFrames <= MAX_HISTORY_FRAMES;
        boolean still = whole instanceof HostRunner && setup.timeline() instanceof Still;
        if (job.threads() == 1 || !light || !still || blockFrames <= historyFrames) {
            return new Segments(List.of(whole), job.blockFrames(), 0);
        }
        Job alone = job.with(whole.method()).alone(blockFrames);
        Setup share = new Setup(setup.timeline(), alone, setup.startSample(), setup.backend(), setup.device());
        return new Segments(Stream.generate(share::open).limit(job.threads()).toList(), blockFrames, historyFrames);
    }

    /** Leaves an emulator's own runner open. */
    @Override
    public void close() {
        if (runners.size() > 1) {
            runners.forEach(Runner::close);
        }
    }
}

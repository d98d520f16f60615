package dev.rayfade.drift;

import dev.rayfade.Delays;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.PathDelays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a drifting channel on any back end, by giving it each epoch's rays in turn. */
public final class DriftingConvolver implements Convolver {
    private final Job initial;
    private final Delays tapDelays;
    private final Epochs epochs;
    private final int historyFrames;
    private final Function<Job, Convolver> backend;
    private Epochs.Epoch epoch;
    private Convolver convolver;

    /**
     * Opens the back end for the first epoch.
     *
     * @param initial the job for the drop as it is at time 0
     * @param offsetSeconds the channel's time at sample 0
     * @param exact whether to evaluate the geometry at every sample, as the reference does
     */
    public DriftingConvolver(
            Motion motion,
            Job initial,
            Delays delays,
            long firstSample,
            double offsetSeconds,
            boolean exact,
            Function<Job, Convolver> backend) {
        this.initial = initial;
        this.backend = backend;
        tapDelays = motion.delaysDrift() ? Delays.NEAREST : delays;
        epochs = new Epochs(motion, initial, delays, offsetSeconds, exact);
        historyFrames = epochs.historyFrames();
        epochs.checkReach(firstSample);
        epoch = epochs.containing(firstSample);
        convolver = open(epoch.rays());
    }

    public int latencySamples() {
        return epochs.latencySamples();
    }

    public int historyFrames() {
        return historyFrames;
    }

    @Override
    public Method method() {
        return convolver.method();
    }

    @Override
    public void convolve(InputWindow in, long from, long to, float[] out) {
        epochs.checkReach(to);
        for (long sample = from; sample < to; sample = epoch.end()) {
            if (sample < epoch.start() || sample >= epoch.end()) {
                Epochs.Epoch next = epochs.containing(sample);
                retune(next.rays());
                epoch = next;
            }
            convolver.convolve(in, sample, Math.min(to, epoch.end()), out);
        }
    }

    @Override
    public void retune(Rays rays) {
        if (differOnlyInGains(rays, epoch.rays())) {
            convolver.retune(rays);
        } else {
            Convolver replaced = convolver;
            convolver = open(rays);
            replaced.close();
        }
    }

    @Override
    public void close() {
        convolver.close();
    }

    private Convolver open(Rays rays) {
        PathDelays delays = PathDelays.of(rays, initial.sampleRateHz(), tapDelays);
        return backend.apply(new Job(
                rays,
                initial.sampleRateHz(),
                delays,
                initial.method(),
                initial.accuracyDb(),
                initial.noise(),
                initial.threads(),
                initial.blockFrames()));
    }

    private static boolean differOnlyInGains(Rays a, Rays b) {
        return a.paths() == b.paths()
                && a.count() == b.count()
                && IntStream.range(0, a.paths()).allMatch(path -> a.delaySeconds(path) == b.delaySeconds(path))
                && IntStream.range(0, a.count()).allMatch(ray -> a.dopplerHz(ray) == b.dopplerHz(ray));
    }
}

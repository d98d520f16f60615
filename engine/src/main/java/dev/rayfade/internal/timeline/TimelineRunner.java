package dev.rayfade.internal.timeline;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.timeline.Timeline.Stretch;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a timeline on any back end, by giving it each stretch in turn. Within a stretch it allocates nothing. */
public final class TimelineRunner implements AutoCloseable {
    private final Timeline timeline;
    private final Job initial;
    private final Function<Job, Convolver> backend;
    private Stretch stretch;
    private @Nullable FrequencyShift shift;
    private Convolver convolver;

    /**
     * Opens the back end for the first stretch.
     *
     * @param initial gives the settings that all stretches share
     */
    public TimelineRunner(Timeline timeline, Job initial, long firstSample, Function<Job, Convolver> backend) {
        this.timeline = timeline;
        this.initial = initial;
        this.backend = backend;
        timeline.checkReach(firstSample);
        stretch = timeline.containing(firstSample);
        shift = shift(stretch);
        convolver = open(stretch);
    }

    /** Returns the method of the latest stretch. */
    public Method method() {
        return convolver.method();
    }

    /** Makes the output, impairments included, for all the frames of a call. */
    public void run(InputWindow in, float[] out) {
        timeline.checkReach(in.endSample());
        for (long sample = in.firstSample(); sample < in.endSample(); sample = stretch.end()) {
            if (sample < stretch.start() || sample >= stretch.end()) {
                enter(timeline.containing(sample));
            }
            long end = Math.min(in.endSample(), stretch.end());
            convolver.convolve(in, sample, end, out);
            if (shift != null) {
                shift.apply(out, (int) (sample - in.firstSample()), sample, (int) (end - sample));
            }
        }
    }

    @Override
    public void close() {
        convolver.close();
    }

    private void enter(Stretch next) {
        if (next.impairments().noise().equals(stretch.impairments().noise())
                && differOnlyInGains(next.rays(), stretch.rays())) {
            convolver.retune(next.rays());
        } else {
            Convolver replaced = convolver;
            convolver = open(next);
            replaced.close();
        }
        if (next.impairments().frequencyOffsetHz() != stretch.impairments().frequencyOffsetHz()) {
            shift = shift(next);
        }
        stretch = next;
    }

    private Convolver open(Stretch next) {
        return backend.apply(new Job(
                next.rays(),
                initial.sampleRateHz(),
                next.delays(),
                initial.method(),
                initial.accuracyDb(),
                next.impairments().noise(),
                initial.threads(),
                initial.blockFrames()));
    }

    private @Nullable FrequencyShift shift(Stretch next) {
        double hz = next.impairments().frequencyOffsetHz();
        return hz == 0
                ? null
                : new FrequencyShift(hz / initial.sampleRateHz(), next.rays().rxAntennas());
    }

    private static boolean differOnlyInGains(Rays a, Rays b) {
        return a.paths() == b.paths()
                && a.count() == b.count()
                && IntStream.range(0, a.paths()).allMatch(path -> a.delaySeconds(path) == b.delaySeconds(path))
                && IntStream.range(0, a.count()).allMatch(ray -> a.dopplerHz(ray) == b.dopplerHz(ray));
    }
}

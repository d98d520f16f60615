package dev.rayfade;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.drift.Motion;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.choice.Chooser;
import dev.rayfade.internal.choice.Workload;
import dev.rayfade.spi.RaySummer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples path gains H_p(t) at a fixed rate. Every value is a full sum over the rays, with no interpolation, so any
 * rate works, also one below the Doppler shift. An instance serves any number of channels, on one thread at a time.
 */
public final class Coefficients implements AutoCloseable {
    /** The most paths × antenna pairs in one sum of a drifting channel's snapshots. */
    private static final int DRIFT_BATCH_ROWS = 8192;

    /** The most rays × antenna pairs in it: about 6 MB. */
    private static final int DRIFT_BATCH_GAINS = 1 << 18;

    private final double rateHz;
    private final double startTimeSeconds;
    private final Backends.Choice choice;
    private final RaySummer summer;
    private boolean closed;

    private Coefficients(Builder settings, Backends.Choice choice) {
        rateHz = settings.rateHz;
        startTimeSeconds = settings.startTimeSeconds;
        this.choice = choice;
        summer = Backends.named(choice.device().backend()).openSummer(choice.device());
    }

    /** Starts to describe a sampler that takes {@code rateHz} time samples a second, above 0. */
    public static Builder at(double rateHz) {
        return new Builder(Check.positive("the rate in Hz", rateHz, Limits.MAX_FREQUENCY_HZ));
    }

    /**
     * Returns one channel's gains as {@code [rx][tx][path][time][re, im]}, the last axis running fastest.
     *
     * @param firstSample the index of the first time sample, from 0 to 2⁶⁰, counted from the start time
     * @param timeSamples how many; they may span up to 10⁹ s
     */
    public float[] sample(Channel channel, long firstSample, int timeSamples) {
        List<Rays> batch = compile(List.of(channel), firstSample, timeSamples);
        float[] out = new float[floatsFor(batch, timeSamples)];
        sum(batch, firstSample, timeSamples, out);
        return out;
    }

    /**
     * Writes the gains of many channels, one after another, each as in {@link #sample(Channel, long, int)}. They must
     * have the same numbers of antennas and paths. OpenCL sums many channels in one launch.
     */
    public void sample(List<? extends Channel> channels, long firstSample, int timeSamples, float[] out) {
        List<Rays> batch = compile(channels, firstSample, timeSamples);
        int floats = floatsFor(batch, timeSamples);
        if (out.length < floats) {
            throw new BadInputException("the output holds " + out.length + " floats, but " + floats + " are needed");
        }
        sum(batch, firstSample, timeSamples, out);
    }

    private List<Rays> compile(List<? extends Channel> channels, long firstSample, int timeSamples) {
        if (closed) {
            throw new IllegalStateException("the sampler is closed");
        }
        Check.range("the index of the first time sample", firstSample, 0, Check.MAX_SAMPLE_INDEX);
        Check.range("the number of time samples", timeSamples, 0, Integer.MAX_VALUE);
        Check.range(
                "the time that the samples span in seconds",
                Math.max(0, timeSamples - 1) / rateHz,
                0,
                Check.MAX_TIME_SECONDS);
        List<Rays> batch = new ArrayList<>(channels.size());
        for (Channel channel : channels) {
            batch.add(channel.rays().advancedBy(startTimeSeconds));
        }
        return batch;
    }

    private void sum(List<Rays> batch, long firstSample, int timeSamples, float[] out) {
        if (timeSamples == 0) {
            return;
        }
        List<Optional<Motion>> motions = batch.stream().map(Motion::of).toList();
        if (motions.contains(Optional.empty())) {
            summer.sum(batch, rateHz, firstSample, timeSamples, out);
        }
        for (int i = 0; i < motions.size(); i++) {
            Rays initial = batch.get(i);
            int at = 2 * i * initial.pairs() * initial.paths() * timeSamples;
            motions.get(i).ifPresent(motion -> sumDrifting(motion, initial, firstSample, timeSamples, out, at));
        }
    }

    /** Every time sample has rays of its own, so a run of times is summed as a batch of channels. */
    private void sumDrifting(Motion motion, Rays initial, long firstSample, int timeSamples, float[] out, int outAt) {
        int rows = initial.pairs() * initial.paths();
        int most = Math.min(DRIFT_BATCH_ROWS / rows, DRIFT_BATCH_GAINS / (initial.pairs() * initial.count()));
        int step = Math.max(1, Math.min(timeSamples, most));
        float[] sums = new float[2 * rows * step];
        for (int done = 0; done < timeSamples; done += step) {
            List<Rays> snapshots = IntStream.range(done, Math.min(timeSamples, done + step))
                    .mapToObj(time -> motion.snapshot((firstSample + time) / rateHz))
                    .toList();
            summer.sum(snapshots, rateHz, 0, 1, sums);
            for (int i = 0; i < rows * snapshots.size(); i++) {
                System.arraycopy(sums, 2 * i, out, outAt + 2 * (i % rows * timeSamples + done + i / rows), 2);
            }
        }
    }

    /** Returns where the sums run, and why there. */
    public Backends.Choice choice() {
        return choice;
    }

    /** Releases the device. After that, sampling throws {@link IllegalStateException}. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            summer.close();
        }
    }

    private static int floatsFor(List<Rays> batch, int timeSamples) {
        double floats = 0;
        for (Rays rays : batch) {
            Rays first = batch.get(0);
            if (rays.rxAntennas() != first.rxAntennas()
                    || rays.txAntennas() != first.txAntennas()
                    || rays.paths() != first.paths()) {
                throw new BadInputException(
                        "channels sampled together must have the same numbers of antennas and paths");
            }
            floats += 2.0 * rays.pairs() * rays.paths() * timeSamples;
        }
        return Check.arrayLength("the coefficients asked for in one call", floats);
    }

    /** The settings of a sampler. Each setter changes this builder and returns it. It can open many samplers. */
    public static final class Builder {
        private final double rateHz;
        private double startTimeSeconds;
        private String backend = Backends.AUTO;
        private @Nullable String device;

        private Builder(double rateHz) {
            this.rateHz = rateHz;
        }

        /** Sets the channel's time at sample 0, from 0 (the default) to 10⁹ s. */
        public Builder startTimeSeconds(double seconds) {
            startTimeSeconds = Check.startTime(seconds);
            return this;
        }

        /** Sets the back end: {@code auto} (the default), {@code opencl}, {@code vector} or {@code scalar}. */
        public Builder backend(String name) {
            backend = Objects.requireNonNull(name, "the back end");
            return this;
        }

        /** Sets the device by its index or part of its name. The default, null, prefers a GPU. */
        public Builder device(@Nullable String indexOrName) {
            device = indexOrName;
            return this;
        }

        /**
         * Takes the device.
         *
         * @throws BackendException if the back end cannot run here
         */
        public Coefficients open() {
            return Chooser.open(backend, device, Workload.UNKNOWN, choice -> new Coefficients(this, choice));
        }
    }
}

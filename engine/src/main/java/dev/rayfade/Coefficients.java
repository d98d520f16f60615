package dev.rayfade;

import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.choice.Chooser;
import dev.rayfade.internal.choice.Workload;
import dev.rayfade.internal.sum.Sampler;
import dev.rayfade.spi.RaySummer;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Samples path gains H_p(t) at a fixed rate. Every value is a full sum over the rays, with no interpolation, so any
 * rate works, also one below the Doppler shift. An instance serves any number of channels, on one thread at a time.
 */
public final class Coefficients implements AutoCloseable {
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
        float[] out = new float[floatsFor(List.of(channel), Channels.paths(channel), firstSample, timeSamples)];
        sample(List.of(channel), firstSample, timeSamples, out);
        return out;
    }

    /**
     * Writes the gains of many channels, one after another, each as in {@link #sample(Channel, long, int)}. They must
     * have the same numbers of antennas and paths. OpenCL sums many channels in one launch.
     */
    public void sample(List<? extends Channel> channels, long firstSample, int timeSamples, float[] out) {
        if (channels.stream().mapToInt(Channels::paths).distinct().count() > 1) {
            throw new BadInputException(
                    "channels sampled together must have the same numbers of antennas and paths, unless you"
                            + " give the paths to pad them to");
        }
        sample(channels, channels.isEmpty() ? 0 : Channels.paths(channels.get(0)), firstSample, timeSamples, out);
    }

    /** The same for channels of up to so many paths. Those with fewer are padded with gains of 0. */
    public void sample(List<? extends Channel> channels, int paths, long firstSample, int timeSamples, float[] out) {
        Sampler sampler = sampler();
        List<Channel> all = List.copyOf(channels);
        int floats = floatsFor(all, paths, firstSample, timeSamples);
        if (out.length < floats) {
            throw new BadInputException("the output holds " + out.length + " floats, but " + floats + " are needed");
        }
        if (floats > 0) {
            Channel first = all.get(0);
            SumPlan plan = new SumPlan(
                    all.size(),
                    first.rxAntennas(),
                    first.txAntennas(),
                    paths,
                    rateHz,
                    startTimeSeconds,
                    firstSample,
                    timeSamples,
                    0,
                    0);
            sampler.sample(plan, all::get, FloatBuffer.wrap(out), Sampler.noSpectra());
        }
    }

    Sampler sampler() {
        if (closed) {
            throw new IllegalStateException("the sampler is closed");
        }
        return new Sampler(summer);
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

    private int floatsFor(List<Channel> channels, int paths, long firstSample, int timeSamples) {
        SumPlan.checkTimes(rateHz, firstSample, timeSamples);
        double floats = 0;
        for (Channel channel : channels) {
            Channel first = channels.get(0);
            if (channel.rxAntennas() != first.rxAntennas() || channel.txAntennas() != first.txAntennas()) {
                throw new BadInputException(
                        "channels sampled together must have the same numbers of antennas and paths");
            }
            Check.range("the number of paths to pad to", paths, Channels.paths(channel), Limits.MAX_PATHS);
            floats += 2.0 * first.rxAntennas() * first.txAntennas() * paths * timeSamples;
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

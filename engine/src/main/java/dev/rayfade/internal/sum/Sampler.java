package dev.rayfade.internal.sum;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.drift.Motion;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Course;
import dev.rayfade.internal.Hidden;
import dev.rayfade.spi.RaySummer;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.function.IntFunction;

/** Takes a run of channels to a back end, and those that drift as their snapshots. It is for one thread at a time. */
public final class Sampler {
    /** The most paths × antenna pairs in one run of a drifting channel's snapshots. */
    private static final int DRIFT_RUN_ROWS = 8192;

    private static final Access ACCESS = Hidden.load("dev.rayfade.SamplerAccess", Access.class);

    private final RaySummer summer;

    /** Reaches the sampler behind the public one. */
    public interface Access {
        Sampler of(Coefficients coefficients);
    }

    public Sampler(RaySummer summer) {
        this.summer = summer;
    }

    /** Returns the sampler on the device of an open {@link Coefficients}. */
    public static Sampler of(Coefficients coefficients) {
        return ACCESS.of(coefficients);
    }

    /** Returns a buffer for the spectra of a plan without subcarriers. */
    public static FloatBuffer noSpectra() {
        return FloatBuffer.allocate(0);
    }

    /**
     * Fills the buffers as a {@link RaySummer} does.
     *
     * @param channels is asked for each of the plan's channels once and in order, so it may draw them then
     */
    public void sample(SumPlan plan, IntFunction<? extends Channel> channels, FloatBuffer gains, FloatBuffer spectra) {
        boolean started = false;
        for (int i = 0; i < plan.channels(); i++) {
            started = add(channels.apply(i), plan, gains, spectra, started);
        }
        if (started) {
            summer.finish();
        }
    }

    /** Returns whether the summer is in a run afterwards, which it is after a channel that holds still. */
    private boolean add(Channel channel, SumPlan plan, FloatBuffer gains, FloatBuffer spectra, boolean started) {
        if (Motion.of(channel).isEmpty() && Channels.trace(channel).isEmpty()) {
            if (!started) {
                summer.start(plan, gains, spectra);
            }
            summer.add(channel);
            return true;
        }
        if (started) {
            summer.finish();
        }
        int at = gains.position();
        sumDrifting(channel.rays().advancedBy(plan.startTimeSeconds()), plan, gains, at);
        gains.position(at + plan.gainFloats());
        if (plan.subcarriers() > 0) {
            new FrequencyResponse(plan).append(channel, gains, at, spectra);
        }
        return false;
    }

    /** Every time has rays of its own, so a span of times is summed as a run of channels. */
    private void sumDrifting(Rays initial, SumPlan plan, FloatBuffer gains, int at) {
        Course motion = Channels.course(initial).orElseThrow();
        Channels.trace(initial)
                .ifPresent(trace -> trace.checkReach((plan.firstSample() + plan.times() - 1) / plan.rateHz()));
        int rows = plan.pairs() * plan.paths();
        int span = Math.max(1, Math.min(plan.times(), DRIFT_RUN_ROWS / rows));
        SumPlan snapshots = new SumPlan(span, plan.rx(), plan.tx(), plan.paths(), plan.rateHz(), 0, 0, 1, 0, 0);
        float[] sums = new float[2 * rows * span];
        for (int done = 0; done < plan.times(); done += span) {
            int count = Math.min(span, plan.times() - done);
            summer.start(snapshots, FloatBuffer.wrap(sums), noSpectra());
            for (int time = done; time < done + count; time++) {
                summer.add(motion.snapshot((plan.firstSample() + time) / plan.rateHz()));
            }
            summer.finish();
            for (int i = 0; i < rows * count; i++) {
                gains.put(at + 2 * (i % rows * plan.times() + done + i / rows), sums, 2 * i, 2);
            }
        }
    }
}

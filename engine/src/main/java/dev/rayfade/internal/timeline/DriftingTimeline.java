package dev.rayfade.internal.timeline;

import dev.rayfade.Delays;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Course;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.Job;

/** What holds for a drifting channel however it is cut into stretches: its latency, its reach and its delays. */
abstract class DriftingTimeline implements Timeline {
    final Course motion;
    final Impairments impairments;
    final Job job;
    final Delays delays;
    private final int filterLatencySamples;
    private final int latencySamples;

    DriftingTimeline(Course motion, Impairments impairments, Job job, Delays delays) {
        this.motion = motion;
        this.impairments = impairments;
        this.job = job;
        this.delays = delays;
        filterLatencySamples = delays == Delays.EXACT ? FractionalDelay.LATENCY_SAMPLES : 0;
        latencySamples = motion.delaysDrift()
                ? (int) Math.ceil(-motion.earliestDelaySeconds() * job.sampleRateHz()) + filterLatencySamples
                : job.delays().latencySamples();
    }

    @Override
    public final int latencySamples() {
        return latencySamples;
    }

    @Override
    public final int historyFrames() {
        if (!motion.delaysDrift()) {
            return job.delays().historyFrames();
        }
        double samples =
                Math.ceil(motion.latestDelaySeconds() * job.sampleRateHz()) + latencySamples + FractionalDelay.TAPS;
        return (int) Check.range("the longest drifting delay in samples", samples, 0, Limits.MAX_DELAY_SAMPLES);
    }

    @Override
    public final double maxDopplerHz() {
        // A ray that drifts can turn to any angle, whatever its shift is at time 0.
        return motion.maxDopplerHz();
    }

    @Override
    public final void checkReach(long sample) {
        motion.checkReach(seconds(sample - 1));
    }

    final double seconds(long sample) {
        return sample / job.sampleRateHz();
    }

    /** Returns a path's drifting delay as it is applied at a sample: with the latency, and rounded if delays are. */
    final double delaySamples(int path, long sample) {
        return applied(motion.delaySeconds(path, seconds(sample)));
    }

    /** Returns the least of a path's {@link #delaySamples} from one sample to another, both included. */
    final double leastDelaySamples(int path, long first, long last) {
        return applied(motion.leastDelaySeconds(path, seconds(first), seconds(last)));
    }

    /** Returns the greatest. The distance from a straight line to a scatterer has no peak, so it is at one end. */
    final double greatestDelaySamples(int path, long first, long last) {
        return Math.max(delaySamples(path, first), delaySamples(path, last));
    }

    private double applied(double delaySeconds) {
        // Only a rounding error could take it below the filter's own latency.
        double samples = Math.max(filterLatencySamples, delaySeconds * job.sampleRateHz() + latencySamples);
        return delays == Delays.EXACT ? samples : Math.floor(samples + 0.5);
    }
}

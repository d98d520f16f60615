package dev.rayfade.internal.timeline;

import dev.rayfade.Delays;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Course;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.PathDelays;

/**
 * A channel at one sample rate, as stretches of samples over which rays and impairments hold. Antenna counts and
 * latency are the same in all of them. It is for one thread at a time.
 */
public interface Timeline {
    /** A range of samples, and what holds for them. */
    final class Stretch {
        private final Rays rays;
        private final PathDelays delays;
        private final Impairments impairments;
        private long start;
        private long end;

        /**
         * Takes the samples {@code start} up to {@code end}.
         *
         * @param rays fixed rays, whose phases count from sample 0 and not from the start
         * @param delays their delays as filters, which include the timeline's latency
         */
        Stretch(long start, long end, Rays rays, PathDelays delays, Impairments impairments) {
            this.start = start;
            this.end = end;
            this.rays = rays;
            this.delays = delays;
            this.impairments = impairments;
        }

        long start() {
            return start;
        }

        long end() {
            return end;
        }

        Rays rays() {
            return rays;
        }

        PathDelays delays() {
            return delays;
        }

        Impairments impairments() {
            return impairments;
        }

        /** Reuses this stretch for other samples, once its rays have their gains. */
        Stretch moveTo(long newStart, long newEnd) {
            start = newStart;
            end = newEnd;
            return this;
        }

        boolean holds(long sample) {
            return sample >= start && sample < end;
        }

        /** Returns whether a back end that runs another stretch can convolve this one with no more than its gains. */
        boolean retunes(Stretch other) {
            if (other == this) {
                return true;
            }
            Rays theirs = other.rays;
            boolean same = impairments.noise().equals(other.impairments.noise())
                    && rays.paths() == theirs.paths()
                    && rays.count() == theirs.count();
            for (int path = 0; same && path < rays.paths(); path++) {
                same = rays.delaySeconds(path) == theirs.delaySeconds(path);
            }
            for (int ray = 0; same && ray < rays.count(); ray++) {
                same = rays.dopplerHz(ray) == theirs.dopplerHz(ray);
            }
            return same;
        }
    }

    /**
     * Returns a channel's timeline.
     *
     * @param job holds the channel, as rays that may drift
     * @param exact whether to evaluate whatever changes at every sample, as the reference does
     */
    static Timeline of(Job job, Impairments impairments, Delays delays, boolean exact) {
        return Channels.course(job.rays())
                .map(motion -> of(motion, job, impairments, delays, exact))
                .orElseGet(() ->
                        new Still(new Stretch(Long.MIN_VALUE, Long.MAX_VALUE, job.rays(), job.delays(), impairments)));
    }

    /** Returns the timeline of the job's paths on a course. */
    static Timeline of(Course course, Job job, Impairments impairments, Delays delays, boolean exact) {
        return exact ? new Snapshots(course, impairments, job, delays) : new Epochs(course, impairments, job, delays);
    }

    /**
     * Returns the stretch of a sample, which does not depend on what was asked before. The next call may reuse it, and
     * change its range and its rays' gains.
     */
    Stretch containing(long sample);

    /** Returns the delay that is added to every path to keep it causal. */
    int latencySamples();

    /** Returns how many earlier frames any stretch reaches back. */
    int historyFrames();

    /** Returns the largest Doppler shift that the channel can have at any time. */
    double maxDopplerHz();

    /** Refuses to run up to a sample if those before it pass the timeline's end. */
    default void checkReach(long sample) {}
}

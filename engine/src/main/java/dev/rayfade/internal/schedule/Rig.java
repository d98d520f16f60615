package dev.rayfade.internal.schedule;

import dev.rayfade.Delays;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Course;
import dev.rayfade.internal.timeline.Impairments;
import dev.rayfade.internal.timeline.Setup;
import dev.rayfade.internal.timeline.Timeline;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Noise;
import dev.rayfade.spi.PathDelays;
import org.jspecify.annotations.Nullable;

/**
 * All about an emulator that never changes.
 *
 * @param first the setup for its first conditions
 * @param offsetSeconds the part of the start time that lies between two samples
 */
public record Rig(Setup first, Delays delays, double offsetSeconds) {
    double sampleRateHz() {
        return first.job().sampleRateHz();
    }

    int blockFrames() {
        return first.job().blockFrames();
    }

    int rxAntennas() {
        return first.job().rays().rxAntennas();
    }

    int txAntennas() {
        return first.job().rays().txAntennas();
    }

    long sample(long frame) {
        return first.startSample() + frame;
    }

    /** Returns the time of a channel that has never changed its speed. */
    double seconds(long frame) {
        return sample(frame) / sampleRateHz() + offsetSeconds;
    }

    /**
     * Returns a setup whose first output is this frame's.
     *
     * @param course what the rays do; null for what they do by themselves
     */
    Setup setup(Rays given, @Nullable Course course, Noise noise, long frame) {
        Rays rays = Channels.atRate(given, sampleRateHz(), delays);
        Job like = first.job();
        Job job = new Job(
                rays,
                sampleRateHz(),
                PathDelays.of(rays, sampleRateHz(), delays),
                like.method(),
                like.accuracyDb(),
                noise,
                like.threads(),
                blockFrames(),
                false);
        Impairments impairments = new Impairments(noise, 0);
        boolean exact = first.backend() instanceof HostBackend host && host.exact();
        Timeline timeline = course == null
                ? Timeline.of(job, impairments, delays, exact)
                : Timeline.of(course, job, impairments, delays, exact);
        return new Setup(timeline, job, sample(frame) + timeline.latencySamples(), first.backend(), first.device());
    }
}

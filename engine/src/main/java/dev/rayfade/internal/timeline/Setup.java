package dev.rayfade.internal.timeline;

import dev.rayfade.Device;
import dev.rayfade.spi.Backend;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.Job;

/**
 * All that one emulator runs, and where.
 *
 * @param job gives the settings that all stretches share
 * @param startSample the timeline's sample at frame 0 of the stream, before the latency
 */
public record Setup(Timeline timeline, Job job, long startSample, Backend backend, Device device) {
    /** Takes the threads or the device. */
    public Runner open() {
        return backend instanceof HostBackend host ? new HostRunner(this, host) : new ArrayRunner(this);
    }

    /** Returns the sample that is made for frame 0. */
    long originSample() {
        return startSample - timeline.latencySamples();
    }

    Timeline.Stretch first() {
        timeline.checkReach(startSample);
        return timeline.containing(startSample);
    }

    Job job(Timeline.Stretch stretch) {
        return new Job(
                stretch.rays(),
                job.sampleRateHz(),
                stretch.delays(),
                job.method(),
                job.accuracyDb(),
                stretch.impairments().noise(),
                job.threads(),
                job.blockFrames(),
                timeline instanceof Still);
    }
}

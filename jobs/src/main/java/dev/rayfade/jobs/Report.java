package dev.rayfade.jobs;

import dev.rayfade.Device;

/**
 * An account of a finished job. The setting {@code report} writes the same as JSON.
 *
 * @param device where it ran
 * @param method {@code fir} or {@code fft}; {@code sum} for drops
 * @param frames the frames passed, or the time samples summed over the drops
 * @param engineSeconds the time inside the engine, without I/O
 * @param wallSeconds the time for the whole job
 * @param latencySamples the delay filter's latency, which a file job has removed from its output
 * @param clipped the values that were too large for the output's datatype
 */
public record Report(
        Device device,
        String method,
        long frames,
        double engineSeconds,
        double wallSeconds,
        int latencySamples,
        long clipped) {}

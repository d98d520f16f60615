package dev.rayfade.spi;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;

/**
 * Everything that a back end needs to know about one emulator.
 *
 * @param rays the channel, whose time at sample index n is n / sampleRateHz
 * @param sampleRateHz the signal's rate
 * @param delays each path's delay as a filter
 * @param method the method asked for
 * @param accuracyDb the bound on the NMSE
 * @param noise what to add to the output
 * @param threads the most host threads to use
 * @param blockFrames the size of a typical call
 * @param steady whether the rays hold for good, so that the back end is never retuned
 */
public record Job(
        Rays rays,
        double sampleRateHz,
        PathDelays delays,
        Method method,
        double accuracyDb,
        Noise noise,
        int threads,
        int blockFrames,
        boolean steady) {

    /** Returns the same job for rays with the same paths, in calls of another size. */
    Job with(Rays other, int frames) {
        return new Job(other, sampleRateHz, delays, method, accuracyDb, noise, threads, frames, steady);
    }

    /** Returns the same job by another method. */
    public Job with(Method other) {
        return new Job(rays, sampleRateHz, delays, other, accuracyDb, noise, threads, blockFrames, steady);
    }

    /** Returns the same job for one thread, in calls of another size. */
    public Job alone(int frames) {
        return new Job(rays, sampleRateHz, delays, method, accuracyDb, noise, 1, frames, steady);
    }

    /** Returns the fastest ray's phase step. */
    public double radiansPerSample() {
        return 2 * Math.PI * rays.maxDopplerHz() / sampleRateHz;
    }

    /**
     * Returns the largest error that interpolation in time may make, relative to a ray's amplitude. It holds for the
     * fastest ray at the worst sample, with 6 dB in hand for stretches where the rays cancel and their errors do not.
     */
    public double tolerance() {
        return 0.5 * Math.pow(10, accuracyDb / 20);
    }
}

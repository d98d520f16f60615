package dev.rayfade.io;

/**
 * The figures of one direction of a stream, from its first block to its latest. Block times are those inside the
 * engine.
 *
 * @param name {@code stream}, {@code downlink} or {@code uplink}
 * @param streamSeconds the time on the clock
 * @param lateBlocks in a paced stream, those that began more than a full block after they were due
 * @param clipped values too large for a pipe's datatype
 * @param beyondFullScale values beyond ±1, which a receiver that converts to integers would clip
 */
public record StreamStatus(
        String name,
        double sampleRateHz,
        long frames,
        double streamSeconds,
        double engineSeconds,
        long blocks,
        double medianBlockSeconds,
        double p99BlockSeconds,
        double maxBlockSeconds,
        long lateBlocks,
        long clipped,
        long beyondFullScale) {}

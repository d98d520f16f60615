package dev.rayfade.spi;

import dev.rayfade.channel.Rays;
import java.util.List;

/** Evaluates the sub-path sum at evenly spaced times. */
public interface RaySummer extends AutoCloseable {
    /**
     * Writes {@code [channel][rx][tx][path][time][re, im]} for the times {@code (firstSample + i) / rateHz}.
     *
     * @param batch at least one channel, all with the same numbers of antennas and paths
     */
    void sum(List<Rays> batch, double rateHz, long firstSample, int timeSamples, float[] out);

    @Override
    void close();
}

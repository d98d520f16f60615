package dev.rayfade.spi;

import dev.rayfade.channel.Channel;
import java.nio.FloatBuffer;

/**
 * Evaluates the sub-path sum at evenly spaced times, for a run of channels. They come one at a time, so that a device
 * can work on the earlier ones while the later ones are drawn. A channel's results do not depend on the others.
 */
public interface RaySummer extends AutoCloseable {
    /**
     * Begins a run, and abandons any that was not finished. The buffers are the summer's until {@link #finish}.
     *
     * @param gains gets {@code [channel][rx][tx][path][time][re, im]} from its position on, for at least one time
     * @param spectra gets {@code [channel][rx][tx][time][subcarrier][re, im]} likewise
     */
    void start(SumPlan plan, FloatBuffer gains, FloatBuffer spectra);

    /** Adds a channel that has the plan's antennas and does not drift. */
    void add(Channel channel);

    /** Waits until all results are in the buffers, whose positions then lie after them. */
    void finish();

    @Override
    void close();
}

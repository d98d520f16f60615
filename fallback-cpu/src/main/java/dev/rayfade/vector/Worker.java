package dev.rayfade.vector;

import dev.rayfade.spi.InputWindow;

/** One thread's buffers and kernels. A worker keeps no signal, so any worker can take any stretch of a call. */
interface Worker {
    /**
     * A thread whose share of a call is at least this many times {@link #reuseFrames} gets only whole such stretches.
     */
    int MIN_WHOLE_REUSES = 3;

    /** Returns the most frames that one {@link #convolve} may be asked for, a multiple of {@link #grainFrames()}. */
    int chunkFrames();

    /** Returns the most frames that it puts in a sink's rows at a time. */
    int runFrames();

    /** Returns the grid on which this worker computes. Frames outside a call are computed and thrown away. */
    int grainFrames();

    /** Returns the stretch over which costly results are reused, so that threads do best not to share one. */
    int reuseFrames();

    /** Returns about how much memory this worker holds. */
    long bytes();

    /** Drops all that was worked out from the rays, because their gains have changed. */
    void forgetGains();

    /**
     * Writes whole grains of output, from sample index {@code first} on.
     *
     * @return the frames made: at least one grain, and at most those asked for
     */
    int convolve(InputWindow in, long first, int frames, Sink out);
}

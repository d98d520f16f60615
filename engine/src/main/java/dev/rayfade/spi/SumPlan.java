package dev.rayfade.spi;

import dev.rayfade.internal.Check;

/**
 * What is wanted of a run of channels: their gains at the times {@code startTimeSeconds + (firstSample + i) / rateHz},
 * and perhaps their frequency responses then.
 *
 * @param channels the most channels in the run
 * @param paths the paths in the output; a channel with fewer is padded with gains of 0
 * @param subcarriers the size of the frequency grid, which is centred as by {@code fftshift}; 0 for none
 * @param spacingHz the step of that grid
 */
public record SumPlan(
        int channels,
        int rx,
        int tx,
        int paths,
        double rateHz,
        double startTimeSeconds,
        long firstSample,
        int times,
        int subcarriers,
        double spacingHz) {
    /** Checks the times. */
    public SumPlan {
        checkTimes(rateHz, firstSample, times);
    }

    /** Refuses times at which phases would not be exact. */
    public static void checkTimes(double rateHz, long firstSample, int times) {
        Check.range("the index of the first time sample", firstSample, 0, Check.MAX_SAMPLE_INDEX);
        Check.range("the number of time samples", times, 0, Integer.MAX_VALUE);
        Check.range(
                "the time that the samples span in seconds",
                Math.max(0, times - 1) / rateHz,
                0,
                Check.MAX_TIME_SECONDS);
    }

    public int pairs() {
        return rx * tx;
    }

    /** Returns the floats in one channel's {@code [rx][tx][path][time][re, im]}. */
    public int gainFloats() {
        return 2 * pairs() * paths * times;
    }

    /** Returns the subcarrier that lies on the carrier. */
    public int centre() {
        return subcarriers / 2;
    }
}

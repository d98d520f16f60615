package dev.rayfade.io.internal.drops;

/**
 * Where the channel is sampled in time and in frequency.
 *
 * @param startTimeSeconds the channel's time at the first sample
 * @param subcarriers the size of the frequency grid; 0 for none
 * @param spacingHz the step of that grid
 */
public record Sampling(double rateHz, int timeSamples, double startTimeSeconds, int subcarriers, double spacingHz) {
    /** Returns a subcarrier's offset from the carrier. The grid is centred as by {@code fftshift}. */
    double frequencyHz(int subcarrier) {
        int centre = subcarriers / 2;
        return (subcarrier - centre) * spacingHz;
    }
}

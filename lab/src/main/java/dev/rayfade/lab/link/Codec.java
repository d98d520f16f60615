package dev.rayfade.lab.link;

/**
 * A scheme's transmitter and receiver for one frame's channel. A cell is one carrier of one OFDM symbol; grids are
 * {@code [cell][antenna][re, im]}, and data is {@code [QAM symbol][re, im]}.
 */
interface Codec {
    /** Returns the grid to send. */
    double[] encode(double[] data);

    /** Returns one value for each QAM symbol. This is linear, so signal and noise can pass it apart, once each. */
    double[] combine(double[] received);

    /** Turns combined values into estimates of the data, in place, where that is not linear or depends on the noise. */
    default void refine(double[] combined, double noisePower) {}

    /** Returns the inverse of a gain. What was not received at all is estimated as 0. */
    static double inverse(double gain) {
        return gain > 0 ? 1 / gain : 0;
    }
}

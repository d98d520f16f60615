package dev.rayfade.channel;

/** Anything that compiles to rays, which are all that the engine knows. A channel of your own is {@link Rays}. */
public sealed interface Channel permits Drop, Rays {
    /** Returns the number of transmit antennas. */
    int txAntennas();

    /** Returns the number of receive antennas. */
    int rxAntennas();

    /** Returns the rays. This may compile them anew, so keep the result when it is needed more than once. */
    Rays rays();
}

package dev.rayfade.channel;

/** Anything that compiles to rays, which are all that the engine knows. */
public interface Channel {
    int txAntennas();

    int rxAntennas();

    /** Returns the rays. This may compile them anew, so keep the result when it is needed more than once. */
    Rays rays();
}

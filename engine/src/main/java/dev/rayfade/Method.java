package dev.rayfade;

/** How the signal is convolved with the channel. */
public enum Method {
    /** Whichever the back end expects to be faster for the array size, taps, Doppler shift and block size. */
    AUTO,
    /** In the time domain. Output is bit-identical for any block size and thread count. */
    FIR,
    /** In the frequency domain, by overlap-save. */
    FFT
}

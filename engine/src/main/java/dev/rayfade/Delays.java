package dev.rayfade;

/** What happens to a path whose delay falls between samples. */
public enum Delays {
    /** Interpolate: within −60 dB of the ideal delay for signals inside ±0.4 of the sample rate. */
    EXACT,
    /** Round to whole samples, halves up. */
    NEAREST
}

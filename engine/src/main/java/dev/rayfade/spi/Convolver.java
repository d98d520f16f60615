package dev.rayfade.spi;

import dev.rayfade.Method;

/** Carries out a {@link Job}. It keeps no signal between calls, so its output depends on the window alone. */
public interface Convolver extends AutoCloseable {
    /** Returns FIR or FFT. */
    Method method();

    /** Writes one interleaved frame, noise included, for each new frame of the window. */
    void convolve(InputWindow in, float[] out);

    @Override
    void close();
}

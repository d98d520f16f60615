package dev.rayfade.spi;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;

/** Carries out a {@link Job}. It keeps no signal between calls, so its output depends on the window alone. */
public interface Convolver extends AutoCloseable {
    /** Returns FIR or FFT. */
    Method method();

    /**
     * Makes the output, noise included, for the sample indices {@code from} up to {@code to} of a call.
     *
     * @param out interleaved frames, the first of which belongs to the window's first sample
     */
    void convolve(InputWindow in, long from, long to, float[] out);

    /**
     * Does the same, and may have one of its threads run an errand meanwhile, which is over when this returns. The
     * errand may change the gains in the latest rays, so only a convolver that has copied them can run it.
     */
    default void convolve(InputWindow in, long from, long to, float[] out, Runnable errand) {
        convolve(in, from, to, out);
    }

    /** Takes new gains. The rays are otherwise the same as the job's. */
    void retune(Rays rays);

    @Override
    void close();
}

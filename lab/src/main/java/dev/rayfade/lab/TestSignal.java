package dev.rayfade.lab;

/**
 * An endless test signal, whose samples do not depend on how it is cut into blocks. The antennas share a total power
 * of 1 equally, which is what {@link dev.rayfade.Emulator.Builder#snrDb} assumes.
 */
public sealed interface TestSignal permits ChunkedSignal {
    /** Writes the next frames to the start of a block: I then Q, antenna by antenna, frame by frame. */
    void fill(float[] block, int frames);

    /** Returns OFDM with independent random 4-QAM on each antenna: FFT size 128, subcarriers −48 to 47, prefix 32. */
    static TestSignal ofdm(int antennas, long seed) {
        return new OfdmSignal(antennas, seed);
    }

    /** Returns one tone, in phase on all antennas. Its frequency is from −0.5 to 0.5 of the sample rate. */
    static TestSignal tone(int antennas, double cyclesPerSample) {
        return new ToneSignal(antennas, cyclesPerSample);
    }

    /**
     * Returns an impulse on all antennas at frame 0 and at every multiple of the period. The power is 1 in those
     * frames, so that one antenna's signal draws out a channel's impulse response unscaled.
     */
    static TestSignal impulse(int antennas, long periodFrames) {
        return new ImpulseSignal(antennas, periodFrames);
    }

    /** Returns white Gaussian noise, independent between antennas. */
    static TestSignal noise(int antennas, long seed) {
        return new NoiseSignal(antennas, seed);
    }
}

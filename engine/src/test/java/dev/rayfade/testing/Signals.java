package dev.rayfade.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Emulator;
import java.util.Arrays;
import java.util.Random;

/** Test signals, and the measure by which they are compared. */
public final class Signals {
    private Signals() {}

    /** Returns white Gaussian frames of unit power on each antenna. */
    public static float[] white(int antennas, int frames, long seed) {
        Random random = new Random(seed);
        float[] samples = new float[2 * antennas * frames];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (random.nextGaussian() * Math.sqrt(0.5));
        }
        return samples;
    }

    /** Returns a unit tone on one antenna, delayed by any number of samples. */
    public static float[] tone(double cyclesPerSample, double delaySamples, int frames) {
        float[] samples = new float[2 * frames];
        for (int n = 0; n < frames; n++) {
            double radians = 2 * Math.PI * cyclesPerSample * (n - delaySamples);
            samples[2 * n] = (float) Math.cos(radians);
            samples[2 * n + 1] = (float) Math.sin(radians);
        }
        return samples;
    }

    /** Returns the error's power over the expected values' power. NaN, which passes no comparison, if any value is. */
    public static double nmseDb(float[] actual, float[] expected) {
        assertThat(actual.length).isEqualTo(expected.length);
        double error = 0;
        double power = 0;
        for (int i = 0; i < expected.length; i++) {
            error += Math.pow((double) actual[i] - expected[i], 2);
            power += Math.pow(expected[i], 2);
        }
        return 10 * Math.log10(error / power);
    }

    /** Passes a whole signal through an emulator in calls of the given size. */
    public static float[] run(Emulator emulator, float[] in, int blockFrames) {
        int inFloats = 2 * emulator.txAntennas();
        int outFloats = 2 * emulator.rxAntennas();
        int frames = in.length / inFloats;
        float[] out = new float[outFloats * frames];
        float[] block = new float[outFloats * Math.min(frames, blockFrames)];
        for (int done = 0; done < frames; done += blockFrames) {
            int count = Math.min(blockFrames, frames - done);
            emulator.process(Arrays.copyOfRange(in, inFloats * done, inFloats * (done + count)), block, count);
            System.arraycopy(block, 0, out, outFloats * done, outFloats * count);
        }
        return out;
    }

    /** Opens an emulator, seeks, passes a whole signal through in calls of the given size, and closes it. */
    public static float[] run(Emulator.Builder settings, long firstFrame, float[] in, int blockFrames) {
        try (Emulator emulator = settings.open()) {
            emulator.seek(firstFrame);
            return run(emulator, in, blockFrames);
        }
    }

    public static float[] run(Emulator.Builder settings, float[] in) {
        return run(settings, 0, in, in.length);
    }
}

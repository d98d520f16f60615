package dev.rayfade.lab;

import dev.rayfade.internal.Check;

/** A complex tone. Each chunk starts from an exact fixed-point phase, so rounding never builds up. */
final class ToneSignal extends ChunkedSignal {
    private static final int CHUNK_FRAMES = 256;

    private final double[] cos = new double[CHUNK_FRAMES];
    private final double[] sin = new double[CHUNK_FRAMES];

    /** In units of 2^−64 cycles, so that overflow wraps the phase. */
    private final long step;

    private long phase;

    ToneSignal(int antennas, double cyclesPerSample) {
        super(antennas, CHUNK_FRAMES);
        step = (long) (Check.range("the tone's frequency over the sample rate", cyclesPerSample, -0.5, 0.5) * 0x1p64);
        for (int n = 0; n < CHUNK_FRAMES; n++) {
            cos[n] = StrictMath.cos(radians(n * step)) / Math.sqrt(antennas);
            sin[n] = StrictMath.sin(radians(n * step)) / Math.sqrt(antennas);
        }
    }

    @Override
    void next(float[] frames) {
        double startRe = StrictMath.cos(radians(phase));
        double startIm = StrictMath.sin(radians(phase));
        for (int n = 0; n < CHUNK_FRAMES; n++) {
            float re = (float) (startRe * cos[n] - startIm * sin[n]);
            float im = (float) (startRe * sin[n] + startIm * cos[n]);
            for (int i = 2 * antennas * n; i < 2 * antennas * (n + 1); i += 2) {
                frames[i] = re;
                frames[i + 1] = im;
            }
        }
        phase += CHUNK_FRAMES * step;
    }

    private static double radians(long fixedPoint) {
        return (double) fixedPoint * 0x1p-63 * Math.PI;
    }
}

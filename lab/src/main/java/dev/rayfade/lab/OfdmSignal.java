package dev.rayfade.lab;

import dev.rayfade.internal.Draws;
import dev.rayfade.lab.link.OfdmFormat;
import java.util.Arrays;

/** Random 4-QAM on OFDM, in the link's default format. */
final class OfdmSignal extends ChunkedSignal {
    private static final int FFT_SIZE = OfdmFormat.DEFAULT.fftSize();
    private static final int CARRIERS = OfdmFormat.DEFAULT.subcarriers();
    private static final int FIRST_CARRIER = OfdmFormat.DEFAULT.firstSubcarrier();
    private static final int PREFIX = OfdmFormat.DEFAULT.prefixSamples();
    private static final int SYMBOL_FRAMES = OfdmFormat.DEFAULT.symbolSamples();

    /** Enough transforms at once for long vector loops, and few enough for the second-level cache. */
    private static final int BATCH = 256;

    /** The floats in a cache line. */
    private static final int TILE = 16;

    private final BatchedInverseFft fft;
    private final Draws draws;

    /** Where in a chunk each transform's first sample goes. */
    private final int[] starts;

    /** The I or Q values for every 8 bits, so that one copy maps 8 bits. */
    private final float[] levels = new float[Byte.SIZE << Byte.SIZE];

    OfdmSignal(int antennas, long seed) {
        super(antennas, SYMBOL_FRAMES * symbolsPerChunk(antennas));
        int transforms = antennas * symbolsPerChunk(antennas);
        starts = new int[transforms];
        Arrays.setAll(starts, i -> 2 * ((i / antennas * SYMBOL_FRAMES + PREFIX) * antennas + i % antennas));
        fft = new BatchedInverseFft(FFT_SIZE, (transforms + Long.SIZE - 1) / Long.SIZE * Long.SIZE);
        draws = draws(seed);
        for (int i = 0; i < levels.length; i++) {
            int bit = ((i / Byte.SIZE) >> (i % Byte.SIZE)) & 1;
            levels[i] = (float) ((1 - 2 * bit) * Math.sqrt(0.5 / CARRIERS / antennas));
        }
    }

    @Override
    void next(float[] frames) {
        for (int carrier = -FFT_SIZE / 2; carrier < FFT_SIZE / 2; carrier++) {
            boolean used = carrier >= FIRST_CARRIER && carrier < FIRST_CARRIER + CARRIERS;
            map(fft.re[fft.rowOfBin(carrier)], used);
            map(fft.im[fft.rowOfBin(carrier)], used);
        }
        fft.run();
        int stride = 2 * antennas;
        for (int first = 0; first < starts.length; first += TILE) {
            for (int n = 0; n < FFT_SIZE; n++) {
                scatter(fft.re[n], fft.im[n], first, frames, n * stride);
            }
        }
        for (int start = 0; start < frames.length; start += SYMBOL_FRAMES * stride) {
            System.arraycopy(frames, start + FFT_SIZE * stride, frames, start, PREFIX * stride);
        }
    }

    private void scatter(float[] re, float[] im, int first, float[] frames, int offset) {
        for (int i = first; i < Math.min(first + TILE, starts.length); i++) {
            int to = starts[i] + offset;
            frames[to] = re[i];
            frames[to + 1] = im[i];
        }
    }

    private void map(float[] row, boolean used) {
        if (!used) {
            Arrays.fill(row, 0);
            return;
        }
        for (int word = 0; word < row.length; word += Long.SIZE) {
            long bits = draws.nextLong();
            for (int i = 0; i < Long.SIZE; i += Byte.SIZE) {
                System.arraycopy(levels, Byte.SIZE * ((int) (bits >>> i) & 0xFF), row, word + i, Byte.SIZE);
            }
        }
    }

    private static int symbolsPerChunk(int antennas) {
        return Math.max(1, BATCH / Math.max(1, antennas));
    }
}

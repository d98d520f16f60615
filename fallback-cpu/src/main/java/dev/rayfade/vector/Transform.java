package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;

import java.util.Arrays;

/**
 * A complex FFT for convolution: forward by decimation in frequency, back by decimation in time, with the bins unsorted
 * between them. Each bin is off by a fixed factor, which depends on its place in its {@link Spectra quad} alone, and
 * which {@link #correction} undoes. Threads may share an instance.
 *
 * <p>It works on <em>packed</em> data: a vector of real parts, then a vector of imaginary parts. Stages that pair whole
 * vectors are {@link Passes}, and the last ones are {@link LaneSquares} or {@link LaneStages}. Several <em>rows</em>
 * can go together. They follow each other in the scratch array.
 */
final class Transform {
    /** Rows that go together should stay in the first-level cache. */
    private static final int TOGETHER_SAMPLES = 2048;

    private final int size;
    private final int rowsTogether;

    /** Whether the stages that pair vectors are odd in number, so that a radix-2 pass comes first. */
    private final boolean odd;

    private final float[] halfTwiddles;

    /** For each radix-4 pass from the last one on: w, w² and w³, packed. */
    private final float[][] twiddles;

    private final float[] correction;

    /** Takes a power of two of at least four vectors. */
    Transform(int size) {
        this.size = size;
        rowsTogether = Math.max(1, TOGETHER_SAMPLES / size);
        int stages = Integer.numberOfTrailingZeros(size / WIDTH);
        odd = stages % 2 == 1;
        halfTwiddles = twiddles(odd ? size / 2 : 0, size, 1);
        twiddles = new float[stages / 2][];
        Arrays.setAll(twiddles, pass -> twiddles(WIDTH << (2 * pass), (4 * WIDTH) << (2 * pass), 3));
        correction = measureCorrection(size);
    }

    /** Returns the most rows that are worth taking together, a power of two. */
    int rowsTogether() {
        return rowsTogether;
    }

    /** Returns a scratch array for that many rows, and at least two. */
    float[] scratch() {
        return Lanes.scratch(2.0 * size * Math.max(2, rowsTogether));
    }

    /** Transforms planar rows that lie {@code inStep} apart. */
    void forward(
            Planes in, int inAt, int inStep, int rows, float[] work, float[] spectra, int spectraAt, Spectra layout) {
        int end = BASE + 2 * size * rows;
        int pass = twiddles.length - 1;
        if (odd) {
            Passes.first2(in, inAt, inStep, halfTwiddles, size, work, end);
        } else {
            Passes.first4(in, inAt, inStep, twiddles[pass--], size, work, end);
        }
        for (; pass >= 0; pass--) {
            Passes.forward4(twiddles[pass], (2 * WIDTH) << (2 * pass), work, end);
        }
        endForward(work, size, rows, spectra, spectraAt, layout);
    }

    private static void endForward(float[] work, int size, int rows, float[] spectra, int spectraAt, Spectra layout) {
        if (WIDTH == 16) {
            LaneStages.forward(work, size, rows, spectra, spectraAt, layout);
        } else {
            LaneSquares.forward(work, size, rows, spectra, spectraAt, layout);
        }
    }

    /** Returns the packed quad that undoes the factors of two transforms and one inverse, and divides by the size. */
    float[] correction() {
        return correction;
    }

    private static float[] measureCorrection(int size) {
        float[] impulse = Lanes.scratch(Spectra.QUAD_FLOATS);
        float[] factors = Lanes.scratch(Spectra.QUAD_FLOATS);
        for (int vector = 0; vector < 4; vector++) {
            impulse[BASE + vector * 2 * WIDTH] = 1;
        }
        endForward(impulse, 4 * WIDTH, 1, factors, BASE, Spectra.byQuad(1));
        for (int bin = 0; bin < 4 * WIDTH; bin++) {
            int at = BASE + bin + bin / WIDTH * WIDTH;
            double re = factors[at], im = factors[at + WIDTH];
            double scale = 1 / (Math.pow(re * re + im * im, 2) * size);
            factors[at] = (float) (re * scale);
            factors[at + WIDTH] = (float) (-im * scale);
        }
        return factors;
    }

    /** Transforms spectra back into {@code work}, without dividing by the size. */
    void inverse(float[] spectra, int spectraAt, Spectra layout, int rows, float[] work) {
        startInverse(spectra, spectraAt, layout, rows, work);
        if (odd) {
            Passes.last2(halfTwiddles, size, work, BASE + 2 * size * rows);
        }
    }

    /** Does the part of {@link #inverse} that comes before {@link #ramp}. */
    void startInverse(float[] spectra, int spectraAt, Spectra layout, int rows, float[] work) {
        for (int row = 0; row < rows; row += rowsTogether) {
            int count = Math.min(rowsTogether, rows - row);
            int at = BASE + 2 * size * row;
            int rowAt = spectraAt + row * layout.rowStep();
            if (WIDTH == 16) {
                LaneStages.inverse(work, at, size, count, spectra, rowAt, layout);
            } else {
                LaneSquares.inverse(work, at, size, count, spectra, rowAt, layout);
            }
            for (int pass = 0; pass < twiddles.length; pass++) {
                Passes.inverse4(twiddles[pass], (2 * WIDTH) << (2 * pass), work, at, at + 2 * size * count);
            }
        }
    }

    /** Ends the way back for a pair of rows, as {@link Ramps} says. */
    void ramp(float[] work, int pair, int hopFrames, Planes out, int outAt) {
        int rowAt = BASE + 4 * size * pair;
        if (odd) {
            Ramps.radix2(halfTwiddles, size, work, rowAt, hopFrames, out, outAt);
        } else {
            Ramps.plain(size, work, rowAt, hopFrames, out, outAt);
        }
    }

    /** Returns the cosines and sines of 2π·power·j/period, packed, with the powers of one vector side by side. */
    private static float[] twiddles(int count, int period, int powers) {
        float[] table = Lanes.scratch(2.0 * count * powers);
        for (int j = 0; j < count; j++) {
            for (int power = 1; power <= powers; power++) {
                int at = BASE + 2 * WIDTH * (j / WIDTH * powers + power - 1) + j % WIDTH;
                table[at] = (float) Math.cos(2 * Math.PI * power * j / period);
                table[at + WIDTH] = (float) Math.sin(2 * Math.PI * power * j / period);
            }
        }
        return table;
    }
}

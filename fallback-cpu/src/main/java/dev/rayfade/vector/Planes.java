package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.InputWindow;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * A stretch of signal with each antenna's real and imaginary parts in rows of their own, as the kernels want it.
 *
 * <p>Going to and from interleaved frames is a transposition. Dealing a whole run into two or four
 * streams does that factor of it, so only an odd factor of the antenna count is left to scalar code.
 */
final class Planes {
    /** Frames are transposed in runs of about this many floats, so that the passes stay in the first-level cache. */
    private static final int RUN_FLOATS = 2048;

    final float[] data;

    /** From one row to the next. Row 2a holds antenna a's real parts, and row 2a + 1 its imaginary parts. */
    final int stride;

    private final int rows;
    private final int[] radices;
    private final int fullPasses;
    private final int runFrames;
    private final float[] work;
    private final float[] edge;

    Planes(int antennas, int frames) {
        rows = 2 * antennas;
        stride = Lanes.stride(frames);
        data = Lanes.scratch((double) rows * stride);
        radices = radices(rows);
        fullPasses = radices.length - 1;
        runFrames = Lanes.roundUp(Math.max(1, RUN_FLOATS / rows), WIDTH);
        work = Lanes.scratch(2 * runFrames * rows);
        edge = new float[runFrames * rows];
    }

    /** Returns where an antenna's real parts start. */
    int at(int antenna) {
        return BASE + 2 * antenna * stride;
    }

    /** Fills the first {@code frames} columns, a whole number of vectors, from sample index {@code first} on. */
    void read(InputWindow in, long first, int frames) {
        for (int done = 0; done < frames; done += runFrames) {
            int count = Math.min(runFrames, frames - done);
            if (in.holds(first + done, count)) {
                split(in.samples(), (int) (first + done - in.firstSample()) * rows, count, BASE + done);
            } else {
                in.copy(first + done, count, edge);
                split(edge, 0, count, BASE + done);
            }
        }
    }

    /** Writes columns {@code from} up to {@code to} as interleaved frames, starting at frame {@code outFrame}. */
    void write(int from, int to, float[] out, int outFrame) {
        for (int column = from / WIDTH * WIDTH; column < to; column += runFrames) {
            int count = Math.min(runFrames, Lanes.roundUp(to - column, WIDTH));
            int begin = Math.max(column, from);
            int end = Math.min(column + count, to);
            int outAt = (outFrame + begin - from) * rows;
            if (end - begin == count) {
                merge(BASE + column, count, out, outAt);
            } else {
                merge(BASE + column, count, edge, 0);
                System.arraycopy(edge, (begin - column) * rows, out, outAt, (end - begin) * rows);
            }
        }
    }

    /**
     * Mixes one knot's output, in vectors of real then imaginary parts, into an antenna's rows: sets them to {@code
     * weights × part}, or adds that.
     */
    void blend(float[] part, int partAt, float[] weights, int weightsAt, boolean add, int outAt, int frames) {
        int imag = outAt + stride;
        for (int i = 0; i < frames; i += WIDTH) {
            FloatVector weight = FloatVector.fromArray(FLOATS, weights, weightsAt + i);
            int at = Lanes.index(partAt + 2 * i);
            FloatVector re = FloatVector.fromArray(FLOATS, part, at);
            FloatVector im = FloatVector.fromArray(FLOATS, part, at + WIDTH);
            if (add) {
                re.fma(weight, FloatVector.fromArray(FLOATS, data, outAt + i)).intoArray(data, outAt + i);
                im.fma(weight, FloatVector.fromArray(FLOATS, data, imag + i)).intoArray(data, imag + i);
            } else {
                re.mul(weight).intoArray(data, outAt + i);
                im.mul(weight).intoArray(data, imag + i);
            }
        }
    }

    private int workAt(int pass) {
        return BASE + (pass & 1) * runFrames * rows;
    }

    private void split(float[] frames, int framesAt, int count, int column) {
        for (int pass = 0; pass <= fullPasses; pass++) {
            pass(true, pass, frames, framesAt, count, column);
        }
    }

    private void merge(int column, int count, float[] frames, int framesAt) {
        for (int pass = fullPasses; pass >= 0; pass--) {
            pass(false, pass, frames, framesAt, count, column);
        }
    }

    /** Does or undoes one pass. The last has the rows on one side, and all others move within {@link #work}. */
    private void pass(boolean split, int pass, float[] frames, int framesAt, int count, int column) {
        float[] mixed = pass == 0 ? frames : work;
        int mixedAt = pass == 0 ? framesAt : workAt(pass - 1);
        int radix = radices[pass];
        int groups = rows / radix;
        int vectors = count / WIDTH;
        if (pass < fullPasses) {
            zip(
                    split,
                    radix,
                    mixed,
                    mixedAt,
                    radix * WIDTH,
                    work,
                    workAt(pass),
                    groups * count,
                    WIDTH,
                    groups * vectors);
        } else if (radix % 2 == 1) {
            for (int row = 0; row < rows; row++) {
                moveRow(
                        split,
                        radix,
                        mixed,
                        mixedAt + row % groups * count * radix + row / groups,
                        column + row * stride,
                        count);
            }
        } else if (vectors >= groups) {
            for (int group = 0; group < groups; group++) {
                zip(
                        split,
                        radix,
                        mixed,
                        mixedAt + group * radix * count,
                        radix * WIDTH,
                        data,
                        column + group * stride,
                        groups * stride,
                        WIDTH,
                        vectors);
            }
        } else {
            for (int i = 0; i < count; i += WIDTH) {
                zip(
                        split,
                        radix,
                        mixed,
                        mixedAt + radix * i,
                        radix * count,
                        data,
                        column + i,
                        groups * stride,
                        stride,
                        groups);
            }
        }
    }

    private static void zip(
            boolean split,
            int radix,
            float[] mixed,
            int mixedAt,
            int mixedStep,
            float[] streams,
            int at,
            int apart,
            int step,
            int count) {
        if (radix == 4 && split) {
            Zip.unzip4(mixed, mixedAt, mixedStep, streams, at, apart, step, count);
        } else if (radix == 4) {
            Zip.zip4(mixed, mixedAt, mixedStep, streams, at, apart, step, count);
        } else if (split) {
            Zip.unzip2(mixed, mixedAt, mixedStep, streams, at, apart, step, count);
        } else {
            Zip.zip2(mixed, mixedAt, mixedStep, streams, at, apart, step, count);
        }
    }

    private void moveRow(boolean split, int radix, float[] mixed, int mixedAt, int rowAt, int count) {
        for (int i = 0; split && i < count; i++) {
            data[rowAt + i] = mixed[mixedAt + i * radix];
        }
        for (int i = 0; !split && i < count; i++) {
            mixed[mixedAt + i * radix] = data[rowAt + i];
        }
    }

    /** Factors the number of rows into fours, at most one two, and an odd rest. */
    private static int[] radices(int rows) {
        IntStream.Builder factors = IntStream.builder();
        int rest = rows;
        while (rest > 1) {
            int radix = rest % 4 == 0 ? 4 : rest % 2 == 0 ? 2 : rest;
            factors.add(radix);
            rest /= radix;
        }
        return factors.build().toArray();
    }
}

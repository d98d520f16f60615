package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.InputWindow;
import java.util.stream.IntStream;

/**
 * Turns interleaved frames into {@link Planes} and back.
 *
 * <p>Dealing a run into two or four streams does that factor of the transposition, so only an odd factor of the
 * antenna count is left to scalar code. Wide frames go in <em>slabs</em> of up to a cache line, which need two passes
 * however many antennas there are.
 */
final class Transposer implements Source {
    /** Frames are transposed in runs of about this many floats, so that the passes stay in the first-level cache. */
    private static final int RUN_FLOATS = 2048;

    private static final int MAX_SLAB_ROWS = 16;

    private final int rows;
    private final boolean squares;
    private final int slabRows;
    private final int[] radices;
    private final int fullPasses;
    private final int runFrames;
    private final float[] work;
    private final float[] edge;

    Transposer(int antennas) {
        rows = 2 * antennas;
        int even = Math.min(MAX_SLAB_ROWS, Integer.lowestOneBit(rows));
        squares = WIDTH == Square.SIDE && even >= WIDTH;
        slabRows = squares ? WIDTH : even >= WIDTH ? even : rows;
        radices = radices(slabRows);
        fullPasses = radices.length - 1;
        runFrames = Lanes.roundUp(Math.max(1, RUN_FLOATS / Math.max(slabRows, rows / 4)), WIDTH);
        work = Lanes.scratch(2 * runFrames * slabRows);
        edge = new float[runFrames * rows];
    }

    @Override
    public void read(InputWindow in, long first, int frames, Planes to) {
        for (int done = 0; done < frames; done += runFrames) {
            int count = Math.min(runFrames, frames - done);
            // A copy fetches wide frames in order, which is faster than fetching them slab by slab.
            if (rows == slabRows && in.holds(first + done, count)) {
                int framesAt = (int) (first + done - in.firstSample()) * rows;
                move(true, in.samples(), framesAt, count, to, done);
            } else {
                in.copy(first + done, count, edge);
                move(true, edge, 0, count, to, done);
            }
        }
    }

    /** Writes columns {@code from} up to {@code to} as interleaved frames, starting at frame {@code outFrame}. */
    void write(Planes planes, int from, int to, float[] out, int outFrame) {
        for (int column = from / WIDTH * WIDTH; column < to; column += runFrames) {
            int count = Math.min(runFrames, Lanes.roundUp(to - column, WIDTH));
            int begin = Math.max(column, from);
            int end = Math.min(column + count, to);
            int outAt = (outFrame + begin - from) * rows;
            if (end - begin == count) {
                move(false, out, outAt, count, planes, column);
            } else {
                move(false, edge, 0, count, planes, column);
                System.arraycopy(edge, (begin - column) * rows, out, outAt, (end - begin) * rows);
            }
        }
    }

    private void move(boolean split, float[] frames, int framesAt, int count, Planes planes, int column) {
        for (int row = 0; row < rows; row += slabRows) {
            int slabAt = framesAt + row;
            int rowsAt = planes.at(row / 2) + column;
            if (squares && split) {
                Square.transpose(
                        frames, slabAt, rows, WIDTH * rows, planes.data, rowsAt, planes.stride, WIDTH, count / WIDTH);
            } else if (squares) {
                Square.transpose(
                        planes.data, rowsAt, planes.stride, WIDTH, frames, slabAt, rows, WIDTH * rows, count / WIDTH);
            } else {
                for (int step = 0; step <= fullPasses; step++) {
                    pass(split, split ? step : fullPasses - step, frames, slabAt, count, planes, rowsAt);
                }
            }
        }
    }

    private int workAt(int pass) {
        return BASE + (pass & 1) * runFrames * slabRows;
    }

    /** Does or undoes one pass. The last has the rows on one side, and all others move within {@link #work}. */
    private void pass(boolean split, int pass, float[] frames, int framesAt, int count, Planes planes, int rowsAt) {
        float[] mixed = pass == 0 ? frames : work;
        int mixedAt = pass == 0 ? framesAt : workAt(pass - 1);
        int radix = radices[pass];
        int groups = slabRows / radix;
        int vectors = count / WIDTH;
        if (pass < fullPasses) {
            zip(split, pass, mixed, mixedAt, work, workAt(pass), groups * count, groups * vectors);
        } else if (radix % 2 == 1) {
            for (int row = 0; row < rows; row++) {
                int at = mixedAt + row % groups * count * radix + row / groups;
                moveRow(split, radix, mixed, at, planes.data, rowsAt + row * planes.stride, count);
            }
        } else {
            for (int group = 0; group < groups; group++) {
                int at = mixedAt + group * radix * count;
                zip(
                        split,
                        pass,
                        mixed,
                        at,
                        planes.data,
                        rowsAt + group * planes.stride,
                        groups * planes.stride,
                        vectors);
            }
        }
    }

    private void zip(
            boolean split, int pass, float[] mixed, int mixedAt, float[] streams, int at, int apart, int count) {
        // A slab's vectors lie in runs of a frame's share, with the other slabs between them.
        int gap = pass == 0 ? rows - slabRows : 0;
        int second = slabRows > WIDTH ? WIDTH : WIDTH + gap;
        int third = slabRows > 2 * WIDTH ? 2 * WIDTH : slabRows > WIDTH ? 2 * WIDTH + gap : 2 * second;
        int step = slabRows > 2 * WIDTH ? 4 * WIDTH + gap : 2 * third;
        if (radices[pass] == 4 && split) {
            Zip.unzip4(mixed, mixedAt, second, third, step, streams, at, apart, count);
        } else if (radices[pass] == 4) {
            Zip.zip4(mixed, mixedAt, second, third, step, streams, at, apart, count);
        } else if (split) {
            Zip.unzip2(mixed, mixedAt, third, streams, at, apart, count);
        } else {
            Zip.zip2(mixed, mixedAt, third, streams, at, apart, count);
        }
    }

    private static void moveRow(
            boolean split, int radix, float[] mixed, int mixedAt, float[] row, int rowAt, int count) {
        for (int i = 0; split && i < count; i++) {
            row[rowAt + i] = mixed[mixedAt + i * radix];
        }
        for (int i = 0; !split && i < count; i++) {
            mixed[mixedAt + i * radix] = row[rowAt + i];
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

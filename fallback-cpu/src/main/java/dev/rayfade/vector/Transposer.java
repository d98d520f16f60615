package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.InputWindow;

/**
 * Turns interleaved frames into {@link Planes} and back.
 *
 * <p>Frames that are whole vectors go in squares, in one pass however many antennas there are. Others are dealt into
 * as many streams as two goes into their length, and only the odd factor of the antenna count is left to scalar code.
 */
final class Transposer implements Source {
    /** Frames are read and written in runs of about this many floats, which stay in the first-level cache. */
    static final int RUN_FLOATS = 4096;

    /** Shorter runs of wide frames would write too little of each row. */
    private static final int MIN_RUN_FRAMES = 64;

    private final int rows;

    /** The power of two in {@link #rows}, up to a vector. */
    private final int streams;

    private final int runFrames;
    private final float[] work;
    private final float[] edge;

    Transposer(int antennas) {
        rows = 2 * antennas;
        streams = Math.min(WIDTH, Integer.lowestOneBit(rows));
        runFrames = Lanes.roundUp(Math.max(MIN_RUN_FRAMES, RUN_FLOATS / rows), WIDTH);
        work = Lanes.scratch(streams == rows || streams == WIDTH ? 0 : runFrames * rows);
        edge = new float[runFrames * rows];
    }

    @Override
    public void read(InputWindow in, long first, int frames, Planes to, int column) {
        for (int done = 0; done < frames; done += runFrames) {
            int count = Math.min(runFrames, frames - done);
            // A copy fetches wide frames in order, which is faster than fetching them square by square.
            if (rows <= WIDTH && in.holds(first + done, count)) {
                int framesAt = (int) (first + done - in.firstSample()) * rows;
                move(true, in.samples(), framesAt, count, to, column + done);
            } else {
                in.copy(first + done, count, edge);
                move(true, edge, 0, count, to, column + done);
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
        int stride = planes.stride;
        if (streams == rows || streams == WIDTH) {
            int apart = Math.max(WIDTH, rows);
            for (int row = 0; row < rows; row += streams) {
                zip(
                        split,
                        frames,
                        framesAt + row,
                        apart,
                        planes.data,
                        BASE + row * stride + column,
                        stride,
                        count / WIDTH);
            }
            return;
        }
        int odd = rows / streams;
        if (split) {
            zip(true, frames, framesAt, WIDTH, work, BASE, odd * count, odd * count / WIDTH);
        }
        for (int row = 0; row < rows; row++) {
            int at = BASE + row % streams * odd * count + row / streams;
            moveRow(split, odd, work, at, planes.data, BASE + row * stride + column, count);
        }
        if (!split) {
            zip(false, frames, framesAt, WIDTH, work, BASE, odd * count, odd * count / WIDTH);
        }
    }

    private void zip(
            boolean split, float[] mixed, int mixedAt, int mixedApart, float[] data, int at, int apart, int count) {
        int step = streams * mixedApart;
        switch (split ? streams : -streams) {
            case 2 -> Zip.unzip2(mixed, mixedAt, mixedApart, step, data, at, apart, WIDTH, count);
            case 4 -> Zip.unzip4(mixed, mixedAt, mixedApart, step, data, at, apart, WIDTH, count);
            case 8 -> Zip.unzip8(mixed, mixedAt, mixedApart, step, data, at, apart, WIDTH, count);
            case 16 -> Zip.zip16(mixed, mixedAt, mixedApart, step, data, at, apart, WIDTH, count);
            case -2 -> Zip.zip2(data, at, apart, WIDTH, mixed, mixedAt, mixedApart, step, count);
            case -4 -> Zip.zip4(data, at, apart, WIDTH, mixed, mixedAt, mixedApart, step, count);
            case -8 -> Zip.zip8(data, at, apart, WIDTH, mixed, mixedAt, mixedApart, step, count);
            default -> Zip.zip16(data, at, apart, WIDTH, mixed, mixedAt, mixedApart, step, count);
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
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.DelayFilter;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * Makes the lines that lie between samples, for a chunk of every transmit antenna.
 *
 * <p>A filter that slides along a signal loads vectors that straddle cache lines, and one such load takes as long as
 * four multiply-adds. So five filters run together on each load. They apply only their fractions, at the whole delay
 * of the latest of them, and each line is later read from its own offset.
 */
final class Interpolator {
    private static final int BANK_LINES = 5;

    /** Lines further apart than this get banks of their own, because a bank filters all the frames between them. */
    private static final int MAX_SPREAD_FRAMES = 512;

    /** Only machines with 512-bit vectors are sure to have the 32 registers that two vectors of frames need. */
    private static final boolean TWO_VECTORS = WIDTH == 16;

    private static final int STEP_FRAMES = TWO_VECTORS ? 2 * WIDTH : WIDTH;

    /** The frames that a bank may read beyond a chunk's end. */
    static final int OVERRUN_FRAMES = 2 * WIDTH;

    private final List<Bank> banks = new ArrayList<>();
    private final Lines lines;
    private final int txAntennas;
    private final int stride;
    private final int[] lineOffsets;
    private final int antennaFloats;
    private final float[] data;

    private static final class Bank {
        /** {@code [tap][member]}, the oldest tap first. Members that are not used stay zero. */
        final float[] taps = new float[FractionalDelay.TAPS * BANK_LINES];

        final int longestDelay;
        int members;
        int spreadFrames;

        Bank(int longestDelay) {
            this.longestDelay = longestDelay;
        }
    }

    Interpolator(Lines lines, int txAntennas, int chunkFrames) {
        this.lines = lines;
        this.txAntennas = txAntennas;
        int[] rows = new int[lines.count()];
        int[] shifts = new int[lines.count()];
        int[] latestFirst = IntStream.range(0, lines.count())
                .boxed()
                .sorted((a, b) -> lines.filter(b).firstDelay() - lines.filter(a).firstDelay())
                .mapToInt(Integer::intValue)
                .toArray();
        for (int line : latestFirst) {
            if (lines.filter(line).length() > 1) {
                Bank bank = join(lines.filter(line));
                rows[line] = (banks.size() - 1) * BANK_LINES + bank.members - 1;
                shifts[line] = bank.spreadFrames;
            }
        }
        int rowCount = banks.size() * BANK_LINES;
        for (int line = 0; line < rows.length; line++) {
            rows[line] = lines.filter(line).length() > 1 ? rows[line] : rowCount++;
        }
        stride = Lanes.stride(chunkFrames + Arrays.stream(shifts).max().orElseThrow() + STEP_FRAMES);
        data = Lanes.scratch(2.0 * rowCount * stride * txAntennas);
        antennaFloats = 2 * rowCount * stride;
        lineOffsets = new int[rows.length];
        Arrays.setAll(lineOffsets, line -> 2 * rows[line] * stride + shifts[line]);
    }

    /** Returns where the results are: tap {@code tx × lines + line}, with the chunk's first frame at 0. */
    FirKernels.Taps taps() {
        int[] offsets = new int[txAntennas * lines.count()];
        Arrays.setAll(offsets, tap -> BASE + tap / lines.count() * antennaFloats + lineOffsets[tap % lines.count()]);
        return new FirKernels.Taps(data, offsets, stride);
    }

    /** Makes {@code frames} frames of every line, from the input's column {@code first} on. */
    void run(Planes input, int first, int frames) {
        for (int tx = 0; tx < txAntennas; tx++) {
            int inAt = input.at(tx) + first;
            int outAt = BASE + tx * antennaFloats;
            for (int index = 0; index < banks.size(); index++) {
                Bank bank = banks.get(index);
                int oldest = inAt - bank.longestDelay - (FractionalDelay.TAPS - 1);
                for (int i = 0; i < frames + bank.spreadFrames; i += STEP_FRAMES) {
                    filter(
                            input.data,
                            oldest + i,
                            input.stride,
                            bank.taps,
                            data,
                            outAt + 2 * index * BANK_LINES * stride + i,
                            stride);
                }
            }
            for (int line = 0; line < lineOffsets.length; line++) {
                DelayFilter filter = lines.filter(line);
                for (int part = 0; filter.length() == 1 && part < 2; part++) {
                    System.arraycopy(
                            input.data,
                            inAt + part * input.stride - filter.firstDelay(),
                            data,
                            outAt + part * stride + lineOffsets[line],
                            frames);
                }
            }
        }
    }

    private Bank join(DelayFilter filter) {
        Bank bank = banks.isEmpty() ? null : banks.get(banks.size() - 1);
        if (bank == null || bank.members == BANK_LINES || bank.longestDelay - filter.firstDelay() > MAX_SPREAD_FRAMES) {
            bank = new Bank(filter.firstDelay());
            banks.add(bank);
        }
        for (int tap = 0; tap < filter.length(); tap++) {
            bank.taps[(filter.length() - 1 - tap) * BANK_LINES + bank.members] = (float) filter.tap(tap);
        }
        bank.members++;
        bank.spreadFrames = bank.longestDelay - filter.firstDelay();
        return bank;
    }

    private static void filter(float[] x, int at, int imag, float[] taps, float[] out, int outAt, int stride) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector re0 = zero, re1 = zero, re2 = zero, re3 = zero, re4 = zero;
        FloatVector im0 = zero, im1 = zero, im2 = zero, im3 = zero, im4 = zero;
        FloatVector nextRe0 = zero, nextRe1 = zero, nextRe2 = zero, nextRe3 = zero, nextRe4 = zero;
        FloatVector nextIm0 = zero, nextIm1 = zero, nextIm2 = zero, nextIm3 = zero, nextIm4 = zero;
        for (int t = 0, n = at; t < taps.length; t += BANK_LINES, n++) {
            int r = Lanes.index(n);
            int i = Lanes.index(n + imag);
            FloatVector w0 = FloatVector.broadcast(FLOATS, taps[t]);
            FloatVector w1 = FloatVector.broadcast(FLOATS, taps[t + 1]);
            FloatVector w2 = FloatVector.broadcast(FLOATS, taps[t + 2]);
            FloatVector w3 = FloatVector.broadcast(FLOATS, taps[t + 3]);
            FloatVector w4 = FloatVector.broadcast(FLOATS, taps[t + 4]);
            FloatVector xr = FloatVector.fromArray(FLOATS, x, r);
            FloatVector xi = FloatVector.fromArray(FLOATS, x, i);
            re0 = w0.fma(xr, re0);
            im0 = w0.fma(xi, im0);
            re1 = w1.fma(xr, re1);
            im1 = w1.fma(xi, im1);
            re2 = w2.fma(xr, re2);
            im2 = w2.fma(xi, im2);
            re3 = w3.fma(xr, re3);
            im3 = w3.fma(xi, im3);
            re4 = w4.fma(xr, re4);
            im4 = w4.fma(xi, im4);
            if (TWO_VECTORS) {
                xr = FloatVector.fromArray(FLOATS, x, r + WIDTH);
                xi = FloatVector.fromArray(FLOATS, x, i + WIDTH);
                nextRe0 = w0.fma(xr, nextRe0);
                nextIm0 = w0.fma(xi, nextIm0);
                nextRe1 = w1.fma(xr, nextRe1);
                nextIm1 = w1.fma(xi, nextIm1);
                nextRe2 = w2.fma(xr, nextRe2);
                nextIm2 = w2.fma(xi, nextIm2);
                nextRe3 = w3.fma(xr, nextRe3);
                nextIm3 = w3.fma(xi, nextIm3);
                nextRe4 = w4.fma(xr, nextRe4);
                nextIm4 = w4.fma(xi, nextIm4);
            }
        }
        re0.intoArray(out, outAt);
        im0.intoArray(out, outAt + stride);
        re1.intoArray(out, outAt + 2 * stride);
        im1.intoArray(out, outAt + 3 * stride);
        re2.intoArray(out, outAt + 4 * stride);
        im2.intoArray(out, outAt + 5 * stride);
        re3.intoArray(out, outAt + 6 * stride);
        im3.intoArray(out, outAt + 7 * stride);
        re4.intoArray(out, outAt + 8 * stride);
        im4.intoArray(out, outAt + 9 * stride);
        if (TWO_VECTORS) {
            int nextAt = outAt + WIDTH;
            nextRe0.intoArray(out, nextAt);
            nextIm0.intoArray(out, nextAt + stride);
            nextRe1.intoArray(out, nextAt + 2 * stride);
            nextIm1.intoArray(out, nextAt + 3 * stride);
            nextRe2.intoArray(out, nextAt + 4 * stride);
            nextIm2.intoArray(out, nextAt + 5 * stride);
            nextRe3.intoArray(out, nextAt + 6 * stride);
            nextIm3.intoArray(out, nextAt + 7 * stride);
            nextRe4.intoArray(out, nextAt + 8 * stride);
            nextIm4.intoArray(out, nextAt + 9 * stride);
        }
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * The per-bin matrix product. All data is packed as in {@link Transform}.
 *
 * <p>Rows of responses and blocks of spectra come in pairs, which hold, antenna by antenna, their first member and
 * then their second. Two by two is the largest tile that fits 16 registers. The products are {@code [block][row]}.
 */
final class BinProduct {
    /**
     * With the 32 registers of 512-bit machines, {@link #ramp} takes two blocks at once and loads a response half as
     * often.
     */
    private static final boolean TWO_BLOCKS = WIDTH == 16;

    private final int pairFloats;
    private final int blockStep;

    /** A field, so that the JIT leaves the loop over few antennas as it is: unrolling it costs more than it saves. */
    private final int antennaFloats;

    BinProduct(int antennas, int rows) {
        antennaFloats = 4 * WIDTH;
        pairFloats = antennas * antennaFloats;
        blockStep = rows * 2 * WIDTH;
    }

    /** Multiplies all rows by {@code blocks} blocks for one vector of bins, and stores that or adds it. */
    void multiply(
            float[] h, int responseAt, float[] x, int spectrumAt, int blocks, float[] out, int outAt, boolean add) {
        int spectrumEnd = spectrumAt + (blocks + 1) / 2 * pairFloats;
        for (int row = outAt, rowAt = responseAt; row < outAt + blockStep; row += antennaFloats, rowAt += pairFloats) {
            for (int blockAt = spectrumAt, to = row;
                    blockAt < spectrumEnd;
                    blockAt += pairFloats, to += 2 * blockStep) {
                int p0 = Lanes.index(to);
                int p1 = Lanes.index(to + blockStep);
                FloatVector re00 = FloatVector.zero(FLOATS);
                FloatVector re01 = re00, re10 = re00, re11 = re00;
                FloatVector im00 = re00, im01 = re00, im10 = re00, im11 = re00;
                if (add) {
                    re00 = FloatVector.fromArray(FLOATS, out, p0);
                    im00 = FloatVector.fromArray(FLOATS, out, p0 + WIDTH);
                    re10 = FloatVector.fromArray(FLOATS, out, p0 + 2 * WIDTH);
                    im10 = FloatVector.fromArray(FLOATS, out, p0 + 3 * WIDTH);
                    re01 = FloatVector.fromArray(FLOATS, out, p1);
                    im01 = FloatVector.fromArray(FLOATS, out, p1 + WIDTH);
                    re11 = FloatVector.fromArray(FLOATS, out, p1 + 2 * WIDTH);
                    im11 = FloatVector.fromArray(FLOATS, out, p1 + 3 * WIDTH);
                }
                for (int i = 0; i < pairFloats; i += antennaFloats) {
                    int a = Lanes.index(rowAt + i);
                    int b = Lanes.index(blockAt + i);
                    FloatVector xr0 = FloatVector.fromArray(FLOATS, x, b);
                    FloatVector xi0 = FloatVector.fromArray(FLOATS, x, b + WIDTH);
                    FloatVector xr1 = FloatVector.fromArray(FLOATS, x, b + 2 * WIDTH);
                    FloatVector xi1 = FloatVector.fromArray(FLOATS, x, b + 3 * WIDTH);
                    FloatVector part = FloatVector.fromArray(FLOATS, h, a);
                    re00 = xr0.fma(part, re00);
                    im00 = xi0.fma(part, im00);
                    re01 = xr1.fma(part, re01);
                    im01 = xi1.fma(part, im01);
                    part = FloatVector.fromArray(FLOATS, h, a + WIDTH);
                    im00 = xr0.fma(part, im00);
                    im01 = xr1.fma(part, im01);
                    part = part.neg();
                    re00 = xi0.fma(part, re00);
                    re01 = xi1.fma(part, re01);
                    part = FloatVector.fromArray(FLOATS, h, a + 2 * WIDTH);
                    re10 = xr0.fma(part, re10);
                    im10 = xi0.fma(part, im10);
                    re11 = xr1.fma(part, re11);
                    im11 = xi1.fma(part, im11);
                    part = FloatVector.fromArray(FLOATS, h, a + 3 * WIDTH);
                    im10 = xr0.fma(part, im10);
                    im11 = xr1.fma(part, im11);
                    part = part.neg();
                    re10 = xi0.fma(part, re10);
                    re11 = xi1.fma(part, re11);
                }
                re00.intoArray(out, p0);
                im00.intoArray(out, p0 + WIDTH);
                re10.intoArray(out, p0 + 2 * WIDTH);
                im10.intoArray(out, p0 + 3 * WIDTH);
                re01.intoArray(out, p1);
                im01.intoArray(out, p1 + WIDTH);
                re11.intoArray(out, p1 + 2 * WIDTH);
                im11.intoArray(out, p1 + 3 * WIDTH);
            }
        }
    }

    /**
     * Does the same for rows that come in fours, a receive antenna's knots, and leaves two rows for each antenna: where
     * a straight line through the block starts, and its slope.
     *
     * @param weightsAt the first block's place in {@link Knots#rampWeights}
     */
    void ramp(
            float[] h,
            int responseAt,
            float[] x,
            int spectrumAt,
            int blocks,
            float[] weights,
            int weightsAt,
            float[] out,
            int outAt,
            boolean add) {
        int step = TWO_BLOCKS ? 2 : 1;
        for (int row = outAt, rowAt = responseAt;
                row < outAt + blockStep;
                row += antennaFloats, rowAt += 2 * pairFloats) {
            for (int block = 0, to = row; to < row + blocks * blockStep; block += step, to += step * blockStep) {
                int blockAt = spectrumAt + (block >> 1) * pairFloats + (block & 1) * 2 * WIDTH;
                FloatVector re0 = FloatVector.zero(FLOATS);
                FloatVector re1 = re0, re2 = re0, re3 = re0, re4 = re0, re5 = re0, re6 = re0, re7 = re0;
                FloatVector im0 = re0, im1 = re0, im2 = re0, im3 = re0, im4 = re0, im5 = re0, im6 = re0, im7 = re0;
                for (int b = Lanes.index(blockAt), end = b + pairFloats; b < end; b = Lanes.index(b + antennaFloats)) {
                    // Each address waits for the one before, or the JIT would load all at once and spill.
                    int a = Lanes.index(b + (rowAt - blockAt));
                    int c = Lanes.index(a + pairFloats);
                    FloatVector xr = FloatVector.fromArray(FLOATS, x, b);
                    FloatVector xi = FloatVector.fromArray(FLOATS, x, b + WIDTH);
                    FloatVector minusXi = xi.neg();
                    FloatVector yr = TWO_BLOCKS ? FloatVector.fromArray(FLOATS, x, b + 2 * WIDTH) : xr;
                    FloatVector yi = TWO_BLOCKS ? FloatVector.fromArray(FLOATS, x, b + 3 * WIDTH) : xi;
                    FloatVector minusYi = TWO_BLOCKS ? yi.neg() : minusXi;
                    FloatVector hr = FloatVector.fromArray(FLOATS, h, a);
                    FloatVector hi = FloatVector.fromArray(FLOATS, h, a + WIDTH);
                    re0 = hi.fma(minusXi, hr.fma(xr, re0));
                    im0 = hi.fma(xr, hr.fma(xi, im0));
                    if (TWO_BLOCKS) {
                        re4 = hi.fma(minusYi, hr.fma(yr, re4));
                        im4 = hi.fma(yr, hr.fma(yi, im4));
                    }
                    hr = FloatVector.fromArray(FLOATS, h, a + 2 * WIDTH);
                    hi = FloatVector.fromArray(FLOATS, h, a + 3 * WIDTH);
                    re1 = hi.fma(minusXi, hr.fma(xr, re1));
                    im1 = hi.fma(xr, hr.fma(xi, im1));
                    if (TWO_BLOCKS) {
                        re5 = hi.fma(minusYi, hr.fma(yr, re5));
                        im5 = hi.fma(yr, hr.fma(yi, im5));
                    }
                    hr = FloatVector.fromArray(FLOATS, h, c);
                    hi = FloatVector.fromArray(FLOATS, h, c + WIDTH);
                    re2 = hi.fma(minusXi, hr.fma(xr, re2));
                    im2 = hi.fma(xr, hr.fma(xi, im2));
                    if (TWO_BLOCKS) {
                        re6 = hi.fma(minusYi, hr.fma(yr, re6));
                        im6 = hi.fma(yr, hr.fma(yi, im6));
                    }
                    hr = FloatVector.fromArray(FLOATS, h, c + 2 * WIDTH);
                    hi = FloatVector.fromArray(FLOATS, h, c + 3 * WIDTH);
                    re3 = hi.fma(minusXi, hr.fma(xr, re3));
                    im3 = hi.fma(xr, hr.fma(xi, im3));
                    if (TWO_BLOCKS) {
                        re7 = hi.fma(minusYi, hr.fma(yr, re7));
                        im7 = hi.fma(yr, hr.fma(yi, im7));
                    }
                }
                for (int member = 0; member < step; member++) {
                    boolean first = member == 0;
                    // An odd block has a spare one beside it, which may lie beyond the span.
                    int w = Lanes.index(Math.min(weightsAt + 8 * (block + member), weights.length - 8));
                    FloatVector start = FloatVector.broadcast(FLOATS, weights[w]);
                    FloatVector slope = FloatVector.broadcast(FLOATS, weights[w + 4]);
                    FloatVector startRe = (first ? re0 : re4).mul(start), startIm = (first ? im0 : im4).mul(start);
                    FloatVector slopeRe = (first ? re0 : re4).mul(slope), slopeIm = (first ? im0 : im4).mul(slope);
                    start = FloatVector.broadcast(FLOATS, weights[w + 1]);
                    slope = FloatVector.broadcast(FLOATS, weights[w + 5]);
                    startRe = (first ? re1 : re5).fma(start, startRe);
                    startIm = (first ? im1 : im5).fma(start, startIm);
                    slopeRe = (first ? re1 : re5).fma(slope, slopeRe);
                    slopeIm = (first ? im1 : im5).fma(slope, slopeIm);
                    start = FloatVector.broadcast(FLOATS, weights[w + 2]);
                    slope = FloatVector.broadcast(FLOATS, weights[w + 6]);
                    startRe = (first ? re2 : re6).fma(start, startRe);
                    startIm = (first ? im2 : im6).fma(start, startIm);
                    slopeRe = (first ? re2 : re6).fma(slope, slopeRe);
                    slopeIm = (first ? im2 : im6).fma(slope, slopeIm);
                    start = FloatVector.broadcast(FLOATS, weights[w + 3]);
                    slope = FloatVector.broadcast(FLOATS, weights[w + 7]);
                    startRe = (first ? re3 : re7).fma(start, startRe);
                    startIm = (first ? im3 : im7).fma(start, startIm);
                    slopeRe = (first ? re3 : re7).fma(slope, slopeRe);
                    slopeIm = (first ? im3 : im7).fma(slope, slopeIm);
                    int p = Lanes.index(to + member * blockStep);
                    if (add) {
                        startRe.add(FloatVector.fromArray(FLOATS, out, p)).intoArray(out, p);
                        startIm.add(FloatVector.fromArray(FLOATS, out, p + WIDTH))
                                .intoArray(out, p + WIDTH);
                        slopeRe.add(FloatVector.fromArray(FLOATS, out, p + 2 * WIDTH))
                                .intoArray(out, p + 2 * WIDTH);
                        slopeIm.add(FloatVector.fromArray(FLOATS, out, p + 3 * WIDTH))
                                .intoArray(out, p + 3 * WIDTH);
                    } else {
                        startRe.intoArray(out, p);
                        startIm.intoArray(out, p + WIDTH);
                        slopeRe.intoArray(out, p + 2 * WIDTH);
                        slopeIm.intoArray(out, p + 3 * WIDTH);
                    }
                }
            }
        }
    }
}

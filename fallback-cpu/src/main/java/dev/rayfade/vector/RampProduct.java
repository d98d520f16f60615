package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * The per-bin matrix product of a plan that ramps. All data is packed as in {@link Transform}.
 *
 * <p>A response is four {@link dev.rayfade.spi.Knots#differenceWeights differences}, which give its value at the start
 * of any block and its rise over it. From one block to the next that takes only additions. So a tile of blocks needs
 * two products each, where multiplying by the knots would need four. In the code, h is the value and d, e and f are
 * the differences.
 */
final class RampProduct {
    /** The blocks in a tile. Four need the 32 registers of 512-bit machines. */
    static final int BLOCKS = WIDTH == 16 ? 4 : 2;

    private RampProduct() {}

    /**
     * Multiplies for one vector of bins.
     *
     * @param h {@code [rx][tx][difference]}
     * @param x {@code [tile][tx][block]}
     * @param firstBlock the first block's number in its span
     * @param out {@code [block][rx][start, rise]}, for whole tiles
     */
    static void multiply(
            int txAntennas,
            int rxAntennas,
            float[] h,
            int responseAt,
            float[] x,
            int spectrumAt,
            int firstBlock,
            int blocks,
            float[] out,
            int outAt) {
        int tileFloats = txAntennas * BLOCKS * 2 * WIDTH, blockStep = rxAntennas * 4 * WIDTH;
        for (int block = 0, tileAt = spectrumAt;
                block < blocks;
                block = Lanes.index(block + BLOCKS), tileAt += tileFloats) {
            // Newton's formula weights the differences with binomial coefficients.
            float n = firstBlock + block;
            FloatVector c1 = FloatVector.broadcast(FLOATS, n);
            FloatVector c2 = FloatVector.broadcast(FLOATS, n * (n - 1) * 0.5f);
            FloatVector c3 = FloatVector.broadcast(FLOATS, n * (n - 1) * (n - 2) * (1f / 6));
            for (int a = Lanes.index(responseAt), p0 = Lanes.index(outAt + block * blockStep), last = p0 + blockStep;
                    p0 < last;
                    p0 = Lanes.index(p0 + 4 * WIDTH)) {
                int p1 = Lanes.index(p0 + blockStep),
                        p2 = Lanes.index(p1 + blockStep),
                        p3 = Lanes.index(p2 + blockStep);
                FloatVector re0 = FloatVector.zero(FLOATS);
                FloatVector re1 = re0, re2 = re0, re3 = re0, im0 = re0, im1 = re0, im2 = re0, im3 = re0;
                FloatVector riseRe0 = re0, riseRe1 = re0, riseRe2 = re0, riseRe3 = re0;
                FloatVector riseIm0 = re0, riseIm1 = re0, riseIm2 = re0, riseIm3 = re0;
                for (int b = Lanes.index(tileAt), end = b + tileFloats;
                        b < end;
                        b = Lanes.index(b + BLOCKS * 2 * WIDTH), a = Lanes.index(a + 8 * WIDTH)) {
                    FloatVector fr = FloatVector.fromArray(FLOATS, h, a + 6 * WIDTH);
                    FloatVector er = FloatVector.fromArray(FLOATS, h, a + 4 * WIDTH);
                    FloatVector dr = FloatVector.fromArray(FLOATS, h, a + 2 * WIDTH);
                    FloatVector hr = fr.fma(c3, er.fma(c2, dr.fma(c1, FloatVector.fromArray(FLOATS, h, a))));
                    dr = fr.fma(c2, er.fma(c1, dr));
                    er = fr.fma(c1, er);
                    FloatVector fi = FloatVector.fromArray(FLOATS, h, a + 7 * WIDTH);
                    FloatVector ei = FloatVector.fromArray(FLOATS, h, a + 5 * WIDTH);
                    FloatVector di = FloatVector.fromArray(FLOATS, h, a + 3 * WIDTH);
                    FloatVector hi = fi.fma(c3, ei.fma(c2, di.fma(c1, FloatVector.fromArray(FLOATS, h, a + WIDTH))));
                    di = fi.fma(c2, ei.fma(c1, di));
                    ei = fi.fma(c1, ei);
                    FloatVector xr = FloatVector.fromArray(FLOATS, x, b);
                    FloatVector xi = FloatVector.fromArray(FLOATS, x, b + WIDTH);
                    re0 = hi.fma(xi.neg(), hr.fma(xr, re0));
                    im0 = hi.fma(xr, hr.fma(xi, im0));
                    riseRe0 = di.fma(xi.neg(), dr.fma(xr, riseRe0));
                    riseIm0 = di.fma(xr, dr.fma(xi, riseIm0));
                    hr = hr.add(dr);
                    hi = hi.add(di);
                    dr = dr.add(er);
                    di = di.add(ei);
                    xr = FloatVector.fromArray(FLOATS, x, b + 2 * WIDTH);
                    xi = FloatVector.fromArray(FLOATS, x, b + 3 * WIDTH);
                    re1 = hi.fma(xi.neg(), hr.fma(xr, re1));
                    im1 = hi.fma(xr, hr.fma(xi, im1));
                    riseRe1 = di.fma(xi.neg(), dr.fma(xr, riseRe1));
                    riseIm1 = di.fma(xr, dr.fma(xi, riseIm1));
                    if (BLOCKS > 2) {
                        er = er.add(fr);
                        ei = ei.add(fi);
                        hr = hr.add(dr);
                        hi = hi.add(di);
                        dr = dr.add(er);
                        di = di.add(ei);
                        xr = FloatVector.fromArray(FLOATS, x, b + 4 * WIDTH);
                        xi = FloatVector.fromArray(FLOATS, x, b + 5 * WIDTH);
                        re2 = hi.fma(xi.neg(), hr.fma(xr, re2));
                        im2 = hi.fma(xr, hr.fma(xi, im2));
                        riseRe2 = di.fma(xi.neg(), dr.fma(xr, riseRe2));
                        riseIm2 = di.fma(xr, dr.fma(xi, riseIm2));
                        er = er.add(fr);
                        ei = ei.add(fi);
                        hr = hr.add(dr);
                        hi = hi.add(di);
                        dr = dr.add(er);
                        di = di.add(ei);
                        xr = FloatVector.fromArray(FLOATS, x, b + 6 * WIDTH);
                        xi = FloatVector.fromArray(FLOATS, x, b + 7 * WIDTH);
                        re3 = hi.fma(xi.neg(), hr.fma(xr, re3));
                        im3 = hi.fma(xr, hr.fma(xi, im3));
                        riseRe3 = di.fma(xi.neg(), dr.fma(xr, riseRe3));
                        riseIm3 = di.fma(xr, dr.fma(xi, riseIm3));
                    }
                }
                re0.intoArray(out, p0);
                im0.intoArray(out, p0 + WIDTH);
                riseRe0.intoArray(out, p0 + 2 * WIDTH);
                riseIm0.intoArray(out, p0 + 3 * WIDTH);
                re1.intoArray(out, p1);
                im1.intoArray(out, p1 + WIDTH);
                riseRe1.intoArray(out, p1 + 2 * WIDTH);
                riseIm1.intoArray(out, p1 + 3 * WIDTH);
                if (BLOCKS > 2) {
                    re2.intoArray(out, p2);
                    im2.intoArray(out, p2 + WIDTH);
                    riseRe2.intoArray(out, p2 + 2 * WIDTH);
                    riseIm2.intoArray(out, p2 + 3 * WIDTH);
                    re3.intoArray(out, p3);
                    im3.intoArray(out, p3 + WIDTH);
                    riseRe3.intoArray(out, p3 + 2 * WIDTH);
                    riseIm3.intoArray(out, p3 + 3 * WIDTH);
                }
            }
        }
    }
}

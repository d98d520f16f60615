package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The {@link Product} of a plan that ramps. For a quad of bins, the responses are {@code [rx][tx][vector][difference]},
 * the spectra {@code [tx][block][vector]} and the products {@code [rx][block][end, rise][vector]}.
 *
 * <p>A response is four {@link dev.rayfade.spi.Knots#differenceWeights differences}, which give its value at the end of
 * any block and its rise over it. From one block to the next that takes only additions. So a block needs two products,
 * where multiplying by the knots would need four. One antenna pair's differences stay in registers for the whole batch,
 * and the sums go through the cache. In the code, h is the value and d, e and f are the differences.
 */
final class RampProduct implements Product {
    private static final int ROW = Spectra.QUAD_FLOATS;

    private final Batch batch;

    /** Whole vectors in memory, since the loop has no register to spare for them. */
    private final float[] weights = Lanes.scratch(6 * WIDTH);

    RampProduct(Batch batch) {
        this.batch = batch;
    }

    @Override
    public Spectra layout(int rows) {
        return Spectra.byQuad(rows);
    }

    @Override
    public Spectra responseLayout() {
        return new Spectra(2 * WIDTH, ROW, Lanes.stride(batch.txAntennas() * batch.groupAntennas() * 4 * ROW));
    }

    @Override
    public int blocksTogether() {
        return Batch.MAX_BLOCKS;
    }

    @Override
    public int spectrumRow(int block, int tx) {
        return tx * batch.blocks() + block;
    }

    @Override
    public int responseAt(int rx, int tx, int knot) {
        return (rx % batch.groupAntennas() * batch.txAntennas() + tx) * 4 * ROW + knot * 2 * WIDTH;
    }

    /** Newton's formula gives the value at the block's start, and the differences that lead up to it. */
    @Override
    public void start(int block) {
        double n = block;
        weigh(0, n);
        weigh(1, n * (n - 1) / 2);
        weigh(2, n * (n - 1) * (n - 2) / 6);
        weigh(3, n - 1);
        weigh(4, (n - 1) * (n - 2) / 2);
        weigh(5, n - 2);
    }

    private void weigh(int vector, double weight) {
        Arrays.fill(weights, BASE + vector * WIDTH, BASE + (vector + 1) * WIDTH, (float) weight);
    }

    @Override
    public void multiply(int rxAntennas, float[] h, int hAt, float[] x, int xAt, int blocks, float[] out, int outAt) {
        float[] w = weights;
        int antennaStep = batch.blocks() * ROW;
        int rxEnd = outAt - BASE + rxAntennas * 2 * antennaStep, txEnd = xAt + batch.txAntennas() * antennaStep;
        for (int a = Lanes.index(hAt), txAt = xAt, rxAt = outAt - BASE, vector = 0, kept = 0;
                rxAt < rxEnd;
                a = Lanes.index(a + 8 * WIDTH)) {
            FloatVector fr = FloatVector.fromArray(FLOATS, h, a + 6 * WIDTH);
            FloatVector fi = FloatVector.fromArray(FLOATS, h, a + 7 * WIDTH);
            FloatVector er = FloatVector.fromArray(FLOATS, h, a + 4 * WIDTH);
            FloatVector ei = FloatVector.fromArray(FLOATS, h, a + 5 * WIDTH);
            FloatVector dr = FloatVector.fromArray(FLOATS, h, a + 2 * WIDTH);
            FloatVector di = FloatVector.fromArray(FLOATS, h, a + 3 * WIDTH);
            FloatVector c = FloatVector.fromArray(FLOATS, w, BASE);
            FloatVector hr = dr.fma(c, FloatVector.fromArray(FLOATS, h, a));
            FloatVector hi = di.fma(c, FloatVector.fromArray(FLOATS, h, a + WIDTH));
            c = FloatVector.fromArray(FLOATS, w, BASE + WIDTH);
            hr = er.fma(c, hr);
            hi = ei.fma(c, hi);
            c = FloatVector.fromArray(FLOATS, w, BASE + 2 * WIDTH);
            hr = fr.fma(c, hr);
            hi = fi.fma(c, hi);
            c = FloatVector.fromArray(FLOATS, w, BASE + 3 * WIDTH);
            dr = er.fma(c, dr);
            di = ei.fma(c, di);
            c = FloatVector.fromArray(FLOATS, w, BASE + 4 * WIDTH);
            dr = fr.fma(c, dr);
            di = fi.fma(c, di);
            c = FloatVector.fromArray(FLOATS, w, BASE + 5 * WIDTH);
            er = fr.fma(c, er);
            ei = fi.fma(c, ei);
            for (int b = Lanes.index(txAt + vector), p = Lanes.index(rxAt + vector), end = b + blocks * ROW;
                    b < end;
                    b = Lanes.index(b + 2 * ROW), p = Lanes.index(p + 4 * ROW)) {
                // The first transmit antenna adds to the zeros at the start of the array.
                int q = p & kept;
                er = er.add(fr);
                ei = ei.add(fi);
                dr = dr.add(er);
                di = di.add(ei);
                hr = hr.add(dr);
                hi = hi.add(di);
                FloatVector xr = FloatVector.fromArray(FLOATS, x, b);
                FloatVector xi = FloatVector.fromArray(FLOATS, x, b + WIDTH);
                hi.fma(xr, hr.fma(xi, FloatVector.fromArray(FLOATS, out, q + BASE + WIDTH)))
                        .intoArray(out, p + BASE + WIDTH);
                di.fma(xr, dr.fma(xi, FloatVector.fromArray(FLOATS, out, q + BASE + ROW + WIDTH)))
                        .intoArray(out, p + BASE + ROW + WIDTH);
                xi = xi.neg();
                hi.fma(xi, hr.fma(xr, FloatVector.fromArray(FLOATS, out, q + BASE)))
                        .intoArray(out, p + BASE);
                di.fma(xi, dr.fma(xr, FloatVector.fromArray(FLOATS, out, q + BASE + ROW)))
                        .intoArray(out, p + BASE + ROW);
                er = er.add(fr);
                ei = ei.add(fi);
                dr = dr.add(er);
                di = di.add(ei);
                hr = hr.add(dr);
                hi = hi.add(di);
                xr = FloatVector.fromArray(FLOATS, x, b + ROW);
                xi = FloatVector.fromArray(FLOATS, x, b + ROW + WIDTH);
                hi.fma(xr, hr.fma(xi, FloatVector.fromArray(FLOATS, out, q + BASE + 2 * ROW + WIDTH)))
                        .intoArray(out, p + BASE + 2 * ROW + WIDTH);
                di.fma(xr, dr.fma(xi, FloatVector.fromArray(FLOATS, out, q + BASE + 3 * ROW + WIDTH)))
                        .intoArray(out, p + BASE + 3 * ROW + WIDTH);
                xi = xi.neg();
                hi.fma(xi, hr.fma(xr, FloatVector.fromArray(FLOATS, out, q + BASE + 2 * ROW)))
                        .intoArray(out, p + BASE + 2 * ROW);
                di.fma(xi, dr.fma(xr, FloatVector.fromArray(FLOATS, out, q + BASE + 3 * ROW)))
                        .intoArray(out, p + BASE + 3 * ROW);
            }
            vector += 2 * WIDTH;
            if (vector == ROW) {
                vector = 0;
                txAt += antennaStep;
                kept = -1;
                if (txAt == txEnd) {
                    txAt = xAt;
                    rxAt += 2 * antennaStep;
                    kept = 0;
                }
            }
        }
    }
}

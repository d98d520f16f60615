package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * The {@link Product} of a plan that blends.
 *
 * <p>Rows of responses and blocks of spectra come in pairs, which hold, antenna by antenna, their first member and
 * then their second. Two by two is the largest tile that fits 16 registers. The products are {@code [block][row]}.
 */
final class BlendProduct implements Product {
    private final Batch batch;
    private final int knots;
    private final int pairFloats;
    private final int blockStep;
    private final Spectra responses;
    private final int spectrumStep;
    private final int productStep;

    /** A field, so that the JIT leaves the loop over few antennas as it is: unrolling it costs more than it saves. */
    private final int antennaFloats;

    BlendProduct(Batch batch, int knots) {
        this.batch = batch;
        this.knots = knots;
        antennaFloats = 4 * WIDTH;
        pairFloats = batch.txAntennas() * antennaFloats;
        blockStep = batch.groupRows() * 2 * WIDTH;
        responses = Spectra.byVector(batch.groupRows() * batch.txAntennas());
        spectrumStep = Spectra.byVector(batch.spectrumRows()).vectorStep();
        productStep = Spectra.byVector(batch.productRows()).vectorStep();
    }

    @Override
    public Spectra layout(int rows) {
        return Spectra.byVector(rows);
    }

    @Override
    public Spectra responseLayout() {
        return responses;
    }

    @Override
    public int blocksTogether() {
        return 2;
    }

    @Override
    public int spectrumRow(int block, int tx) {
        return pairedRow(block, tx);
    }

    @Override
    public int responseAt(int rx, int tx, int knot) {
        return pairedRow(rx % batch.groupAntennas() * knots + knot, tx) * responses.rowStep();
    }

    private int pairedRow(int member, int tx) {
        return (member & -2) * batch.txAntennas() + 2 * tx + (member & 1);
    }

    @Override
    public void multiply(int rxAntennas, float[] h, int hAt, float[] x, int xAt, int blocks, float[] out, int outAt) {
        for (int vector = 0; vector < 4; vector++) {
            int responseAt = hAt + vector * responses.vectorStep();
            multiplyVector(h, responseAt, x, xAt + vector * spectrumStep, blocks, out, outAt + vector * productStep);
        }
    }

    private void multiplyVector(
            float[] h, int responseAt, float[] x, int spectrumAt, int blocks, float[] out, int outAt) {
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
}

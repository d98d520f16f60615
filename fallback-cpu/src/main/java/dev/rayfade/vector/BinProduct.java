package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/** The per-bin matrix product. All data is packed as in {@link Transform}. */
final class BinProduct {
    private BinProduct() {}

    /**
     * Multiplies two rows of responses by two blocks of spectra, for one vector of bins. Each operand holds, antenna by
     * antenna, its first member and then its second. Two by two is the largest tile whose sums fit 16 registers.
     *
     * @param floats the length of either operand
     */
    static void multiply(
            float[] h,
            int responseAt,
            float[] x,
            int spectrumAt,
            int floats,
            float[] out,
            int outAt,
            int rowStep,
            int blockStep) {
        FloatVector re00 = FloatVector.zero(FLOATS);
        FloatVector re01 = re00, re10 = re00, re11 = re00;
        FloatVector ii00 = re00, ii01 = re00, ii10 = re00, ii11 = re00;
        FloatVector im00 = re00, im01 = re00, im10 = re00, im11 = re00;
        for (int i = 0; i < floats; i += 4 * WIDTH) {
            int a = Lanes.index(responseAt + i);
            int b = Lanes.index(spectrumAt + i);
            FloatVector xr0 = FloatVector.fromArray(FLOATS, x, b);
            FloatVector xi0 = FloatVector.fromArray(FLOATS, x, b + WIDTH);
            FloatVector xr1 = FloatVector.fromArray(FLOATS, x, b + 2 * WIDTH);
            FloatVector xi1 = FloatVector.fromArray(FLOATS, x, b + 3 * WIDTH);
            FloatVector hr = FloatVector.fromArray(FLOATS, h, a);
            FloatVector hi = FloatVector.fromArray(FLOATS, h, a + WIDTH);
            re00 = hr.fma(xr0, re00);
            ii00 = hi.fma(xi0, ii00);
            im00 = hr.fma(xi0, hi.fma(xr0, im00));
            re01 = hr.fma(xr1, re01);
            ii01 = hi.fma(xi1, ii01);
            im01 = hr.fma(xi1, hi.fma(xr1, im01));
            hr = FloatVector.fromArray(FLOATS, h, a + 2 * WIDTH);
            hi = FloatVector.fromArray(FLOATS, h, a + 3 * WIDTH);
            re10 = hr.fma(xr0, re10);
            ii10 = hi.fma(xi0, ii10);
            im10 = hr.fma(xi0, hi.fma(xr0, im10));
            re11 = hr.fma(xr1, re11);
            ii11 = hi.fma(xi1, ii11);
            im11 = hr.fma(xi1, hi.fma(xr1, im11));
        }
        int p00 = Lanes.index(outAt);
        int p01 = Lanes.index(p00 + blockStep);
        int p10 = Lanes.index(p00 + rowStep);
        int p11 = Lanes.index(p10 + blockStep);
        re00.sub(ii00).intoArray(out, p00);
        im00.intoArray(out, p00 + WIDTH);
        re01.sub(ii01).intoArray(out, p01);
        im01.intoArray(out, p01 + WIDTH);
        re10.sub(ii10).intoArray(out, p10);
        im10.intoArray(out, p10 + WIDTH);
        re11.sub(ii11).intoArray(out, p11);
        im11.intoArray(out, p11 + WIDTH);
    }
}

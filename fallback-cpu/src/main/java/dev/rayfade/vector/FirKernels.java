package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The inner loops of the FIR, each over one tile of four vectors.
 *
 * <p>They are unrolled by hand, because the JIT keeps a vector in a register only if it is a local variable. The
 * products of imaginary parts have sums of their own, because the Vector API has no negated multiply-add. A run of
 * taps after the first adds to what the earlier runs left in the output.
 */
final class FirKernels {
    private static final FloatVector LANE_STEPS =
            FloatVector.zero(FLOATS).addIndex(1).div(WIDTH);

    private FirKernels() {}

    /** What a kernel reads. Tap i's tile has its real parts at {@code at + offsets[2i]}, and the rest at 2i + 1. */
    static final class Taps {
        final float[] data;
        final int[] offsets;
        int at;
        int from;
        int to;

        Taps(float[] data, int[] realOffsets, int imag) {
            this.data = data;
            offsets = new int[2 * realOffsets.length];
            Arrays.setAll(offsets, i -> realOffsets[i / 2] + i % 2 * imag);
            to = realOffsets.length;
        }
    }

    /**
     * Sums the taps with gains that change linearly. Tap i starts its segment with the gain at
     * {@code starts[BASE + 2i]}, and {@code slopes} holds its change over one vector of frames.
     *
     * @param vectorsIn how far into the segment the tile starts, in vectors
     */
    static void ramp(Taps taps, float[] starts, float[] slopes, float vectorsIn, float[] out, int outAt, int outImag) {
        FloatVector re0 = FloatVector.zero(FLOATS);
        FloatVector re1 = re0, re2 = re0, re3 = re0;
        FloatVector ii0 = re0, ii1 = re0, ii2 = re0, ii3 = re0;
        FloatVector im0 = re0, im1 = re0, im2 = re0, im3 = re0;
        int real = Lanes.index(outAt);
        int imag = Lanes.index(outAt + outImag);
        if (taps.from > 0) {
            re0 = FloatVector.fromArray(FLOATS, out, real);
            im0 = FloatVector.fromArray(FLOATS, out, imag);
            re1 = FloatVector.fromArray(FLOATS, out, real + WIDTH);
            im1 = FloatVector.fromArray(FLOATS, out, imag + WIDTH);
            re2 = FloatVector.fromArray(FLOATS, out, real + 2 * WIDTH);
            im2 = FloatVector.fromArray(FLOATS, out, imag + 2 * WIDTH);
            re3 = FloatVector.fromArray(FLOATS, out, real + 3 * WIDTH);
            im3 = FloatVector.fromArray(FLOATS, out, imag + 3 * WIDTH);
        }
        FloatVector time = LANE_STEPS.add(vectorsIn);
        float[] x = taps.data;
        int[] offsets = taps.offsets;
        int at = taps.at;
        for (int g = Lanes.index(2 * taps.from), end = Lanes.index(2 * taps.to); g < end; g += 2) {
            int r = Lanes.index(at + offsets[g]);
            int i = Lanes.index(at + offsets[g + 1]);

            FloatVector stepRe = FloatVector.broadcast(FLOATS, slopes[BASE + g]);
            FloatVector stepIm = FloatVector.broadcast(FLOATS, slopes[BASE + g + 1]);
            FloatVector hr = stepRe.fma(time, FloatVector.broadcast(FLOATS, starts[BASE + g]));
            FloatVector hi = stepIm.fma(time, FloatVector.broadcast(FLOATS, starts[BASE + g + 1]));
            FloatVector xr = FloatVector.fromArray(FLOATS, x, r);
            FloatVector xi = FloatVector.fromArray(FLOATS, x, i);
            re0 = hr.fma(xr, re0);
            ii0 = hi.fma(xi, ii0);
            im0 = hr.fma(xi, hi.fma(xr, im0));
            hr = hr.add(stepRe);
            hi = hi.add(stepIm);
            xr = FloatVector.fromArray(FLOATS, x, r + WIDTH);
            xi = FloatVector.fromArray(FLOATS, x, i + WIDTH);
            re1 = hr.fma(xr, re1);
            ii1 = hi.fma(xi, ii1);
            im1 = hr.fma(xi, hi.fma(xr, im1));
            hr = hr.add(stepRe);
            hi = hi.add(stepIm);
            xr = FloatVector.fromArray(FLOATS, x, r + 2 * WIDTH);
            xi = FloatVector.fromArray(FLOATS, x, i + 2 * WIDTH);
            re2 = hr.fma(xr, re2);
            ii2 = hi.fma(xi, ii2);
            im2 = hr.fma(xi, hi.fma(xr, im2));
            hr = hr.add(stepRe);
            hi = hi.add(stepIm);
            xr = FloatVector.fromArray(FLOATS, x, r + 3 * WIDTH);
            xi = FloatVector.fromArray(FLOATS, x, i + 3 * WIDTH);
            re3 = hr.fma(xr, re3);
            ii3 = hi.fma(xi, ii3);
            im3 = hr.fma(xi, hi.fma(xr, im3));
        }
        re0.sub(ii0).intoArray(out, real);
        im0.intoArray(out, imag);
        re1.sub(ii1).intoArray(out, real + WIDTH);
        im1.intoArray(out, imag + WIDTH);
        re2.sub(ii2).intoArray(out, real + 2 * WIDTH);
        im2.intoArray(out, imag + 2 * WIDTH);
        re3.sub(ii3).intoArray(out, real + 3 * WIDTH);
        im3.intoArray(out, imag + 3 * WIDTH);
    }

    /**
     * Sums the taps with constant gains, tap i's at {@code gains[gainsAt + 2i]}.
     *
     * @param outStep from one vector of the result to the next
     */
    static void hold(Taps taps, float[] gains, int gainsAt, float[] out, int outAt, int outImag, int outStep) {
        FloatVector re0 = FloatVector.zero(FLOATS);
        FloatVector re1 = re0, re2 = re0, re3 = re0;
        FloatVector ii0 = re0, ii1 = re0, ii2 = re0, ii3 = re0;
        FloatVector im0 = re0, im1 = re0, im2 = re0, im3 = re0;
        int real = Lanes.index(outAt);
        int imag = Lanes.index(outAt + outImag);
        if (taps.from > 0) {
            re0 = FloatVector.fromArray(FLOATS, out, real);
            im0 = FloatVector.fromArray(FLOATS, out, imag);
            re1 = FloatVector.fromArray(FLOATS, out, real + outStep);
            im1 = FloatVector.fromArray(FLOATS, out, imag + outStep);
            re2 = FloatVector.fromArray(FLOATS, out, real + 2 * outStep);
            im2 = FloatVector.fromArray(FLOATS, out, imag + 2 * outStep);
            re3 = FloatVector.fromArray(FLOATS, out, real + 3 * outStep);
            im3 = FloatVector.fromArray(FLOATS, out, imag + 3 * outStep);
        }
        float[] x = taps.data;
        int[] offsets = taps.offsets;
        int at = taps.at;
        for (int g = Lanes.index(2 * taps.from), end = Lanes.index(2 * taps.to); g < end; g += 2) {
            int r = Lanes.index(at + offsets[g]);
            int i = Lanes.index(at + offsets[g + 1]);
            FloatVector hr = FloatVector.broadcast(FLOATS, gains[gainsAt + g]);
            FloatVector hi = FloatVector.broadcast(FLOATS, gains[gainsAt + g + 1]);
            FloatVector xr = FloatVector.fromArray(FLOATS, x, r);
            FloatVector xi = FloatVector.fromArray(FLOATS, x, i);
            re0 = hr.fma(xr, re0);
            ii0 = hi.fma(xi, ii0);
            im0 = hr.fma(xi, hi.fma(xr, im0));
            xr = FloatVector.fromArray(FLOATS, x, r + WIDTH);
            xi = FloatVector.fromArray(FLOATS, x, i + WIDTH);
            re1 = hr.fma(xr, re1);
            ii1 = hi.fma(xi, ii1);
            im1 = hr.fma(xi, hi.fma(xr, im1));
            xr = FloatVector.fromArray(FLOATS, x, r + 2 * WIDTH);
            xi = FloatVector.fromArray(FLOATS, x, i + 2 * WIDTH);
            re2 = hr.fma(xr, re2);
            ii2 = hi.fma(xi, ii2);
            im2 = hr.fma(xi, hi.fma(xr, im2));
            xr = FloatVector.fromArray(FLOATS, x, r + 3 * WIDTH);
            xi = FloatVector.fromArray(FLOATS, x, i + 3 * WIDTH);
            re3 = hr.fma(xr, re3);
            ii3 = hi.fma(xi, ii3);
            im3 = hr.fma(xi, hi.fma(xr, im3));
        }
        re0.sub(ii0).intoArray(out, real);
        im0.intoArray(out, imag);
        re1.sub(ii1).intoArray(out, real + outStep);
        im1.intoArray(out, imag + outStep);
        re2.sub(ii2).intoArray(out, real + 2 * outStep);
        im2.intoArray(out, imag + 2 * outStep);
        re3.sub(ii3).intoArray(out, real + 3 * outStep);
        im3.intoArray(out, imag + 3 * outStep);
    }

    /**
     * Combines rows of four knots, {@code apart} from each other, into the starts and slopes that {@link #ramp} reads.
     */
    static void straighten(
            float[] knots,
            int knotsAt,
            int apart,
            int floats,
            float[] weights,
            int weightsAt,
            float[] starts,
            float[] slopes) {
        FloatVector start0 = FloatVector.broadcast(FLOATS, weights[weightsAt]);
        FloatVector start1 = FloatVector.broadcast(FLOATS, weights[weightsAt + 1]);
        FloatVector start2 = FloatVector.broadcast(FLOATS, weights[weightsAt + 2]);
        FloatVector start3 = FloatVector.broadcast(FLOATS, weights[weightsAt + 3]);
        FloatVector slope0 = FloatVector.broadcast(FLOATS, weights[weightsAt + 4] * WIDTH);
        FloatVector slope1 = FloatVector.broadcast(FLOATS, weights[weightsAt + 5] * WIDTH);
        FloatVector slope2 = FloatVector.broadcast(FLOATS, weights[weightsAt + 6] * WIDTH);
        FloatVector slope3 = FloatVector.broadcast(FLOATS, weights[weightsAt + 7] * WIDTH);
        for (int i = 0; i < floats; i += WIDTH) {
            FloatVector k0 = FloatVector.fromArray(FLOATS, knots, knotsAt + i);
            FloatVector k1 = FloatVector.fromArray(FLOATS, knots, knotsAt + apart + i);
            FloatVector k2 = FloatVector.fromArray(FLOATS, knots, knotsAt + 2 * apart + i);
            FloatVector k3 = FloatVector.fromArray(FLOATS, knots, knotsAt + 3 * apart + i);
            k3.fma(start3, k2.fma(start2, k1.fma(start1, k0.mul(start0)))).intoArray(starts, BASE + i);
            k3.fma(slope3, k2.fma(slope2, k1.fma(slope1, k0.mul(slope0)))).intoArray(slopes, BASE + i);
        }
    }
}

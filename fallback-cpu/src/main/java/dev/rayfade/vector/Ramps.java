package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * The end of a block's way back, in a plan that ramps. Two packed rows follow each other in the scratch array: the
 * output with the channel as it is at the block's end, and what its change since the block's start has added. The last
 * {@code hopFrames} of them become an antenna's planes, less the share of that change that is still to come.
 */
final class Ramps {
    private static final FloatVector FRAMES = FloatVector.zero(FLOATS).addIndex(1);

    private Ramps() {}

    /** Takes rows that have been through all stages. */
    static void plain(int size, float[] work, int rowAt, int hopFrames, Planes out, int outAt) {
        for (int i = 0; i < hopFrames; i = Lanes.index(i + WIDTH)) {
            int end = Lanes.index(rowAt + 2 * (size - hopFrames + i)), rise = Lanes.index(end + 2 * size);
            FloatVector share = FRAMES.add(i - hopFrames).mul(1f / hopFrames);
            FloatVector re = FloatVector.fromArray(FLOATS, work, end);
            FloatVector im = FloatVector.fromArray(FLOATS, work, end + WIDTH);
            FloatVector.fromArray(FLOATS, work, rise).fma(share, re).intoArray(out.data, outAt + i);
            FloatVector.fromArray(FLOATS, work, rise + WIDTH)
                    .fma(share, im)
                    .intoArray(out.data, outAt + out.stride + i);
        }
    }

    /** Also undoes {@link Passes#first2}, which then needs no pass of its own. */
    static void radix2(float[] w, int size, float[] work, int rowAt, int hopFrames, Planes out, int outAt) {
        float[] y = out.data;
        int half = size / 2, overlap = size - hopFrames;
        FloatVector across = FloatVector.broadcast(FLOATS, (float) half / hopFrames);
        for (int j = Math.max(0, overlap - half); j < half; j = Lanes.index(j + WIDTH)) {
            int wAt = Lanes.index(BASE + 2 * j);
            int p0 = Lanes.index(rowAt + 2 * j), p1 = Lanes.index(p0 + size);
            int p2 = Lanes.index(p1 + size), p3 = Lanes.index(p2 + size);
            FloatVector x0r = FloatVector.fromArray(FLOATS, work, p0);
            FloatVector x0i = FloatVector.fromArray(FLOATS, work, p0 + WIDTH);
            FloatVector x1r = FloatVector.fromArray(FLOATS, work, p1);
            FloatVector x1i = FloatVector.fromArray(FLOATS, work, p1 + WIDTH);
            FloatVector x2r = FloatVector.fromArray(FLOATS, work, p2);
            FloatVector x2i = FloatVector.fromArray(FLOATS, work, p2 + WIDTH);
            FloatVector x3r = FloatVector.fromArray(FLOATS, work, p3);
            FloatVector x3i = FloatVector.fromArray(FLOATS, work, p3 + WIDTH);
            FloatVector cos = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            FloatVector minusCos = cos.neg(), minusSin = sin.neg();
            FloatVector early = FRAMES.add(j - size).mul(1f / hopFrames);
            int to = outAt + j - overlap;
            if (j >= overlap) {
                FloatVector br = x3r.fma(early, x1r), bi = x3i.fma(early, x1i);
                bi.fma(minusSin, br.fma(cos, x2r.fma(early, x0r))).intoArray(y, to);
                bi.fma(cos, br.fma(sin, x2i.fma(early, x0i))).intoArray(y, to + out.stride);
            }
            FloatVector late = early.add(across);
            FloatVector br = x3r.fma(late, x1r), bi = x3i.fma(late, x1i);
            bi.fma(sin, br.fma(minusCos, x2r.fma(late, x0r))).intoArray(y, to + half);
            bi.fma(minusCos, br.fma(minusSin, x2i.fma(late, x0i))).intoArray(y, to + half + out.stride);
        }
    }
}

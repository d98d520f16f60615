package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * The stages of {@link Transform} that pair whole vectors. Each pass covers the scratch array up to {@code end}. No
 * helper takes or returns a vector: where the JIT declines to inline one, every vector that passes through it is
 * allocated. The loops' steps are hidden from the JIT, since unrolling such short loops costs more than it saves.
 */
final class Passes {
    private Passes() {}

    /** Does the first stage, from planar rows that lie {@code inStep} apart. */
    static void first2(Planes in, int inAt, int inStep, float[] w, int size, float[] work, int end) {
        float[] x = in.data;
        for (int p0 = BASE, rowAt = inAt, j = 0; p0 < end; ) {
            int wAt = Lanes.index(BASE + 2 * j);
            int r0 = Lanes.index(rowAt + j), i0 = Lanes.index(r0 + in.stride);
            int r1 = Lanes.index(r0 + (size >> 1)), i1 = Lanes.index(r1 + in.stride);
            int p1 = Lanes.index(p0 + size);
            FloatVector ar = FloatVector.fromArray(FLOATS, x, r0);
            FloatVector ai = FloatVector.fromArray(FLOATS, x, i0);
            FloatVector br = FloatVector.fromArray(FLOATS, x, r1);
            FloatVector bi = FloatVector.fromArray(FLOATS, x, i1);
            FloatVector cos = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            ar.add(br).intoArray(work, p0);
            ai.add(bi).intoArray(work, p0 + WIDTH);
            ar = ar.sub(br);
            ai = ai.sub(bi);
            ar.fma(cos, ai.mul(sin)).intoArray(work, p1);
            ai.mul(cos).sub(ar.mul(sin)).intoArray(work, p1 + WIDTH);
            ar = FloatVector.fromArray(FLOATS, x, r0 + WIDTH);
            ai = FloatVector.fromArray(FLOATS, x, i0 + WIDTH);
            br = FloatVector.fromArray(FLOATS, x, r1 + WIDTH);
            bi = FloatVector.fromArray(FLOATS, x, i1 + WIDTH);
            cos = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH);
            sin = FloatVector.fromArray(FLOATS, w, wAt + 3 * WIDTH);
            ar.add(br).intoArray(work, p0 + 2 * WIDTH);
            ai.add(bi).intoArray(work, p0 + 3 * WIDTH);
            ar = ar.sub(br);
            ai = ai.sub(bi);
            ar.fma(cos, ai.mul(sin)).intoArray(work, p1 + 2 * WIDTH);
            ai.mul(cos).sub(ar.mul(sin)).intoArray(work, p1 + 3 * WIDTH);
            j += 2 * WIDTH;
            if (2 * j == size) {
                j = 0;
                rowAt += inStep;
                p0 = p1;
            }
            p0 = Lanes.index(p0 + 4 * WIDTH);
        }
    }

    /** Does the first two stages likewise. */
    static void first4(Planes in, int inAt, int inStep, float[] w, int size, float[] work, int end) {
        float[] x = in.data;
        int quarter = size / 4, apart = size / 2;
        for (int p0 = BASE, rowAt = inAt, j = 0; p0 < end; ) {
            int wAt = Lanes.index(BASE + 6 * j);
            int r0 = rowAt + j, r1 = r0 + quarter, r2 = r1 + quarter, r3 = r2 + quarter;
            int p1 = Lanes.index(p0 + apart), p2 = Lanes.index(p1 + apart), p3 = Lanes.index(p2 + apart);
            FloatVector x0r = FloatVector.fromArray(FLOATS, x, r0);
            FloatVector x0i = FloatVector.fromArray(FLOATS, x, r0 + in.stride);
            FloatVector x1r = FloatVector.fromArray(FLOATS, x, r1);
            FloatVector x1i = FloatVector.fromArray(FLOATS, x, r1 + in.stride);
            FloatVector x2r = FloatVector.fromArray(FLOATS, x, r2);
            FloatVector x2i = FloatVector.fromArray(FLOATS, x, r2 + in.stride);
            FloatVector x3r = FloatVector.fromArray(FLOATS, x, r3);
            FloatVector x3i = FloatVector.fromArray(FLOATS, x, r3 + in.stride);
            FloatVector cos1 = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin1 = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            FloatVector cos2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH);
            FloatVector sin2 = FloatVector.fromArray(FLOATS, w, wAt + 3 * WIDTH);
            FloatVector cos3 = FloatVector.fromArray(FLOATS, w, wAt + 4 * WIDTH);
            FloatVector sin3 = FloatVector.fromArray(FLOATS, w, wAt + 5 * WIDTH);
            FloatVector ar = x0r.add(x2r), ai = x0i.add(x2i), cr = x0r.sub(x2r), ci = x0i.sub(x2i);
            FloatVector br = x1r.add(x3r), bi = x1i.add(x3i), dr = x1r.sub(x3r), di = x1i.sub(x3i);
            FloatVector y1r = ar.sub(br), y1i = ai.sub(bi);
            FloatVector y2r = cr.add(di), y2i = ci.sub(dr), y3r = cr.sub(di), y3i = ci.add(dr);
            ar.add(br).intoArray(work, p0);
            ai.add(bi).intoArray(work, p0 + WIDTH);
            y1r.fma(cos2, y1i.mul(sin2)).intoArray(work, p1);
            y1i.mul(cos2).sub(y1r.mul(sin2)).intoArray(work, p1 + WIDTH);
            y2r.fma(cos1, y2i.mul(sin1)).intoArray(work, p2);
            y2i.mul(cos1).sub(y2r.mul(sin1)).intoArray(work, p2 + WIDTH);
            y3r.fma(cos3, y3i.mul(sin3)).intoArray(work, p3);
            y3i.mul(cos3).sub(y3r.mul(sin3)).intoArray(work, p3 + WIDTH);
            j += WIDTH;
            if (j == quarter) {
                j = 0;
                rowAt += inStep;
                p0 = p3;
            }
            p0 = Lanes.index(p0 + 2 * WIDTH);
        }
    }

    /** Does two later stages in place, on quarters that lie {@code apart}. */
    static void forward4(float[] w, int apart, float[] work, int end) {
        for (int j = 0; j < apart; j = Lanes.index(j + 2 * WIDTH)) {
            int wAt = Lanes.index(BASE + 3 * j);
            FloatVector cos1 = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin1 = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            FloatVector cos2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH);
            FloatVector sin2 = FloatVector.fromArray(FLOATS, w, wAt + 3 * WIDTH);
            FloatVector cos3 = FloatVector.fromArray(FLOATS, w, wAt + 4 * WIDTH);
            FloatVector sin3 = FloatVector.fromArray(FLOATS, w, wAt + 5 * WIDTH);
            for (int p0 = Lanes.index(BASE + j); p0 < end; ) {
                int p1 = Lanes.index(p0 + apart), p2 = Lanes.index(p1 + apart), p3 = Lanes.index(p2 + apart);
                FloatVector x0r = FloatVector.fromArray(FLOATS, work, p0);
                FloatVector x0i = FloatVector.fromArray(FLOATS, work, p0 + WIDTH);
                FloatVector x1r = FloatVector.fromArray(FLOATS, work, p1);
                FloatVector x1i = FloatVector.fromArray(FLOATS, work, p1 + WIDTH);
                FloatVector x2r = FloatVector.fromArray(FLOATS, work, p2);
                FloatVector x2i = FloatVector.fromArray(FLOATS, work, p2 + WIDTH);
                FloatVector x3r = FloatVector.fromArray(FLOATS, work, p3);
                FloatVector x3i = FloatVector.fromArray(FLOATS, work, p3 + WIDTH);
                FloatVector ar = x0r.add(x2r), ai = x0i.add(x2i), cr = x0r.sub(x2r), ci = x0i.sub(x2i);
                FloatVector br = x1r.add(x3r), bi = x1i.add(x3i), dr = x1r.sub(x3r), di = x1i.sub(x3i);
                FloatVector y1r = ar.sub(br), y1i = ai.sub(bi);
                FloatVector y2r = cr.add(di), y2i = ci.sub(dr), y3r = cr.sub(di), y3i = ci.add(dr);
                ar.add(br).intoArray(work, p0);
                ai.add(bi).intoArray(work, p0 + WIDTH);
                y1r.fma(cos2, y1i.mul(sin2)).intoArray(work, p1);
                y1i.mul(cos2).sub(y1r.mul(sin2)).intoArray(work, p1 + WIDTH);
                y2r.fma(cos1, y2i.mul(sin1)).intoArray(work, p2);
                y2i.mul(cos1).sub(y2r.mul(sin1)).intoArray(work, p2 + WIDTH);
                y3r.fma(cos3, y3i.mul(sin3)).intoArray(work, p3);
                y3i.mul(cos3).sub(y3r.mul(sin3)).intoArray(work, p3 + WIDTH);
                p0 = Lanes.index(p3 + apart);
            }
        }
    }

    /** The reverse of {@link #forward4}. */
    static void inverse4(float[] w, int apart, float[] work, int at, int end) {
        for (int j = 0; j < apart; j = Lanes.index(j + 2 * WIDTH)) {
            int wAt = Lanes.index(BASE + 3 * j);
            FloatVector cos1 = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin1 = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            FloatVector cos2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH);
            FloatVector sin2 = FloatVector.fromArray(FLOATS, w, wAt + 3 * WIDTH);
            FloatVector cos3 = FloatVector.fromArray(FLOATS, w, wAt + 4 * WIDTH);
            FloatVector sin3 = FloatVector.fromArray(FLOATS, w, wAt + 5 * WIDTH);
            for (int p0 = Lanes.index(at + j); p0 < end; ) {
                int p1 = Lanes.index(p0 + apart), p2 = Lanes.index(p1 + apart), p3 = Lanes.index(p2 + apart);
                FloatVector y0r = FloatVector.fromArray(FLOATS, work, p0);
                FloatVector y0i = FloatVector.fromArray(FLOATS, work, p0 + WIDTH);
                FloatVector y1r = FloatVector.fromArray(FLOATS, work, p1);
                FloatVector y1i = FloatVector.fromArray(FLOATS, work, p1 + WIDTH);
                FloatVector y2r = FloatVector.fromArray(FLOATS, work, p2);
                FloatVector y2i = FloatVector.fromArray(FLOATS, work, p2 + WIDTH);
                FloatVector y3r = FloatVector.fromArray(FLOATS, work, p3);
                FloatVector y3i = FloatVector.fromArray(FLOATS, work, p3 + WIDTH);
                FloatVector x1r = y1r.mul(cos2).sub(y1i.mul(sin2)), x1i = y1r.fma(sin2, y1i.mul(cos2));
                FloatVector x2r = y2r.mul(cos1).sub(y2i.mul(sin1)), x2i = y2r.fma(sin1, y2i.mul(cos1));
                FloatVector x3r = y3r.mul(cos3).sub(y3i.mul(sin3)), x3i = y3r.fma(sin3, y3i.mul(cos3));
                FloatVector ar = y0r.add(x1r), ai = y0i.add(x1i), br = y0r.sub(x1r), bi = y0i.sub(x1i);
                FloatVector cr = x2r.add(x3r), ci = x2i.add(x3i), dr = x2r.sub(x3r), di = x2i.sub(x3i);
                ar.add(cr).intoArray(work, p0);
                ai.add(ci).intoArray(work, p0 + WIDTH);
                br.sub(di).intoArray(work, p1);
                bi.add(dr).intoArray(work, p1 + WIDTH);
                ar.sub(cr).intoArray(work, p2);
                ai.sub(ci).intoArray(work, p2 + WIDTH);
                br.add(di).intoArray(work, p3);
                bi.sub(dr).intoArray(work, p3 + WIDTH);
                p0 = Lanes.index(p3 + apart);
            }
        }
    }

    /** The reverse of {@link #first2}, in place. */
    static void last2(float[] w, int size, float[] work, int end) {
        for (int p0 = BASE, j = 0; p0 < end; ) {
            int wAt = Lanes.index(BASE + j);
            int p1 = Lanes.index(p0 + size);
            FloatVector ar = FloatVector.fromArray(FLOATS, work, p0);
            FloatVector ai = FloatVector.fromArray(FLOATS, work, p0 + WIDTH);
            FloatVector xr = FloatVector.fromArray(FLOATS, work, p1);
            FloatVector xi = FloatVector.fromArray(FLOATS, work, p1 + WIDTH);
            FloatVector cos = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            FloatVector br = xr.mul(cos).sub(xi.mul(sin)), bi = xr.fma(sin, xi.mul(cos));
            ar.add(br).intoArray(work, p0);
            ai.add(bi).intoArray(work, p0 + WIDTH);
            ar.sub(br).intoArray(work, p1);
            ai.sub(bi).intoArray(work, p1 + WIDTH);
            j += 2 * WIDTH;
            if (j == size) {
                j = 0;
                p0 = p1;
            }
            p0 = Lanes.index(p0 + 2 * WIDTH);
        }
    }
}

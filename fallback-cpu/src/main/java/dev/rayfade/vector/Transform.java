package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * A complex FFT for convolution: forward by decimation in frequency, back by decimation in time, with the spectrum in
 * bit-reversed order between them. Each bin is off by a fixed factor, which depends on its lane alone; {@link
 * Responses} undoes that for a round trip. Threads may share an instance.
 *
 * <p>It works on <em>packed</em> data: a vector of real parts, then a vector of imaginary parts. Stages that pair whole
 * vectors are here, two at a time; the last ones, which pair lanes, are in {@link LaneStages}. No helper takes or
 * returns a vector: where the JIT declines to inline one, every vector that passes through it is allocated.
 */
final class Transform {
    private final int size;

    /** The quarter length of the first radix-4 pass. A radix-2 pass comes before it if that is not a quarter of all. */
    private final int topQuarter;

    private final float[] halfTwiddles;

    /** For each radix-4 pass, by the logarithm of its quarter length: w, w² and w³, packed. */
    private final float[][] twiddles;

    /** Takes a power of two of at least four vectors. */
    Transform(int size) {
        this.size = size;
        topQuarter = Integer.numberOfTrailingZeros(size / WIDTH) % 2 == 0 ? size / 4 : size / 8;
        halfTwiddles = twiddles(size / 2, size, 1);
        twiddles = new float[Integer.numberOfTrailingZeros(size)][0];
        for (int quarter = topQuarter; quarter >= WIDTH; quarter /= 4) {
            twiddles[Integer.numberOfTrailingZeros(quarter)] = twiddles(quarter, 4 * quarter, 3);
        }
    }

    /**
     * Transforms planar input into packed vectors that lie {@code outStep} apart.
     *
     * @param work scratch of 2 × size floats
     */
    void forward(float[] in, int inAt, int inImag, float[] work, float[] out, int outAt, int outStep) {
        int quarter = topQuarter;
        if (quarter < size / 4) {
            forward2(in, inAt, inImag, work);
        } else {
            forward4(in, inAt, 0, inImag, work, quarter);
            quarter /= 4;
        }
        for (; quarter >= WIDTH; quarter /= 4) {
            forward4(work, BASE, 1, WIDTH, work, quarter);
        }
        LaneStages.forward(work, 2 * size, out, outAt, outStep);
    }

    /**
     * Transforms back, without dividing by the size, into {@code work}, where the rows follow each other.
     *
     * @param inStep from one packed vector of a row to the next; the rows' vectors lie side by side
     */
    void inverse(float[] in, int inAt, int inStep, int rows, float[] work) {
        for (int row = 0; row < rows; row++) {
            LaneStages.inverse(in, inAt + row * 2 * WIDTH, inStep, work, BASE + row * 2 * size, 2 * size);
        }
        for (int quarter = WIDTH; quarter <= topQuarter; quarter *= 4) {
            inverse4(work, rows, quarter);
        }
        for (int row = 0; row < rows && topQuarter < size / 4; row++) {
            inverse2(work, BASE + row * 2 * size);
        }
    }

    private void forward2(float[] in, int inAt, int inImag, float[] out) {
        int half = size / 2;
        for (int j = 0; j < half; j += WIDTH) {
            int r = inAt + j;
            int i = r + inImag;
            int p0 = Lanes.index(BASE + 2 * j);
            int p1 = Lanes.index(p0 + size);
            FloatVector ar = FloatVector.fromArray(FLOATS, in, r);
            FloatVector ai = FloatVector.fromArray(FLOATS, in, i);
            FloatVector br = FloatVector.fromArray(FLOATS, in, r + half);
            FloatVector bi = FloatVector.fromArray(FLOATS, in, i + half);
            FloatVector cos = FloatVector.fromArray(FLOATS, halfTwiddles, p0);
            FloatVector sin = FloatVector.fromArray(FLOATS, halfTwiddles, p0 + WIDTH);
            FloatVector sr = ar.add(br), si = ai.add(bi), dr = ar.sub(br), di = ai.sub(bi);
            sr.intoArray(out, p0);
            si.intoArray(out, p0 + WIDTH);
            dr.fma(cos, di.mul(sin)).intoArray(out, p1);
            di.mul(cos).sub(dr.mul(sin)).intoArray(out, p1 + WIDTH);
        }
    }

    private void inverse2(float[] data, int at) {
        for (int j = 0; j < size; j += 2 * WIDTH) {
            int p0 = Lanes.index(at + j);
            int p1 = Lanes.index(p0 + size);
            FloatVector ar = FloatVector.fromArray(FLOATS, data, p0);
            FloatVector ai = FloatVector.fromArray(FLOATS, data, p0 + WIDTH);
            FloatVector xr = FloatVector.fromArray(FLOATS, data, p1);
            FloatVector xi = FloatVector.fromArray(FLOATS, data, p1 + WIDTH);
            FloatVector cos = FloatVector.fromArray(FLOATS, halfTwiddles, BASE + j);
            FloatVector sin = FloatVector.fromArray(FLOATS, halfTwiddles, BASE + j + WIDTH);
            FloatVector br = xr.mul(cos).sub(xi.mul(sin));
            FloatVector bi = xr.fma(sin, xi.mul(cos));
            ar.add(br).intoArray(data, p0);
            ai.add(bi).intoArray(data, p0 + WIDTH);
            ar.sub(br).intoArray(data, p1);
            ai.sub(bi).intoArray(data, p1 + WIDTH);
        }
    }

    /** Does two stages. {@code inShift} is 0 for planar input and 1 for packed. */
    private void forward4(float[] in, int inAt, int inShift, int inImag, float[] out, int quarter) {
        int apart = quarter << inShift;
        float[] w = twiddles[Integer.numberOfTrailingZeros(quarter)];
        for (int n = 0, end = size / 4; n < end; n += WIDTH) {
            int j = n & (quarter - 1);
            int first = 4 * n - 3 * j;
            int wAt = Lanes.index(BASE + 6 * j);
            int p0 = Lanes.index(BASE + 2 * first);
            int p1 = Lanes.index(p0 + 2 * quarter);
            int p2 = Lanes.index(p1 + 2 * quarter);
            int p3 = Lanes.index(p2 + 2 * quarter);
            int r = inAt + (first << inShift);
            int i = r + inImag;
            FloatVector x0r = FloatVector.fromArray(FLOATS, in, r);
            FloatVector x0i = FloatVector.fromArray(FLOATS, in, i);
            FloatVector x1r = FloatVector.fromArray(FLOATS, in, r + apart);
            FloatVector x1i = FloatVector.fromArray(FLOATS, in, i + apart);
            FloatVector x2r = FloatVector.fromArray(FLOATS, in, r + 2 * apart);
            FloatVector x2i = FloatVector.fromArray(FLOATS, in, i + 2 * apart);
            FloatVector x3r = FloatVector.fromArray(FLOATS, in, r + 3 * apart);
            FloatVector x3i = FloatVector.fromArray(FLOATS, in, i + 3 * apart);
            FloatVector ar = x0r.add(x2r), ai = x0i.add(x2i), cr = x0r.sub(x2r), ci = x0i.sub(x2i);
            FloatVector br = x1r.add(x3r), bi = x1i.add(x3i), dr = x1r.sub(x3r), di = x1i.sub(x3i);
            FloatVector y0r = ar.add(br), y0i = ai.add(bi), y1r = ar.sub(br), y1i = ai.sub(bi);
            FloatVector y2r = cr.add(di), y2i = ci.sub(dr), y3r = cr.sub(di), y3i = ci.add(dr);
            FloatVector cos1 = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin1 = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            FloatVector cos2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH);
            FloatVector sin2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH + WIDTH);
            FloatVector cos3 = FloatVector.fromArray(FLOATS, w, wAt + 4 * WIDTH);
            FloatVector sin3 = FloatVector.fromArray(FLOATS, w, wAt + 4 * WIDTH + WIDTH);
            y0r.intoArray(out, p0);
            y0i.intoArray(out, p0 + WIDTH);
            y1r.fma(cos2, y1i.mul(sin2)).intoArray(out, p1);
            y1i.mul(cos2).sub(y1r.mul(sin2)).intoArray(out, p1 + WIDTH);
            y2r.fma(cos1, y2i.mul(sin1)).intoArray(out, p2);
            y2i.mul(cos1).sub(y2r.mul(sin1)).intoArray(out, p2 + WIDTH);
            y3r.fma(cos3, y3i.mul(sin3)).intoArray(out, p3);
            y3i.mul(cos3).sub(y3r.mul(sin3)).intoArray(out, p3 + WIDTH);
        }
    }

    private void inverse4(float[] data, int rows, int quarter) {
        float[] w = twiddles[Integer.numberOfTrailingZeros(quarter)];
        for (int n = 0, end = rows * size / 4; n < end; n += WIDTH) {
            int j = n & (quarter - 1);
            int first = 4 * n - 3 * j;
            int wAt = Lanes.index(BASE + 6 * j);
            int p0 = Lanes.index(BASE + 2 * first);
            int p1 = Lanes.index(p0 + 2 * quarter);
            int p2 = Lanes.index(p1 + 2 * quarter);
            int p3 = Lanes.index(p2 + 2 * quarter);
            FloatVector y0r = FloatVector.fromArray(FLOATS, data, p0);
            FloatVector y0i = FloatVector.fromArray(FLOATS, data, p0 + WIDTH);
            FloatVector y1r = FloatVector.fromArray(FLOATS, data, p1);
            FloatVector y1i = FloatVector.fromArray(FLOATS, data, p1 + WIDTH);
            FloatVector y2r = FloatVector.fromArray(FLOATS, data, p2);
            FloatVector y2i = FloatVector.fromArray(FLOATS, data, p2 + WIDTH);
            FloatVector y3r = FloatVector.fromArray(FLOATS, data, p3);
            FloatVector y3i = FloatVector.fromArray(FLOATS, data, p3 + WIDTH);
            FloatVector cos1 = FloatVector.fromArray(FLOATS, w, wAt);
            FloatVector sin1 = FloatVector.fromArray(FLOATS, w, wAt + WIDTH);
            FloatVector cos2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH);
            FloatVector sin2 = FloatVector.fromArray(FLOATS, w, wAt + 2 * WIDTH + WIDTH);
            FloatVector cos3 = FloatVector.fromArray(FLOATS, w, wAt + 4 * WIDTH);
            FloatVector sin3 = FloatVector.fromArray(FLOATS, w, wAt + 4 * WIDTH + WIDTH);
            FloatVector x1r = y1r.mul(cos2).sub(y1i.mul(sin2));
            FloatVector x1i = y1r.fma(sin2, y1i.mul(cos2));
            FloatVector x2r = y2r.mul(cos1).sub(y2i.mul(sin1));
            FloatVector x2i = y2r.fma(sin1, y2i.mul(cos1));
            FloatVector x3r = y3r.mul(cos3).sub(y3i.mul(sin3));
            FloatVector x3i = y3r.fma(sin3, y3i.mul(cos3));
            FloatVector ar = y0r.add(x1r), ai = y0i.add(x1i), br = y0r.sub(x1r), bi = y0i.sub(x1i);
            FloatVector cr = x2r.add(x3r), ci = x2i.add(x3i), dr = x2r.sub(x3r), di = x2i.sub(x3i);
            ar.add(cr).intoArray(data, p0);
            ai.add(ci).intoArray(data, p0 + WIDTH);
            br.sub(di).intoArray(data, p1);
            bi.add(dr).intoArray(data, p1 + WIDTH);
            ar.sub(cr).intoArray(data, p2);
            ai.sub(ci).intoArray(data, p2 + WIDTH);
            br.add(di).intoArray(data, p3);
            bi.sub(dr).intoArray(data, p3 + WIDTH);
        }
    }

    /** Returns the cosines and sines of 2π·power·j/period, packed, with the powers of one vector side by side. */
    private static float[] twiddles(int count, int period, int powers) {
        float[] table = Lanes.scratch(2.0 * count * powers);
        for (int j = 0; j < count; j++) {
            for (int power = 1; power <= powers; power++) {
                int at = BASE + 2 * WIDTH * (j / WIDTH * powers + power - 1) + j % WIDTH;
                table[at] = (float) Math.cos(2 * Math.PI * power * j / period);
                table[at + WIDTH] = (float) Math.sin(2 * Math.PI * power * j / period);
            }
        }
        return table;
    }
}

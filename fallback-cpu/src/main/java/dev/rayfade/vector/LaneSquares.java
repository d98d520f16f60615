package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * The last stages of {@link Transform} for vectors of 4 or 8 lanes, where a permute can cost as much as four additions.
 * The lanes of a quad are moved into separate vectors, mostly by blends, and the butterflies then pair whole vectors.
 *
 * <p>With 8 lanes, two vectors first trade halves for one stage. Squares of four lanes by four vectors are then cut
 * along their diagonals, and each diagonal is turned. That transposes a square but for a cyclic shift in each lane,
 * which only turns its bins by right angles.
 */
final class LaneSquares {
    private static final VectorMask<Float> BIT_0 = VectorMask.fromLong(FLOATS, 0xAA);
    private static final VectorMask<Float> BIT_1 = VectorMask.fromLong(FLOATS, 0xCC);
    private static final VectorMask<Float> BIT_2 = VectorMask.fromLong(FLOATS, 0xF0);
    private static final VectorShuffle<Float> TURN_1 = turn(1);
    private static final VectorShuffle<Float> TURN_2 = turn(2);
    private static final VectorShuffle<Float> TURN_3 = turn(3);
    private static final VectorShuffle<Float> SWAP_4 = VectorShuffle.fromOp(FLOATS, lane -> (lane ^ 4) % WIDTH);
    private static final float[] COS = eighths(lane -> Math.cos(Math.PI * (lane % 4) / 4));
    private static final float[] SIN = eighths(lane -> Math.sin(Math.PI * (lane % 4) / 4));

    // The upper lanes' sign swaps their sum and difference, and so saves a permute.
    private static final float[] BACK_COS = eighths(lane -> Math.cos(Math.PI * lane / 4));
    private static final float[] BACK_SIN = eighths(lane -> Math.sin(Math.PI * lane / 4));

    private LaneSquares() {}

    /** Reads rows of packed vectors from {@code work}. */
    static void forward(float[] work, int size, int rows, float[] spectra, int spectraAt, Spectra layout) {
        int step = layout.vectorStep(), quadStep = layout.quadStep(), rowStep = layout.rowStep();
        FloatVector cos = FloatVector.fromArray(FLOATS, COS, 0), sin = FloatVector.fromArray(FLOATS, SIN, 0);
        for (int from = 0, rowAt = spectraAt, to = rowAt, end = 2 * size * rows; from < end; ) {
            int at = Lanes.index(BASE + from);
            int p0 = Lanes.index(to), p1 = Lanes.index(p0 + step);
            int p2 = Lanes.index(p1 + step), p3 = Lanes.index(p2 + step);
            from += 8 * WIDTH;
            to = p0 + quadStep;
            if ((from & (2 * size - 1)) == 0) {
                rowAt += rowStep;
                to = rowAt;
            }
            FloatVector re0 = FloatVector.fromArray(FLOATS, work, at);
            FloatVector im0 = FloatVector.fromArray(FLOATS, work, at + WIDTH);
            FloatVector re1 = FloatVector.fromArray(FLOATS, work, at + 2 * WIDTH);
            FloatVector im1 = FloatVector.fromArray(FLOATS, work, at + 3 * WIDTH);
            FloatVector re2 = FloatVector.fromArray(FLOATS, work, at + 4 * WIDTH);
            FloatVector im2 = FloatVector.fromArray(FLOATS, work, at + 5 * WIDTH);
            FloatVector re3 = FloatVector.fromArray(FLOATS, work, at + 6 * WIDTH);
            FloatVector im3 = FloatVector.fromArray(FLOATS, work, at + 7 * WIDTH);
            FloatVector ar, ai, br, bi, cr, ci, dr, di;
            if (WIDTH > 4) {
                ar = re0.blend(FloatVector.fromArray(FLOATS, work, at + 2 * WIDTH - 4), BIT_2);
                br = FloatVector.fromArray(FLOATS, work, at + 4).blend(re1, BIT_2);
                ai = im0.blend(FloatVector.fromArray(FLOATS, work, at + 3 * WIDTH - 4), BIT_2);
                bi = FloatVector.fromArray(FLOATS, work, at + WIDTH + 4).blend(im1, BIT_2);
                re0 = ar.add(br);
                im0 = ai.add(bi);
                dr = ar.sub(br);
                di = ai.sub(bi);
                re1 = dr.fma(cos, di.mul(sin));
                im1 = di.mul(cos).sub(dr.mul(sin));
                ar = re2.blend(FloatVector.fromArray(FLOATS, work, at + 6 * WIDTH - 4), BIT_2);
                br = FloatVector.fromArray(FLOATS, work, at + 4 * WIDTH + 4).blend(re3, BIT_2);
                ai = im2.blend(FloatVector.fromArray(FLOATS, work, at + 7 * WIDTH - 4), BIT_2);
                bi = FloatVector.fromArray(FLOATS, work, at + 5 * WIDTH + 4).blend(im3, BIT_2);
                re2 = ar.add(br);
                im2 = ai.add(bi);
                dr = ar.sub(br);
                di = ai.sub(bi);
                re3 = dr.fma(cos, di.mul(sin));
                im3 = di.mul(cos).sub(dr.mul(sin));
            }
            ar = re0.blend(re1, BIT_0);
            br = re3.blend(re0, BIT_0);
            cr = re2.blend(re3, BIT_0);
            dr = re1.blend(re2, BIT_0);
            re0 = ar.blend(cr, BIT_1);
            re1 = br.blend(dr, BIT_1).rearrange(TURN_1);
            re2 = cr.blend(ar, BIT_1).rearrange(TURN_2);
            re3 = dr.blend(br, BIT_1).rearrange(TURN_3);
            ai = im0.blend(im1, BIT_0);
            bi = im3.blend(im0, BIT_0);
            ci = im2.blend(im3, BIT_0);
            di = im1.blend(im2, BIT_0);
            im0 = ai.blend(ci, BIT_1);
            im1 = bi.blend(di, BIT_1).rearrange(TURN_1);
            im2 = ci.blend(ai, BIT_1).rearrange(TURN_2);
            im3 = di.blend(bi, BIT_1).rearrange(TURN_3);
            ar = re0.add(re2);
            ai = im0.add(im2);
            br = re1.add(re3);
            bi = im1.add(im3);
            cr = re0.sub(re2);
            ci = im0.sub(im2);
            dr = re1.sub(re3);
            di = im1.sub(im3);
            ar.add(br).intoArray(spectra, p0);
            ai.add(bi).intoArray(spectra, p0 + WIDTH);
            cr.add(di).intoArray(spectra, p1);
            ci.sub(dr).intoArray(spectra, p1 + WIDTH);
            ar.sub(br).intoArray(spectra, p2);
            ai.sub(bi).intoArray(spectra, p2 + WIDTH);
            cr.sub(di).intoArray(spectra, p3);
            ci.add(dr).intoArray(spectra, p3 + WIDTH);
        }
    }

    /** The reverse of {@link #forward}. */
    static void inverse(float[] work, int workAt, int size, int rows, float[] spectra, int spectraAt, Spectra layout) {
        int step = layout.vectorStep(), quadStep = layout.quadStep(), rowStep = layout.rowStep();
        FloatVector cos = FloatVector.fromArray(FLOATS, BACK_COS, 0), sin = FloatVector.fromArray(FLOATS, BACK_SIN, 0);
        for (int from = 0, rowAt = spectraAt, to = rowAt, end = 2 * size * rows; from < end; ) {
            int at = Lanes.index(workAt + from);
            int p0 = Lanes.index(to), p1 = Lanes.index(p0 + step);
            int p2 = Lanes.index(p1 + step), p3 = Lanes.index(p2 + step);
            from += 8 * WIDTH;
            to = p0 + quadStep;
            if ((from & (2 * size - 1)) == 0) {
                rowAt += rowStep;
                to = rowAt;
            }
            FloatVector re0 = FloatVector.fromArray(FLOATS, spectra, p0);
            FloatVector im0 = FloatVector.fromArray(FLOATS, spectra, p0 + WIDTH);
            FloatVector re1 = FloatVector.fromArray(FLOATS, spectra, p1);
            FloatVector im1 = FloatVector.fromArray(FLOATS, spectra, p1 + WIDTH);
            FloatVector re2 = FloatVector.fromArray(FLOATS, spectra, p2);
            FloatVector im2 = FloatVector.fromArray(FLOATS, spectra, p2 + WIDTH);
            FloatVector re3 = FloatVector.fromArray(FLOATS, spectra, p3);
            FloatVector im3 = FloatVector.fromArray(FLOATS, spectra, p3 + WIDTH);
            FloatVector ar = re0.add(re2), ai = im0.add(im2), br = re1.add(re3), bi = im1.add(im3);
            FloatVector cr = re0.sub(re2), ci = im0.sub(im2), dr = re1.sub(re3), di = im1.sub(im3);
            re0 = ar.add(br);
            im0 = ai.add(bi);
            re1 = cr.sub(di).rearrange(TURN_3);
            im1 = ci.add(dr).rearrange(TURN_3);
            re2 = ar.sub(br).rearrange(TURN_2);
            im2 = ai.sub(bi).rearrange(TURN_2);
            re3 = cr.add(di).rearrange(TURN_1);
            im3 = ci.sub(dr).rearrange(TURN_1);
            ar = re0.blend(re1, BIT_0);
            br = re3.blend(re0, BIT_0);
            cr = re2.blend(re3, BIT_0);
            dr = re1.blend(re2, BIT_0);
            re0 = ar.blend(cr, BIT_1);
            re1 = br.blend(dr, BIT_1);
            re2 = cr.blend(ar, BIT_1);
            re3 = dr.blend(br, BIT_1);
            ai = im0.blend(im1, BIT_0);
            bi = im3.blend(im0, BIT_0);
            ci = im2.blend(im3, BIT_0);
            di = im1.blend(im2, BIT_0);
            im0 = ai.blend(ci, BIT_1);
            im1 = bi.blend(di, BIT_1);
            im2 = ci.blend(ai, BIT_1);
            im3 = di.blend(bi, BIT_1);
            if (WIDTH > 4) {
                dr = re1.mul(cos).sub(im1.mul(sin));
                di = re1.fma(sin, im1.mul(cos));
                ar = re0.add(dr);
                br = re0.sub(dr).rearrange(SWAP_4);
                re0 = ar.blend(br, BIT_2);
                re1 = br.blend(ar, BIT_2);
                ai = im0.add(di);
                bi = im0.sub(di).rearrange(SWAP_4);
                im0 = ai.blend(bi, BIT_2);
                im1 = bi.blend(ai, BIT_2);
                dr = re3.mul(cos).sub(im3.mul(sin));
                di = re3.fma(sin, im3.mul(cos));
                ar = re2.add(dr);
                br = re2.sub(dr).rearrange(SWAP_4);
                re2 = ar.blend(br, BIT_2);
                re3 = br.blend(ar, BIT_2);
                ai = im2.add(di);
                bi = im2.sub(di).rearrange(SWAP_4);
                im2 = ai.blend(bi, BIT_2);
                im3 = bi.blend(ai, BIT_2);
            }
            re0.intoArray(work, at);
            im0.intoArray(work, at + WIDTH);
            re1.intoArray(work, at + 2 * WIDTH);
            im1.intoArray(work, at + 3 * WIDTH);
            re2.intoArray(work, at + 4 * WIDTH);
            im2.intoArray(work, at + 5 * WIDTH);
            re3.intoArray(work, at + 6 * WIDTH);
            im3.intoArray(work, at + 7 * WIDTH);
        }
    }

    private static VectorShuffle<Float> turn(int lanes) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane & -4) | ((lane + lanes) & 3));
    }

    private static float[] eighths(IntToDoubleFunction ofLane) {
        float[] values = new float[WIDTH];
        for (int lane = 0; lane < WIDTH; lane++) {
            values[lane] = (float) ofLane.applyAsDouble(lane);
        }
        return values;
    }
}

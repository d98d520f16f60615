package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Transposes eight vectors of eight lanes in one pass, in the way of {@link Zip}, which would need two. */
final class Square {
    static final int SIDE = 8;

    private static final VectorShuffle<Float> FLIP_1 = flip(1);
    private static final VectorShuffle<Float> FLIP_2 = flip(2);
    private static final VectorShuffle<Float> FLIP_3 = flip(3);
    private static final VectorShuffle<Float> FLIP_4 = flip(4);
    private static final VectorShuffle<Float> FLIP_5 = flip(5);
    private static final VectorShuffle<Float> FLIP_6 = flip(6);
    private static final VectorShuffle<Float> FLIP_7 = flip(7);

    private static final VectorMask<Float> ODD = VectorMask.fromLong(FLOATS, 0xAA);
    private static final VectorMask<Float> UPPER = VectorMask.fromLong(FLOATS, 0xCC);
    private static final VectorMask<Float> HALF = VectorMask.fromLong(FLOATS, 0xF0);

    private Square() {}

    /** Transposes {@code count} squares, which lie a step from each other and have their vectors a distance apart. */
    static void transpose(
            float[] from,
            int fromAt,
            int fromApart,
            int fromStep,
            float[] to,
            int toAt,
            int toApart,
            int toStep,
            int count) {
        for (int f = fromAt, end = f + count * fromStep, t = toAt; f < end; f += fromStep, t += toStep) {
            FloatVector a0 = FloatVector.fromArray(FLOATS, from, f);
            FloatVector a1 = FloatVector.fromArray(FLOATS, from, f + fromApart).rearrange(FLIP_1);
            FloatVector a2 =
                    FloatVector.fromArray(FLOATS, from, f + 2 * fromApart).rearrange(FLIP_2);
            FloatVector a3 =
                    FloatVector.fromArray(FLOATS, from, f + 3 * fromApart).rearrange(FLIP_3);
            FloatVector a4 =
                    FloatVector.fromArray(FLOATS, from, f + 4 * fromApart).rearrange(FLIP_4);
            FloatVector a5 =
                    FloatVector.fromArray(FLOATS, from, f + 5 * fromApart).rearrange(FLIP_5);
            FloatVector a6 =
                    FloatVector.fromArray(FLOATS, from, f + 6 * fromApart).rearrange(FLIP_6);
            FloatVector a7 =
                    FloatVector.fromArray(FLOATS, from, f + 7 * fromApart).rearrange(FLIP_7);
            FloatVector b0 = a0.blend(a1, ODD), b1 = a1.blend(a0, ODD);
            FloatVector b2 = a2.blend(a3, ODD), b3 = a3.blend(a2, ODD);
            FloatVector b4 = a4.blend(a5, ODD), b5 = a5.blend(a4, ODD);
            FloatVector b6 = a6.blend(a7, ODD), b7 = a7.blend(a6, ODD);
            FloatVector c0 = b0.blend(b2, UPPER), c2 = b2.blend(b0, UPPER);
            FloatVector c1 = b1.blend(b3, UPPER), c3 = b3.blend(b1, UPPER);
            FloatVector c4 = b4.blend(b6, UPPER), c6 = b6.blend(b4, UPPER);
            FloatVector c5 = b5.blend(b7, UPPER), c7 = b7.blend(b5, UPPER);
            c0.blend(c4, HALF).intoArray(to, t);
            c4.blend(c0, HALF).rearrange(FLIP_4).intoArray(to, t + 4 * toApart);
            c1.blend(c5, HALF).rearrange(FLIP_1).intoArray(to, t + toApart);
            c5.blend(c1, HALF).rearrange(FLIP_5).intoArray(to, t + 5 * toApart);
            c2.blend(c6, HALF).rearrange(FLIP_2).intoArray(to, t + 2 * toApart);
            c6.blend(c2, HALF).rearrange(FLIP_6).intoArray(to, t + 6 * toApart);
            c3.blend(c7, HALF).rearrange(FLIP_3).intoArray(to, t + 3 * toApart);
            c7.blend(c3, HALF).rearrange(FLIP_7).intoArray(to, t + 7 * toApart);
        }
    }

    private static VectorShuffle<Float> flip(int bits) {
        return VectorShuffle.fromOp(FLOATS, lane -> lane ^ bits);
    }
}

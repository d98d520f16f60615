package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Interleaves and separates 2, 4, 8 or 16 streams, but no more than a vector has lanes.
 *
 * <p>JDK 17 has no two-source permute. So lane i of a group's vector j first moves to lane i xor j, which puts each
 * stream's elements from different vectors in different lanes. Blends then collect a stream, and one permute sorts it.
 *
 * <p>Each method moves {@code count} groups, which lie a <em>step</em> from each other and have their vectors a
 * distance
 * <em>apart</em>. The steps are variables on purpose: the JIT would unroll a counted loop and run out of registers.
 */
final class Zip {
    private static final VectorShuffle<Float> FLIP_1 = flip(1);
    private static final VectorShuffle<Float> FLIP_2 = flip(2);
    private static final VectorShuffle<Float> FLIP_3 = flip(3);
    private static final VectorShuffle<Float> FLIP_4 = flip(4);
    private static final VectorShuffle<Float> FLIP_5 = flip(5);
    private static final VectorShuffle<Float> FLIP_6 = flip(6);
    private static final VectorShuffle<Float> FLIP_7 = flip(7);
    private static final VectorShuffle<Float> FLIP_8 = flip(8);
    private static final VectorShuffle<Float> FLIP_9 = flip(9);
    private static final VectorShuffle<Float> FLIP_10 = flip(10);
    private static final VectorShuffle<Float> FLIP_11 = flip(11);
    private static final VectorShuffle<Float> FLIP_12 = flip(12);
    private static final VectorShuffle<Float> FLIP_13 = flip(13);
    private static final VectorShuffle<Float> FLIP_14 = flip(14);
    private static final VectorShuffle<Float> FLIP_15 = flip(15);
    private static final VectorShuffle<Float> SORT_0_OF_2 = sort(2, 0);
    private static final VectorShuffle<Float> SORT_1_OF_2 = sort(2, 1);
    private static final VectorShuffle<Float> SPREAD_0_OF_2 = spread(2, 0);
    private static final VectorShuffle<Float> SPREAD_1_OF_2 = spread(2, 1);
    private static final VectorShuffle<Float> SORT_0_OF_4 = sort(4, 0);
    private static final VectorShuffle<Float> SORT_1_OF_4 = sort(4, 1);
    private static final VectorShuffle<Float> SORT_2_OF_4 = sort(4, 2);
    private static final VectorShuffle<Float> SORT_3_OF_4 = sort(4, 3);
    private static final VectorShuffle<Float> SPREAD_0_OF_4 = spread(4, 0);
    private static final VectorShuffle<Float> SPREAD_1_OF_4 = spread(4, 1);
    private static final VectorShuffle<Float> SPREAD_2_OF_4 = spread(4, 2);
    private static final VectorShuffle<Float> SPREAD_3_OF_4 = spread(4, 3);
    private static final VectorShuffle<Float> SORT_0_OF_8 = sort(8, 0);
    private static final VectorShuffle<Float> SORT_1_OF_8 = sort(8, 1);
    private static final VectorShuffle<Float> SORT_2_OF_8 = sort(8, 2);
    private static final VectorShuffle<Float> SORT_3_OF_8 = sort(8, 3);
    private static final VectorShuffle<Float> SORT_4_OF_8 = sort(8, 4);
    private static final VectorShuffle<Float> SORT_5_OF_8 = sort(8, 5);
    private static final VectorShuffle<Float> SORT_6_OF_8 = sort(8, 6);
    private static final VectorShuffle<Float> SORT_7_OF_8 = sort(8, 7);
    private static final VectorShuffle<Float> SPREAD_0_OF_8 = spread(8, 0);
    private static final VectorShuffle<Float> SPREAD_1_OF_8 = spread(8, 1);
    private static final VectorShuffle<Float> SPREAD_2_OF_8 = spread(8, 2);
    private static final VectorShuffle<Float> SPREAD_3_OF_8 = spread(8, 3);
    private static final VectorShuffle<Float> SPREAD_4_OF_8 = spread(8, 4);
    private static final VectorShuffle<Float> SPREAD_5_OF_8 = spread(8, 5);
    private static final VectorShuffle<Float> SPREAD_6_OF_8 = spread(8, 6);
    private static final VectorShuffle<Float> SPREAD_7_OF_8 = spread(8, 7);
    private static final VectorMask<Float> BIT_0 = VectorMask.fromLong(FLOATS, 0xAAAA);
    private static final VectorMask<Float> BIT_1 = VectorMask.fromLong(FLOATS, 0xCCCC);
    private static final VectorMask<Float> BIT_2 = VectorMask.fromLong(FLOATS, 0xF0F0);
    private static final VectorMask<Float> BIT_3 = VectorMask.fromLong(FLOATS, 0xFF00);

    private Zip() {}

    static void unzip2(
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
            a0.blend(a1, BIT_0).rearrange(SORT_0_OF_2).intoArray(to, t);
            a1.blend(a0, BIT_0).rearrange(SORT_1_OF_2).intoArray(to, t + toApart);
        }
    }

    static void zip2(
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
            FloatVector a0 = FloatVector.fromArray(FLOATS, from, f).rearrange(SPREAD_0_OF_2);
            FloatVector a1 = FloatVector.fromArray(FLOATS, from, f + fromApart).rearrange(SPREAD_1_OF_2);
            a0.blend(a1, BIT_0).intoArray(to, t);
            a1.blend(a0, BIT_0).rearrange(FLIP_1).intoArray(to, t + toApart);
        }
    }

    static void unzip4(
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
            FloatVector b0 = a0.blend(a1, BIT_0), b1 = a1.blend(a0, BIT_0);
            FloatVector b2 = a2.blend(a3, BIT_0), b3 = a3.blend(a2, BIT_0);
            b0.blend(b2, BIT_1).rearrange(SORT_0_OF_4).intoArray(to, t);
            b1.blend(b3, BIT_1).rearrange(SORT_1_OF_4).intoArray(to, t + toApart);
            b2.blend(b0, BIT_1).rearrange(SORT_2_OF_4).intoArray(to, t + 2 * toApart);
            b3.blend(b1, BIT_1).rearrange(SORT_3_OF_4).intoArray(to, t + 3 * toApart);
        }
    }

    static void zip4(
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
            FloatVector a0 = FloatVector.fromArray(FLOATS, from, f).rearrange(SPREAD_0_OF_4);
            FloatVector a1 = FloatVector.fromArray(FLOATS, from, f + fromApart).rearrange(SPREAD_1_OF_4);
            FloatVector a2 =
                    FloatVector.fromArray(FLOATS, from, f + 2 * fromApart).rearrange(SPREAD_2_OF_4);
            FloatVector a3 =
                    FloatVector.fromArray(FLOATS, from, f + 3 * fromApart).rearrange(SPREAD_3_OF_4);
            FloatVector b0 = a0.blend(a1, BIT_0), b1 = a1.blend(a0, BIT_0);
            FloatVector b2 = a2.blend(a3, BIT_0), b3 = a3.blend(a2, BIT_0);
            b0.blend(b2, BIT_1).intoArray(to, t);
            b1.blend(b3, BIT_1).rearrange(FLIP_1).intoArray(to, t + toApart);
            b2.blend(b0, BIT_1).rearrange(FLIP_2).intoArray(to, t + 2 * toApart);
            b3.blend(b1, BIT_1).rearrange(FLIP_3).intoArray(to, t + 3 * toApart);
        }
    }

    static void unzip8(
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
            FloatVector b0 = a0.blend(a1, BIT_0), b1 = a1.blend(a0, BIT_0);
            FloatVector b2 = a2.blend(a3, BIT_0), b3 = a3.blend(a2, BIT_0);
            FloatVector b4 = a4.blend(a5, BIT_0), b5 = a5.blend(a4, BIT_0);
            FloatVector b6 = a6.blend(a7, BIT_0), b7 = a7.blend(a6, BIT_0);
            FloatVector c0 = b0.blend(b2, BIT_1), c2 = b2.blend(b0, BIT_1);
            FloatVector c1 = b1.blend(b3, BIT_1), c3 = b3.blend(b1, BIT_1);
            FloatVector c4 = b4.blend(b6, BIT_1), c6 = b6.blend(b4, BIT_1);
            FloatVector c5 = b5.blend(b7, BIT_1), c7 = b7.blend(b5, BIT_1);
            c0.blend(c4, BIT_2).rearrange(SORT_0_OF_8).intoArray(to, t);
            c1.blend(c5, BIT_2).rearrange(SORT_1_OF_8).intoArray(to, t + toApart);
            c2.blend(c6, BIT_2).rearrange(SORT_2_OF_8).intoArray(to, t + 2 * toApart);
            c3.blend(c7, BIT_2).rearrange(SORT_3_OF_8).intoArray(to, t + 3 * toApart);
            c4.blend(c0, BIT_2).rearrange(SORT_4_OF_8).intoArray(to, t + 4 * toApart);
            c5.blend(c1, BIT_2).rearrange(SORT_5_OF_8).intoArray(to, t + 5 * toApart);
            c6.blend(c2, BIT_2).rearrange(SORT_6_OF_8).intoArray(to, t + 6 * toApart);
            c7.blend(c3, BIT_2).rearrange(SORT_7_OF_8).intoArray(to, t + 7 * toApart);
        }
    }

    static void zip8(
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
            FloatVector a0 = FloatVector.fromArray(FLOATS, from, f).rearrange(SPREAD_0_OF_8);
            FloatVector a1 = FloatVector.fromArray(FLOATS, from, f + fromApart).rearrange(SPREAD_1_OF_8);
            FloatVector a2 =
                    FloatVector.fromArray(FLOATS, from, f + 2 * fromApart).rearrange(SPREAD_2_OF_8);
            FloatVector a3 =
                    FloatVector.fromArray(FLOATS, from, f + 3 * fromApart).rearrange(SPREAD_3_OF_8);
            FloatVector a4 =
                    FloatVector.fromArray(FLOATS, from, f + 4 * fromApart).rearrange(SPREAD_4_OF_8);
            FloatVector a5 =
                    FloatVector.fromArray(FLOATS, from, f + 5 * fromApart).rearrange(SPREAD_5_OF_8);
            FloatVector a6 =
                    FloatVector.fromArray(FLOATS, from, f + 6 * fromApart).rearrange(SPREAD_6_OF_8);
            FloatVector a7 =
                    FloatVector.fromArray(FLOATS, from, f + 7 * fromApart).rearrange(SPREAD_7_OF_8);
            FloatVector b0 = a0.blend(a1, BIT_0), b1 = a1.blend(a0, BIT_0);
            FloatVector b2 = a2.blend(a3, BIT_0), b3 = a3.blend(a2, BIT_0);
            FloatVector b4 = a4.blend(a5, BIT_0), b5 = a5.blend(a4, BIT_0);
            FloatVector b6 = a6.blend(a7, BIT_0), b7 = a7.blend(a6, BIT_0);
            FloatVector c0 = b0.blend(b2, BIT_1), c2 = b2.blend(b0, BIT_1);
            FloatVector c1 = b1.blend(b3, BIT_1), c3 = b3.blend(b1, BIT_1);
            FloatVector c4 = b4.blend(b6, BIT_1), c6 = b6.blend(b4, BIT_1);
            FloatVector c5 = b5.blend(b7, BIT_1), c7 = b7.blend(b5, BIT_1);
            c0.blend(c4, BIT_2).intoArray(to, t);
            c1.blend(c5, BIT_2).rearrange(FLIP_1).intoArray(to, t + toApart);
            c2.blend(c6, BIT_2).rearrange(FLIP_2).intoArray(to, t + 2 * toApart);
            c3.blend(c7, BIT_2).rearrange(FLIP_3).intoArray(to, t + 3 * toApart);
            c4.blend(c0, BIT_2).rearrange(FLIP_4).intoArray(to, t + 4 * toApart);
            c5.blend(c1, BIT_2).rearrange(FLIP_5).intoArray(to, t + 5 * toApart);
            c6.blend(c2, BIT_2).rearrange(FLIP_6).intoArray(to, t + 6 * toApart);
            c7.blend(c3, BIT_2).rearrange(FLIP_7).intoArray(to, t + 7 * toApart);
        }
    }

    /** With as many streams as lanes this is a transposition, and so its own reverse. */
    static void zip16(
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
            FloatVector a8 =
                    FloatVector.fromArray(FLOATS, from, f + 8 * fromApart).rearrange(FLIP_8);
            FloatVector a9 =
                    FloatVector.fromArray(FLOATS, from, f + 9 * fromApart).rearrange(FLIP_9);
            FloatVector a10 =
                    FloatVector.fromArray(FLOATS, from, f + 10 * fromApart).rearrange(FLIP_10);
            FloatVector a11 =
                    FloatVector.fromArray(FLOATS, from, f + 11 * fromApart).rearrange(FLIP_11);
            FloatVector a12 =
                    FloatVector.fromArray(FLOATS, from, f + 12 * fromApart).rearrange(FLIP_12);
            FloatVector a13 =
                    FloatVector.fromArray(FLOATS, from, f + 13 * fromApart).rearrange(FLIP_13);
            FloatVector a14 =
                    FloatVector.fromArray(FLOATS, from, f + 14 * fromApart).rearrange(FLIP_14);
            FloatVector a15 =
                    FloatVector.fromArray(FLOATS, from, f + 15 * fromApart).rearrange(FLIP_15);
            FloatVector b0 = a0.blend(a1, BIT_0), b1 = a1.blend(a0, BIT_0);
            FloatVector b2 = a2.blend(a3, BIT_0), b3 = a3.blend(a2, BIT_0);
            FloatVector b4 = a4.blend(a5, BIT_0), b5 = a5.blend(a4, BIT_0);
            FloatVector b6 = a6.blend(a7, BIT_0), b7 = a7.blend(a6, BIT_0);
            FloatVector b8 = a8.blend(a9, BIT_0), b9 = a9.blend(a8, BIT_0);
            FloatVector b10 = a10.blend(a11, BIT_0), b11 = a11.blend(a10, BIT_0);
            FloatVector b12 = a12.blend(a13, BIT_0), b13 = a13.blend(a12, BIT_0);
            FloatVector b14 = a14.blend(a15, BIT_0), b15 = a15.blend(a14, BIT_0);
            FloatVector c0 = b0.blend(b2, BIT_1), c2 = b2.blend(b0, BIT_1);
            FloatVector c1 = b1.blend(b3, BIT_1), c3 = b3.blend(b1, BIT_1);
            FloatVector c4 = b4.blend(b6, BIT_1), c6 = b6.blend(b4, BIT_1);
            FloatVector c5 = b5.blend(b7, BIT_1), c7 = b7.blend(b5, BIT_1);
            FloatVector c8 = b8.blend(b10, BIT_1), c10 = b10.blend(b8, BIT_1);
            FloatVector c9 = b9.blend(b11, BIT_1), c11 = b11.blend(b9, BIT_1);
            FloatVector c12 = b12.blend(b14, BIT_1), c14 = b14.blend(b12, BIT_1);
            FloatVector c13 = b13.blend(b15, BIT_1), c15 = b15.blend(b13, BIT_1);
            FloatVector d0 = c0.blend(c4, BIT_2), d4 = c4.blend(c0, BIT_2);
            FloatVector d1 = c1.blend(c5, BIT_2), d5 = c5.blend(c1, BIT_2);
            FloatVector d2 = c2.blend(c6, BIT_2), d6 = c6.blend(c2, BIT_2);
            FloatVector d3 = c3.blend(c7, BIT_2), d7 = c7.blend(c3, BIT_2);
            FloatVector d8 = c8.blend(c12, BIT_2), d12 = c12.blend(c8, BIT_2);
            FloatVector d9 = c9.blend(c13, BIT_2), d13 = c13.blend(c9, BIT_2);
            FloatVector d10 = c10.blend(c14, BIT_2), d14 = c14.blend(c10, BIT_2);
            FloatVector d11 = c11.blend(c15, BIT_2), d15 = c15.blend(c11, BIT_2);
            d0.blend(d8, BIT_3).intoArray(to, t);
            d1.blend(d9, BIT_3).rearrange(FLIP_1).intoArray(to, t + toApart);
            d2.blend(d10, BIT_3).rearrange(FLIP_2).intoArray(to, t + 2 * toApart);
            d3.blend(d11, BIT_3).rearrange(FLIP_3).intoArray(to, t + 3 * toApart);
            d4.blend(d12, BIT_3).rearrange(FLIP_4).intoArray(to, t + 4 * toApart);
            d5.blend(d13, BIT_3).rearrange(FLIP_5).intoArray(to, t + 5 * toApart);
            d6.blend(d14, BIT_3).rearrange(FLIP_6).intoArray(to, t + 6 * toApart);
            d7.blend(d15, BIT_3).rearrange(FLIP_7).intoArray(to, t + 7 * toApart);
            d8.blend(d0, BIT_3).rearrange(FLIP_8).intoArray(to, t + 8 * toApart);
            d9.blend(d1, BIT_3).rearrange(FLIP_9).intoArray(to, t + 9 * toApart);
            d10.blend(d2, BIT_3).rearrange(FLIP_10).intoArray(to, t + 10 * toApart);
            d11.blend(d3, BIT_3).rearrange(FLIP_11).intoArray(to, t + 11 * toApart);
            d12.blend(d4, BIT_3).rearrange(FLIP_12).intoArray(to, t + 12 * toApart);
            d13.blend(d5, BIT_3).rearrange(FLIP_13).intoArray(to, t + 13 * toApart);
            d14.blend(d6, BIT_3).rearrange(FLIP_14).intoArray(to, t + 14 * toApart);
            d15.blend(d7, BIT_3).rearrange(FLIP_15).intoArray(to, t + 15 * toApart);
        }
    }

    private static VectorShuffle<Float> flip(int bits) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ bits) % WIDTH);
    }

    private static VectorShuffle<Float> sort(int streams, int stream) {
        int share = Math.max(1, WIDTH / streams);
        return VectorShuffle.fromOp(FLOATS, i -> (i % share * streams + (stream ^ (i / share))) % WIDTH);
    }

    private static VectorShuffle<Float> spread(int streams, int stream) {
        return VectorShuffle.fromOp(FLOATS, i -> ((i % streams) ^ stream) * (WIDTH / streams) + i / streams);
    }
}

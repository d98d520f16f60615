package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Interleaves and separates two or four streams.
 *
 * <p>JDK 17 has no two-source permute. So vector j of a group is first rotated by j lanes, which puts each stream's
 * elements from different vectors in different lanes. Blends then collect a stream, and one permute sorts it. The
 * loops step by a variable on purpose: the JIT would unroll a counted loop and run out of address registers.
 */
final class Zip {
    private static final VectorShuffle<Float> SWAP = rotation(2, 1);
    private static final VectorShuffle<Float> SORT_0_OF_2 = sort(2, 0);
    private static final VectorShuffle<Float> SORT_1_OF_2 = sort(2, 1);
    private static final VectorShuffle<Float> SPREAD_0_OF_2 = spread(2, 0);
    private static final VectorShuffle<Float> SPREAD_1_OF_2 = spread(2, 1);
    private static final VectorShuffle<Float> ROTATE_1 = rotation(4, 1);
    private static final VectorShuffle<Float> ROTATE_2 = rotation(4, 2);
    private static final VectorShuffle<Float> ROTATE_3 = rotation(4, 3);
    private static final VectorShuffle<Float> SORT_0 = sort(4, 0);
    private static final VectorShuffle<Float> SORT_1 = sort(4, 1);
    private static final VectorShuffle<Float> SORT_2 = sort(4, 2);
    private static final VectorShuffle<Float> SORT_3 = sort(4, 3);
    private static final VectorShuffle<Float> SPREAD_0 = spread(4, 0);
    private static final VectorShuffle<Float> SPREAD_1 = spread(4, 1);
    private static final VectorShuffle<Float> SPREAD_2 = spread(4, 2);
    private static final VectorShuffle<Float> SPREAD_3 = spread(4, 3);
    private static final VectorMask<Float> ODD = VectorMask.fromLong(FLOATS, 0xAAAA);
    private static final VectorMask<Float> UPPER = VectorMask.fromLong(FLOATS, 0xCCCC);
    private static final VectorMask<Float> MIDDLE = VectorMask.fromLong(FLOATS, 0x6666);

    private Zip() {}

    /**
     * Separates {@code count} groups of two vectors, {@code mixedStep} from one group to the next, into two streams.
     *
     * @param apart from one stream to the next
     */
    static void unzip2(float[] mixed, int mixedAt, int mixedStep, float[] streams, int at, int apart, int count) {
        for (int m = mixedAt, end = m + count * mixedStep, s = at; m < end; m += mixedStep, s += WIDTH) {
            FloatVector r0 = FloatVector.fromArray(FLOATS, mixed, m);
            FloatVector r1 = FloatVector.fromArray(FLOATS, mixed, m + WIDTH).rearrange(SWAP);
            r0.blend(r1, ODD).rearrange(SORT_0_OF_2).intoArray(streams, s);
            r1.blend(r0, ODD).rearrange(SORT_1_OF_2).intoArray(streams, s + apart);
        }
    }

    /** The inverse of {@link #unzip2}. */
    static void zip2(float[] mixed, int mixedAt, int mixedStep, float[] streams, int at, int apart, int count) {
        for (int m = mixedAt, end = m + count * mixedStep, s = at; m < end; m += mixedStep, s += WIDTH) {
            FloatVector s0 = FloatVector.fromArray(FLOATS, streams, s).rearrange(SPREAD_0_OF_2);
            FloatVector s1 = FloatVector.fromArray(FLOATS, streams, s + apart).rearrange(SPREAD_1_OF_2);
            s0.blend(s1, ODD).intoArray(mixed, m);
            s1.blend(s0, ODD).rearrange(SWAP).intoArray(mixed, m + WIDTH);
        }
    }

    /**
     * Like {@link #unzip2}, for four streams. It costs two thirds of two passes of that. A group has its vectors at 0,
     * {@code second}, {@code third} and their sum.
     */
    static void unzip4(
            float[] mixed,
            int mixedAt,
            int second,
            int third,
            int mixedStep,
            float[] streams,
            int at,
            int apart,
            int count) {
        for (int m = mixedAt, end = m + count * mixedStep, s = at; m < end; m += mixedStep, s += WIDTH) {
            FloatVector r0 = FloatVector.fromArray(FLOATS, mixed, m);
            FloatVector r1 = FloatVector.fromArray(FLOATS, mixed, m + second).rearrange(ROTATE_1);
            FloatVector r2 = FloatVector.fromArray(FLOATS, mixed, m + third).rearrange(ROTATE_2);
            FloatVector r3 =
                    FloatVector.fromArray(FLOATS, mixed, m + second + third).rearrange(ROTATE_3);
            FloatVector t0 = r0.blend(r1, ODD);
            FloatVector t1 = r1.blend(r0, ODD);
            FloatVector t2 = r2.blend(r3, ODD);
            FloatVector t3 = r3.blend(r2, ODD);
            t0.blend(t2, UPPER).rearrange(SORT_0).intoArray(streams, s);
            t3.blend(t1, MIDDLE).rearrange(SORT_1).intoArray(streams, s + apart);
            t2.blend(t0, UPPER).rearrange(SORT_2).intoArray(streams, s + 2 * apart);
            t1.blend(t3, MIDDLE).rearrange(SORT_3).intoArray(streams, s + 3 * apart);
        }
    }

    /** The inverse of {@link #unzip4}. */
    static void zip4(
            float[] mixed,
            int mixedAt,
            int second,
            int third,
            int mixedStep,
            float[] streams,
            int at,
            int apart,
            int count) {
        for (int m = mixedAt, end = m + count * mixedStep, s = at; m < end; m += mixedStep, s += WIDTH) {
            FloatVector s0 = FloatVector.fromArray(FLOATS, streams, s).rearrange(SPREAD_0);
            FloatVector s1 = FloatVector.fromArray(FLOATS, streams, s + apart).rearrange(SPREAD_1);
            FloatVector s2 =
                    FloatVector.fromArray(FLOATS, streams, s + 2 * apart).rearrange(SPREAD_2);
            FloatVector s3 =
                    FloatVector.fromArray(FLOATS, streams, s + 3 * apart).rearrange(SPREAD_3);
            FloatVector t0 = s0.blend(s2, UPPER);
            FloatVector t1 = s3.blend(s1, MIDDLE);
            FloatVector t2 = s2.blend(s0, UPPER);
            FloatVector t3 = s1.blend(s3, MIDDLE);
            t0.blend(t1, ODD).intoArray(mixed, m);
            t1.blend(t0, ODD).rearrange(ROTATE_3).intoArray(mixed, m + second);
            t2.blend(t3, ODD).rearrange(ROTATE_2).intoArray(mixed, m + third);
            t3.blend(t2, ODD).rearrange(ROTATE_1).intoArray(mixed, m + second + third);
        }
    }

    private static VectorShuffle<Float> rotation(int streams, int lanes) {
        return VectorShuffle.fromOp(FLOATS, i -> i / streams * streams + Math.floorMod(i - lanes, streams));
    }

    private static VectorShuffle<Float> sort(int streams, int stream) {
        int share = WIDTH / streams;
        return VectorShuffle.fromOp(FLOATS, i -> i % share * streams + (stream + i / share) % streams);
    }

    private static VectorShuffle<Float> spread(int streams, int stream) {
        return VectorShuffle.fromOp(FLOATS, i -> Math.floorMod(i - stream, streams) * (WIDTH / streams) + i / streams);
    }
}

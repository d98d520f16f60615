package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import java.util.function.DoubleUnaryOperator;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The stages of {@link Transform} that pair lanes 8, 4, 2 and 1 apart. A butterfly is one permute and one multiply-add
 * with a vector of signs. Stages wider than the vector drop out, since their conditions are constants to the JIT.
 */
final class LaneStages {
    private static final VectorShuffle<Float> SWAP_1 = swap(1);
    private static final FloatVector SIGN_1 = sign(1);
    private static final VectorShuffle<Float> SWAP_2 = swap(2);
    private static final FloatVector SIGN_2 = sign(2);
    private static final FloatVector COS_2 = twiddle(2, Math::cos);
    private static final FloatVector SIN_2 = twiddle(2, Math::sin);
    private static final FloatVector MINUS_SIN_2 = SIN_2.neg();
    private static final VectorShuffle<Float> SWAP_4 = swap(4);
    private static final FloatVector SIGN_4 = sign(4);
    private static final FloatVector COS_4 = twiddle(4, Math::cos);
    private static final FloatVector SIN_4 = twiddle(4, Math::sin);
    private static final FloatVector MINUS_SIN_4 = SIN_4.neg();
    private static final VectorShuffle<Float> SWAP_8 = swap(8);
    private static final FloatVector SIGN_8 = sign(8);
    private static final FloatVector COS_8 = twiddle(8, Math::cos);
    private static final FloatVector SIN_8 = twiddle(8, Math::sin);
    private static final FloatVector MINUS_SIN_8 = SIN_8.neg();

    private LaneStages() {}

    static void forward(float[] in, int inAt, int floats, float[] out, int outAt, int outStep) {
        for (int at = Lanes.index(inAt), end = at + floats, to = outAt; at < end; at += 2 * WIDTH, to += outStep) {
            FloatVector re = FloatVector.fromArray(FLOATS, in, at);
            FloatVector im = FloatVector.fromArray(FLOATS, in, at + WIDTH);
            FloatVector a;
            FloatVector b;
            if (WIDTH > 8) {
                a = re.fma(SIGN_8, re.rearrange(SWAP_8));
                b = im.fma(SIGN_8, im.rearrange(SWAP_8));
                re = a.fma(COS_8, b.mul(SIN_8));
                im = b.fma(COS_8, a.mul(MINUS_SIN_8));
            }
            if (WIDTH > 4) {
                a = re.fma(SIGN_4, re.rearrange(SWAP_4));
                b = im.fma(SIGN_4, im.rearrange(SWAP_4));
                re = a.fma(COS_4, b.mul(SIN_4));
                im = b.fma(COS_4, a.mul(MINUS_SIN_4));
            }
            a = re.fma(SIGN_2, re.rearrange(SWAP_2));
            b = im.fma(SIGN_2, im.rearrange(SWAP_2));
            re = a.fma(COS_2, b.mul(SIN_2));
            im = b.fma(COS_2, a.mul(MINUS_SIN_2));
            re.fma(SIGN_1, re.rearrange(SWAP_1)).intoArray(out, Lanes.index(to));
            im.fma(SIGN_1, im.rearrange(SWAP_1)).intoArray(out, Lanes.index(to) + WIDTH);
        }
    }

    static void inverse(float[] data, int dataAt, int floats) {
        for (int at = Lanes.index(dataAt), end = at + floats; at < end; at += 2 * WIDTH) {
            FloatVector re = FloatVector.fromArray(FLOATS, data, at);
            FloatVector im = FloatVector.fromArray(FLOATS, data, at + WIDTH);
            re = re.fma(SIGN_1, re.rearrange(SWAP_1));
            im = im.fma(SIGN_1, im.rearrange(SWAP_1));
            FloatVector a;
            FloatVector b;
            a = re.fma(COS_2, im.mul(MINUS_SIN_2));
            b = im.fma(COS_2, re.mul(SIN_2));
            re = a.fma(SIGN_2, a.rearrange(SWAP_2));
            im = b.fma(SIGN_2, b.rearrange(SWAP_2));
            if (WIDTH > 4) {
                a = re.fma(COS_4, im.mul(MINUS_SIN_4));
                b = im.fma(COS_4, re.mul(SIN_4));
                re = a.fma(SIGN_4, a.rearrange(SWAP_4));
                im = b.fma(SIGN_4, b.rearrange(SWAP_4));
            }
            if (WIDTH > 8) {
                a = re.fma(COS_8, im.mul(MINUS_SIN_8));
                b = im.fma(COS_8, re.mul(SIN_8));
                re = a.fma(SIGN_8, a.rearrange(SWAP_8));
                im = b.fma(SIGN_8, b.rearrange(SWAP_8));
            }
            re.intoArray(data, at);
            im.intoArray(data, at + WIDTH);
        }
    }

    private static VectorShuffle<Float> swap(int half) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ half) % WIDTH);
    }

    private static FloatVector sign(int half) {
        return lanes(lane -> (lane & half) == 0 ? 1 : -1);
    }

    /** Returns a function of each lane's twiddle angle, which is 0 in the lower half of a butterfly. */
    private static FloatVector twiddle(int half, DoubleUnaryOperator part) {
        return lanes(lane -> part.applyAsDouble((lane & half) == 0 ? 0 : Math.PI * (lane % half) / half));
    }

    private static FloatVector lanes(java.util.function.IntToDoubleFunction value) {
        float[] values = new float[WIDTH];
        for (int lane = 0; lane < WIDTH; lane++) {
            values[lane] = (float) value.applyAsDouble(lane);
        }
        return FloatVector.fromArray(FLOATS, values, 0);
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The stages of {@link Transform} that pair lanes 8, 4, 2 and 1 apart, with the constants of {@link LaneFactors}.
 * Stages wider than the vector drop out, since their conditions are constants to the JIT.
 */
final class LaneStages {
    private static final LaneFactors FACTORS = new LaneFactors(WIDTH);
    private static final VectorShuffle<Float> SWAP_1 = swap(1);
    private static final FloatVector RATIO_1 = vector(FACTORS.ratios(1));
    private static final FloatVector TAN_1 = vector(FACTORS.tangents(1));
    private static final FloatVector MINUS_TAN_1 = TAN_1.neg();
    private static final VectorShuffle<Float> SWAP_2 = swap(2);
    private static final FloatVector RATIO_2 = vector(FACTORS.ratios(2));
    private static final FloatVector TAN_2 = vector(FACTORS.tangents(2));
    private static final FloatVector MINUS_TAN_2 = TAN_2.neg();
    private static final VectorShuffle<Float> SWAP_4 = swap(4);
    private static final FloatVector RATIO_4 = vector(FACTORS.ratios(4));
    private static final FloatVector TAN_4 = vector(FACTORS.tangents(4));
    private static final FloatVector MINUS_TAN_4 = TAN_4.neg();
    private static final VectorShuffle<Float> SWAP_8 = swap(8);
    private static final FloatVector RATIO_8 = vector(FACTORS.ratios(8));

    private LaneStages() {}

    /** Returns what a response must be multiplied by at this place in a spectrum. */
    static float correction(int bin) {
        return FACTORS.correction(bin % WIDTH);
    }

    static void forward(float[] in, int inAt, int floats, float[] out, int outAt, int outStep) {
        for (int at = Lanes.index(inAt), end = at + floats, to = outAt; at < end; at += 2 * WIDTH, to += outStep) {
            FloatVector re = FloatVector.fromArray(FLOATS, in, at);
            FloatVector im = FloatVector.fromArray(FLOATS, in, at + WIDTH);
            FloatVector a;
            FloatVector b;
            if (WIDTH > 8) {
                a = re.fma(RATIO_8, re.rearrange(SWAP_8));
                b = im.fma(RATIO_8, im.rearrange(SWAP_8));
                re = b.fma(MINUS_TAN_4, a);
                im = a.fma(TAN_4, b);
            }
            if (WIDTH > 4) {
                a = re.fma(RATIO_4, re.rearrange(SWAP_4));
                b = im.fma(RATIO_4, im.rearrange(SWAP_4));
                re = b.fma(MINUS_TAN_2, a);
                im = a.fma(TAN_2, b);
            }
            a = re.fma(RATIO_2, re.rearrange(SWAP_2));
            b = im.fma(RATIO_2, im.rearrange(SWAP_2));
            re = b.fma(MINUS_TAN_1, a);
            im = a.fma(TAN_1, b);
            re.fma(RATIO_1, re.rearrange(SWAP_1)).intoArray(out, Lanes.index(to));
            im.fma(RATIO_1, im.rearrange(SWAP_1)).intoArray(out, Lanes.index(to) + WIDTH);
        }
    }

    /** The conjugate transpose of {@link #forward}. */
    static void inverse(float[] data, int dataAt, int floats) {
        for (int at = Lanes.index(dataAt), end = at + floats; at < end; at += 2 * WIDTH) {
            FloatVector re = FloatVector.fromArray(FLOATS, data, at);
            FloatVector im = FloatVector.fromArray(FLOATS, data, at + WIDTH);
            re = re.fma(RATIO_1, re.rearrange(SWAP_1));
            im = im.fma(RATIO_1, im.rearrange(SWAP_1));
            FloatVector a = im.fma(TAN_1, re);
            FloatVector b = re.fma(MINUS_TAN_1, im);
            re = a.fma(RATIO_2, a.rearrange(SWAP_2));
            im = b.fma(RATIO_2, b.rearrange(SWAP_2));
            if (WIDTH > 4) {
                a = im.fma(TAN_2, re);
                b = re.fma(MINUS_TAN_2, im);
                re = a.fma(RATIO_4, a.rearrange(SWAP_4));
                im = b.fma(RATIO_4, b.rearrange(SWAP_4));
            }
            if (WIDTH > 8) {
                a = im.fma(TAN_4, re);
                b = re.fma(MINUS_TAN_4, im);
                re = a.fma(RATIO_8, a.rearrange(SWAP_8));
                im = b.fma(RATIO_8, b.rearrange(SWAP_8));
            }
            re.intoArray(data, at);
            im.intoArray(data, at + WIDTH);
        }
    }

    private static VectorShuffle<Float> swap(int half) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ half) % WIDTH);
    }

    private static FloatVector vector(float[] lanes) {
        return FloatVector.fromArray(FLOATS, lanes, 0);
    }
}

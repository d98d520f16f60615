package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The stages of {@link Transform} that pair lanes 8, 4, 2 and 1 apart, with the constants of {@link LaneFactors}.
 * Stages wider than the vector drop out, since their conditions are constants to the JIT. Two vectors go side by side,
 * because the stages of one are a single chain that would leave the processor waiting.
 */
final class LaneStages {
    static final LaneFactors FACTORS = new LaneFactors(WIDTH);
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

    /** Reads packed vectors that follow each other, and writes them {@code outStep} apart. */
    static void forward(float[] in, int floats, float[] out, int outAt, int outStep) {
        for (int to = outAt, end = to + floats / (2 * WIDTH) * outStep, from = BASE;
                to < end;
                to += 2 * outStep, from += 4 * WIDTH) {
            int at = Lanes.index(from);
            int first = Lanes.index(to);
            int second = Lanes.index(to + outStep);
            FloatVector re0 = FloatVector.fromArray(FLOATS, in, at);
            FloatVector im0 = FloatVector.fromArray(FLOATS, in, at + WIDTH);
            FloatVector re1 = FloatVector.fromArray(FLOATS, in, at + 2 * WIDTH);
            FloatVector im1 = FloatVector.fromArray(FLOATS, in, at + 3 * WIDTH);
            FloatVector a0, b0, a1, b1;
            if (WIDTH > 8) {
                a0 = re0.fma(RATIO_8, re0.rearrange(SWAP_8));
                b0 = im0.fma(RATIO_8, im0.rearrange(SWAP_8));
                a1 = re1.fma(RATIO_8, re1.rearrange(SWAP_8));
                b1 = im1.fma(RATIO_8, im1.rearrange(SWAP_8));
                re0 = b0.fma(MINUS_TAN_4, a0);
                im0 = a0.fma(TAN_4, b0);
                re1 = b1.fma(MINUS_TAN_4, a1);
                im1 = a1.fma(TAN_4, b1);
            }
            if (WIDTH > 4) {
                a0 = re0.fma(RATIO_4, re0.rearrange(SWAP_4));
                b0 = im0.fma(RATIO_4, im0.rearrange(SWAP_4));
                a1 = re1.fma(RATIO_4, re1.rearrange(SWAP_4));
                b1 = im1.fma(RATIO_4, im1.rearrange(SWAP_4));
                re0 = b0.fma(MINUS_TAN_2, a0);
                im0 = a0.fma(TAN_2, b0);
                re1 = b1.fma(MINUS_TAN_2, a1);
                im1 = a1.fma(TAN_2, b1);
            }
            a0 = re0.fma(RATIO_2, re0.rearrange(SWAP_2));
            b0 = im0.fma(RATIO_2, im0.rearrange(SWAP_2));
            a1 = re1.fma(RATIO_2, re1.rearrange(SWAP_2));
            b1 = im1.fma(RATIO_2, im1.rearrange(SWAP_2));
            re0 = b0.fma(MINUS_TAN_1, a0);
            im0 = a0.fma(TAN_1, b0);
            re1 = b1.fma(MINUS_TAN_1, a1);
            im1 = a1.fma(TAN_1, b1);
            a0 = re0.fma(RATIO_1, re0.rearrange(SWAP_1));
            b0 = im0.fma(RATIO_1, im0.rearrange(SWAP_1));
            a1 = re1.fma(RATIO_1, re1.rearrange(SWAP_1));
            b1 = im1.fma(RATIO_1, im1.rearrange(SWAP_1));
            a0.intoArray(out, first);
            b0.intoArray(out, first + WIDTH);
            a1.intoArray(out, second);
            b1.intoArray(out, second + WIDTH);
        }
    }

    /** The conjugate transpose of {@link #forward}. */
    static void inverse(float[] in, int inAt, int inStep, float[] out, int outAt, int floats) {
        for (int from = inAt, end = from + floats / (2 * WIDTH) * inStep, to = outAt;
                from < end;
                from += 2 * inStep, to += 4 * WIDTH) {
            int at = Lanes.index(to);
            int first = Lanes.index(from);
            int second = Lanes.index(from + inStep);
            FloatVector re0 = FloatVector.fromArray(FLOATS, in, first);
            FloatVector im0 = FloatVector.fromArray(FLOATS, in, first + WIDTH);
            FloatVector re1 = FloatVector.fromArray(FLOATS, in, second);
            FloatVector im1 = FloatVector.fromArray(FLOATS, in, second + WIDTH);
            FloatVector a0, b0, a1, b1;
            a0 = re0.fma(RATIO_1, re0.rearrange(SWAP_1));
            b0 = im0.fma(RATIO_1, im0.rearrange(SWAP_1));
            a1 = re1.fma(RATIO_1, re1.rearrange(SWAP_1));
            b1 = im1.fma(RATIO_1, im1.rearrange(SWAP_1));
            re0 = b0.fma(TAN_1, a0);
            im0 = a0.fma(MINUS_TAN_1, b0);
            re1 = b1.fma(TAN_1, a1);
            im1 = a1.fma(MINUS_TAN_1, b1);
            a0 = re0.fma(RATIO_2, re0.rearrange(SWAP_2));
            b0 = im0.fma(RATIO_2, im0.rearrange(SWAP_2));
            a1 = re1.fma(RATIO_2, re1.rearrange(SWAP_2));
            b1 = im1.fma(RATIO_2, im1.rearrange(SWAP_2));
            if (WIDTH > 4) {
                re0 = b0.fma(TAN_2, a0);
                im0 = a0.fma(MINUS_TAN_2, b0);
                re1 = b1.fma(TAN_2, a1);
                im1 = a1.fma(MINUS_TAN_2, b1);
                a0 = re0.fma(RATIO_4, re0.rearrange(SWAP_4));
                b0 = im0.fma(RATIO_4, im0.rearrange(SWAP_4));
                a1 = re1.fma(RATIO_4, re1.rearrange(SWAP_4));
                b1 = im1.fma(RATIO_4, im1.rearrange(SWAP_4));
            }
            if (WIDTH > 8) {
                re0 = b0.fma(TAN_4, a0);
                im0 = a0.fma(MINUS_TAN_4, b0);
                re1 = b1.fma(TAN_4, a1);
                im1 = a1.fma(MINUS_TAN_4, b1);
                a0 = re0.fma(RATIO_8, re0.rearrange(SWAP_8));
                b0 = im0.fma(RATIO_8, im0.rearrange(SWAP_8));
                a1 = re1.fma(RATIO_8, re1.rearrange(SWAP_8));
                b1 = im1.fma(RATIO_8, im1.rearrange(SWAP_8));
            }
            a0.intoArray(out, at);
            b0.intoArray(out, at + WIDTH);
            a1.intoArray(out, at + 2 * WIDTH);
            b1.intoArray(out, at + 3 * WIDTH);
        }
    }

    private static VectorShuffle<Float> swap(int half) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ half) % WIDTH);
    }

    private static FloatVector vector(float[] lanes) {
        return FloatVector.fromArray(FLOATS, lanes, 0);
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The last stages of {@link Transform} for vectors of 16 lanes. They pair lanes 8, 4, 2 and 1 apart, with the constants
 * of {@link LaneFactors}. The way of {@link LaneSquares} would be slower here, since JDK 17 makes a mask anew for every
 * blend. Four vectors go side by side, because the stages of one are a single chain that would leave the processor
 * waiting.
 */
final class LaneStages {
    private static final LaneFactors FACTORS = new LaneFactors();
    private static final VectorShuffle<Float> SWAP_1 = swap(1);
    private static final VectorShuffle<Float> SWAP_2 = swap(2);
    private static final VectorShuffle<Float> SWAP_4 = swap(4);
    private static final VectorShuffle<Float> SWAP_8 = swap(8);
    private static final float[] RATIOS_1 = FACTORS.ratios(1);
    private static final float[] RATIOS_2 = FACTORS.ratios(2);
    private static final float[] RATIOS_4 = FACTORS.ratios(4);
    private static final float[] RATIOS_8 = FACTORS.ratios(8);
    private static final float[] TANS_1 = FACTORS.tangents(1);
    private static final float[] TANS_2 = FACTORS.tangents(2);
    private static final float[] TANS_4 = FACTORS.tangents(4);

    private LaneStages() {}

    /** Reads rows of packed vectors from {@code work}. */
    static void forward(float[] work, int size, int rows, float[] spectra, int spectraAt, Spectra layout) {
        int step = layout.vectorStep(), quadStep = layout.quadStep(), rowStep = layout.rowStep();
        FloatVector ratio8 = FloatVector.fromArray(FLOATS, RATIOS_8, 0);
        FloatVector ratio4 = FloatVector.fromArray(FLOATS, RATIOS_4, 0);
        FloatVector ratio2 = FloatVector.fromArray(FLOATS, RATIOS_2, 0);
        FloatVector ratio1 = FloatVector.fromArray(FLOATS, RATIOS_1, 0);
        FloatVector tan4 = FloatVector.fromArray(FLOATS, TANS_4, 0), minusTan4 = tan4.neg();
        FloatVector tan2 = FloatVector.fromArray(FLOATS, TANS_2, 0), minusTan2 = tan2.neg();
        FloatVector tan1 = FloatVector.fromArray(FLOATS, TANS_1, 0), minusTan1 = tan1.neg();
        for (int from = 0, rowAt = spectraAt, to = rowAt, end = 2 * size * rows; from < end; ) {
            int at = Lanes.index(BASE + from);
            int p0 = Lanes.index(to),
                    p1 = Lanes.index(p0 + step),
                    p2 = Lanes.index(p1 + step),
                    p3 = Lanes.index(p2 + step);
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
            FloatVector a0, b0, a1, b1, a2, b2, a3, b3;
            a0 = re0.fma(ratio8, re0.rearrange(SWAP_8));
            b0 = im0.fma(ratio8, im0.rearrange(SWAP_8));
            a1 = re1.fma(ratio8, re1.rearrange(SWAP_8));
            b1 = im1.fma(ratio8, im1.rearrange(SWAP_8));
            a2 = re2.fma(ratio8, re2.rearrange(SWAP_8));
            b2 = im2.fma(ratio8, im2.rearrange(SWAP_8));
            a3 = re3.fma(ratio8, re3.rearrange(SWAP_8));
            b3 = im3.fma(ratio8, im3.rearrange(SWAP_8));
            re0 = b0.fma(minusTan4, a0);
            im0 = a0.fma(tan4, b0);
            re1 = b1.fma(minusTan4, a1);
            im1 = a1.fma(tan4, b1);
            re2 = b2.fma(minusTan4, a2);
            im2 = a2.fma(tan4, b2);
            re3 = b3.fma(minusTan4, a3);
            im3 = a3.fma(tan4, b3);
            a0 = re0.fma(ratio4, re0.rearrange(SWAP_4));
            b0 = im0.fma(ratio4, im0.rearrange(SWAP_4));
            a1 = re1.fma(ratio4, re1.rearrange(SWAP_4));
            b1 = im1.fma(ratio4, im1.rearrange(SWAP_4));
            a2 = re2.fma(ratio4, re2.rearrange(SWAP_4));
            b2 = im2.fma(ratio4, im2.rearrange(SWAP_4));
            a3 = re3.fma(ratio4, re3.rearrange(SWAP_4));
            b3 = im3.fma(ratio4, im3.rearrange(SWAP_4));
            re0 = b0.fma(minusTan2, a0);
            im0 = a0.fma(tan2, b0);
            re1 = b1.fma(minusTan2, a1);
            im1 = a1.fma(tan2, b1);
            re2 = b2.fma(minusTan2, a2);
            im2 = a2.fma(tan2, b2);
            re3 = b3.fma(minusTan2, a3);
            im3 = a3.fma(tan2, b3);
            a0 = re0.fma(ratio2, re0.rearrange(SWAP_2));
            b0 = im0.fma(ratio2, im0.rearrange(SWAP_2));
            a1 = re1.fma(ratio2, re1.rearrange(SWAP_2));
            b1 = im1.fma(ratio2, im1.rearrange(SWAP_2));
            a2 = re2.fma(ratio2, re2.rearrange(SWAP_2));
            b2 = im2.fma(ratio2, im2.rearrange(SWAP_2));
            a3 = re3.fma(ratio2, re3.rearrange(SWAP_2));
            b3 = im3.fma(ratio2, im3.rearrange(SWAP_2));
            re0 = b0.fma(minusTan1, a0);
            im0 = a0.fma(tan1, b0);
            re1 = b1.fma(minusTan1, a1);
            im1 = a1.fma(tan1, b1);
            re2 = b2.fma(minusTan1, a2);
            im2 = a2.fma(tan1, b2);
            re3 = b3.fma(minusTan1, a3);
            im3 = a3.fma(tan1, b3);
            re0.fma(ratio1, re0.rearrange(SWAP_1)).intoArray(spectra, p0);
            im0.fma(ratio1, im0.rearrange(SWAP_1)).intoArray(spectra, p0 + WIDTH);
            re1.fma(ratio1, re1.rearrange(SWAP_1)).intoArray(spectra, p1);
            im1.fma(ratio1, im1.rearrange(SWAP_1)).intoArray(spectra, p1 + WIDTH);
            re2.fma(ratio1, re2.rearrange(SWAP_1)).intoArray(spectra, p2);
            im2.fma(ratio1, im2.rearrange(SWAP_1)).intoArray(spectra, p2 + WIDTH);
            re3.fma(ratio1, re3.rearrange(SWAP_1)).intoArray(spectra, p3);
            im3.fma(ratio1, im3.rearrange(SWAP_1)).intoArray(spectra, p3 + WIDTH);
        }
    }

    /** The reverse of {@link #forward}. */
    static void inverse(float[] work, int workAt, int size, int rows, float[] spectra, int spectraAt, Spectra layout) {
        int step = layout.vectorStep(), quadStep = layout.quadStep(), rowStep = layout.rowStep();
        FloatVector ratio8 = FloatVector.fromArray(FLOATS, RATIOS_8, 0);
        FloatVector ratio4 = FloatVector.fromArray(FLOATS, RATIOS_4, 0);
        FloatVector ratio2 = FloatVector.fromArray(FLOATS, RATIOS_2, 0);
        FloatVector ratio1 = FloatVector.fromArray(FLOATS, RATIOS_1, 0);
        FloatVector tan4 = FloatVector.fromArray(FLOATS, TANS_4, 0), minusTan4 = tan4.neg();
        FloatVector tan2 = FloatVector.fromArray(FLOATS, TANS_2, 0), minusTan2 = tan2.neg();
        FloatVector tan1 = FloatVector.fromArray(FLOATS, TANS_1, 0), minusTan1 = tan1.neg();
        for (int from = 0, rowAt = spectraAt, to = rowAt, end = 2 * size * rows; from < end; ) {
            int at = Lanes.index(workAt + from);
            int p0 = Lanes.index(to),
                    p1 = Lanes.index(p0 + step),
                    p2 = Lanes.index(p1 + step),
                    p3 = Lanes.index(p2 + step);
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
            FloatVector a0, b0, a1, b1, a2, b2, a3, b3;
            a0 = re0.fma(ratio1, re0.rearrange(SWAP_1));
            b0 = im0.fma(ratio1, im0.rearrange(SWAP_1));
            a1 = re1.fma(ratio1, re1.rearrange(SWAP_1));
            b1 = im1.fma(ratio1, im1.rearrange(SWAP_1));
            a2 = re2.fma(ratio1, re2.rearrange(SWAP_1));
            b2 = im2.fma(ratio1, im2.rearrange(SWAP_1));
            a3 = re3.fma(ratio1, re3.rearrange(SWAP_1));
            b3 = im3.fma(ratio1, im3.rearrange(SWAP_1));
            re0 = b0.fma(tan1, a0);
            im0 = a0.fma(minusTan1, b0);
            re1 = b1.fma(tan1, a1);
            im1 = a1.fma(minusTan1, b1);
            re2 = b2.fma(tan1, a2);
            im2 = a2.fma(minusTan1, b2);
            re3 = b3.fma(tan1, a3);
            im3 = a3.fma(minusTan1, b3);
            a0 = re0.fma(ratio2, re0.rearrange(SWAP_2));
            b0 = im0.fma(ratio2, im0.rearrange(SWAP_2));
            a1 = re1.fma(ratio2, re1.rearrange(SWAP_2));
            b1 = im1.fma(ratio2, im1.rearrange(SWAP_2));
            a2 = re2.fma(ratio2, re2.rearrange(SWAP_2));
            b2 = im2.fma(ratio2, im2.rearrange(SWAP_2));
            a3 = re3.fma(ratio2, re3.rearrange(SWAP_2));
            b3 = im3.fma(ratio2, im3.rearrange(SWAP_2));
            re0 = b0.fma(tan2, a0);
            im0 = a0.fma(minusTan2, b0);
            re1 = b1.fma(tan2, a1);
            im1 = a1.fma(minusTan2, b1);
            re2 = b2.fma(tan2, a2);
            im2 = a2.fma(minusTan2, b2);
            re3 = b3.fma(tan2, a3);
            im3 = a3.fma(minusTan2, b3);
            a0 = re0.fma(ratio4, re0.rearrange(SWAP_4));
            b0 = im0.fma(ratio4, im0.rearrange(SWAP_4));
            a1 = re1.fma(ratio4, re1.rearrange(SWAP_4));
            b1 = im1.fma(ratio4, im1.rearrange(SWAP_4));
            a2 = re2.fma(ratio4, re2.rearrange(SWAP_4));
            b2 = im2.fma(ratio4, im2.rearrange(SWAP_4));
            a3 = re3.fma(ratio4, re3.rearrange(SWAP_4));
            b3 = im3.fma(ratio4, im3.rearrange(SWAP_4));
            re0 = b0.fma(tan4, a0);
            im0 = a0.fma(minusTan4, b0);
            re1 = b1.fma(tan4, a1);
            im1 = a1.fma(minusTan4, b1);
            re2 = b2.fma(tan4, a2);
            im2 = a2.fma(minusTan4, b2);
            re3 = b3.fma(tan4, a3);
            im3 = a3.fma(minusTan4, b3);
            a0 = re0.fma(ratio8, re0.rearrange(SWAP_8));
            b0 = im0.fma(ratio8, im0.rearrange(SWAP_8));
            a1 = re1.fma(ratio8, re1.rearrange(SWAP_8));
            b1 = im1.fma(ratio8, im1.rearrange(SWAP_8));
            a2 = re2.fma(ratio8, re2.rearrange(SWAP_8));
            b2 = im2.fma(ratio8, im2.rearrange(SWAP_8));
            a3 = re3.fma(ratio8, re3.rearrange(SWAP_8));
            b3 = im3.fma(ratio8, im3.rearrange(SWAP_8));
            a0.intoArray(work, at);
            b0.intoArray(work, at + WIDTH);
            a1.intoArray(work, at + 2 * WIDTH);
            b1.intoArray(work, at + 3 * WIDTH);
            a2.intoArray(work, at + 4 * WIDTH);
            b2.intoArray(work, at + 5 * WIDTH);
            a3.intoArray(work, at + 6 * WIDTH);
            b3.intoArray(work, at + 7 * WIDTH);
        }
    }

    private static VectorShuffle<Float> swap(int half) {
        return VectorShuffle.fromOp(FLOATS, lane -> lane ^ half);
    }
}

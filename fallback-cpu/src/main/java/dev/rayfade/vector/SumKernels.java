package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * The inner loops of {@link VectorSummer}. The gains of a block of pairs lie as {@code [vector of rays][pair][re, im]},
 * so that one register addresses all of a ray's.
 */
final class SumKernels {
    /** Their eight sums hide the latency of two FMA units, and fit sixteen registers. */
    static final int PAIRS = 4;

    private SumKernels() {}

    /** Writes each ray's phases at one vector of consecutive times, which are wrong by under 2⁻²⁸ turn. */
    static void advance(long[] firstPhases, long[] steps, int rays, int time, int[] phases, int at) {
        for (int ray = 0; ray < rays; ray++) {
            Lanes.INDEX
                    .mul((int) (steps[ray] >> 32))
                    .add((int) ((firstPhases[ray] + steps[ray] * time) >> 32))
                    .intoArray(phases, at + ray * WIDTH);
        }
    }

    /** Writes every ray's gain for one pair of a block: its coupling times the phasors of its two antennas. */
    static void couple(
            float[] couplings, int from, int stride, float[] steering, int rx, int tx, float[] gains, int pair) {
        int rxAt = BASE + 2 * rx * stride;
        int txAt = BASE + 2 * tx * stride;
        for (int ray = 0; ray < stride; ray += WIDTH) {
            FloatVector rxCos = FloatVector.fromArray(FLOATS, steering, rxAt + 2 * ray);
            FloatVector rxSin = FloatVector.fromArray(FLOATS, steering, rxAt + 2 * ray + WIDTH);
            FloatVector txCos = FloatVector.fromArray(FLOATS, steering, txAt + 2 * ray);
            FloatVector txSin = FloatVector.fromArray(FLOATS, steering, txAt + 2 * ray + WIDTH);
            FloatVector cos = rxCos.mul(txCos).sub(rxSin.mul(txSin));
            FloatVector sin = rxCos.fma(txSin, rxSin.mul(txCos));
            FloatVector re = FloatVector.fromArray(FLOATS, couplings, from + ray);
            FloatVector im = FloatVector.fromArray(FLOATS, couplings, from + stride + ray);
            int to = BASE + 2 * (PAIRS * ray + pair * WIDTH);
            re.mul(cos).sub(im.mul(sin)).intoArray(gains, to);
            re.fma(sin, im.mul(cos)).intoArray(gains, to + WIDTH);
        }
    }

    /** Sums each path's rays at one vector of times, into {@code [pair][path][re, im]}. */
    static void sum(float[] gains, float[] phasors, int from, int[] firstRay, int paths, float[] out) {
        int apart = 2 * WIDTH * paths;
        for (int path = 0, at = BASE; path < paths; path++, at += 2 * WIDTH) {
            FloatVector re0 = FloatVector.zero(FLOATS);
            FloatVector im0 = re0, re1 = re0, im1 = re0, re2 = re0, im2 = re0, re3 = re0, im3 = re0;
            for (int ray = firstRay[path], end = firstRay[path + 1]; ray < end; ray++) {
                int p = Lanes.index(from + 2 * WIDTH * ray);
                int g = Lanes.index(2 * PAIRS * (ray & -WIDTH) + (ray & (WIDTH - 1)));
                FloatVector cos = FloatVector.fromArray(FLOATS, phasors, p);
                FloatVector sin = FloatVector.fromArray(FLOATS, phasors, p + WIDTH);
                FloatVector minusSin = sin.neg();
                FloatVector re = FloatVector.broadcast(FLOATS, gains[g + BASE]);
                FloatVector im = FloatVector.broadcast(FLOATS, gains[g + BASE + WIDTH]);
                re0 = im.fma(minusSin, re.fma(cos, re0));
                im0 = im.fma(cos, re.fma(sin, im0));
                re = FloatVector.broadcast(FLOATS, gains[g + BASE + 2 * WIDTH]);
                im = FloatVector.broadcast(FLOATS, gains[g + BASE + 3 * WIDTH]);
                re1 = im.fma(minusSin, re.fma(cos, re1));
                im1 = im.fma(cos, re.fma(sin, im1));
                re = FloatVector.broadcast(FLOATS, gains[g + BASE + 4 * WIDTH]);
                im = FloatVector.broadcast(FLOATS, gains[g + BASE + 5 * WIDTH]);
                re2 = im.fma(minusSin, re.fma(cos, re2));
                im2 = im.fma(cos, re.fma(sin, im2));
                re = FloatVector.broadcast(FLOATS, gains[g + BASE + 6 * WIDTH]);
                im = FloatVector.broadcast(FLOATS, gains[g + BASE + 7 * WIDTH]);
                re3 = im.fma(minusSin, re.fma(cos, re3));
                im3 = im.fma(cos, re.fma(sin, im3));
            }
            re0.intoArray(out, at);
            im0.intoArray(out, at + WIDTH);
            re1.intoArray(out, at + apart);
            im1.intoArray(out, at + apart + WIDTH);
            re2.intoArray(out, at + 2 * apart);
            im2.intoArray(out, at + 2 * apart + WIDTH);
            re3.intoArray(out, at + 3 * apart);
            im3.intoArray(out, at + 3 * apart + WIDTH);
        }
    }
}

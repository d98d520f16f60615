package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.INTS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** The inner loops of {@link VectorSummer}. */
final class SumKernels {
    /** Their eight sums hide the latency of two FMA units, and fit sixteen registers. */
    static final int PAIRS = 2;

    static final int SHORT_PAIRS = 4;

    /** A path's sums for one pair: the gains' real and imaginary parts, each times the cosines and times the sines. */
    static final int SUM_FLOATS = 4 * WIDTH;

    /**
     * The time in each lane. The even lanes hold the first half and the odd ones the second, so that real and imaginary
     * parts interleave by a swap of neighbours.
     */
    private static final IntVector TIMES = Lanes.ints(lane -> lane / 2 + lane % 2 * WIDTH / 2);

    private static final FloatVector EVEN_MINUS =
            FloatVector.broadcast(FLOATS, -1f).blend(1f, VectorMask.fromLong(FLOATS, 0xAAAA));

    private static final VectorShuffle<Float> SWAP = VectorShuffle.fromOp(FLOATS, i -> i ^ 1);
    private static final VectorShuffle<Float> REVERSE = VectorShuffle.fromOp(FLOATS, i -> WIDTH - 1 - i);
    private static final VectorShuffle<Float> REVERSE_PAIRS = VectorShuffle.fromOp(FLOATS, i -> (WIDTH - 1 - i) ^ 1);
    private static final VectorMask<Float> ODD = VectorMask.fromLong(FLOATS, 0xAAAA);

    private SumKernels() {}

    /**
     * Writes how far each ray turns to one vector of times, wrong by under 2⁻²⁸ turn, the first so many half steps on.
     */
    static void advance(long[] steps, int rays, int halfSteps, int[] phases, int at) {
        for (int ray = 0; ray < rays; ray++) {
            TIMES.mul((int) (steps[ray] >> 32))
                    .add((int) (((steps[ray] >> 1) * halfSteps) >> 32))
                    .intoArray(phases, at + ray * WIDTH);
        }
    }

    /** Writes the sum of two rows of phases to a third. */
    static void add(int[] phases, int first, int second, int to, int stride) {
        for (int ray = 0; ray < stride; ray += WIDTH) {
            IntVector.fromArray(INTS, phases, BASE + first * stride + ray)
                    .add(IntVector.fromArray(INTS, phases, BASE + second * stride + ray))
                    .intoArray(phases, BASE + to * stride + ray);
        }
    }

    /** Writes every ray's coupling times the phasor of its receive antenna, in the form of a row of phasors. */
    static void receive(float[] couplings, int from, int stride, float[] steering, int rx, float[] out) {
        int rxAt = BASE + 2 * rx * stride;
        for (int ray = 0; ray < stride; ray += WIDTH) {
            FloatVector cos = FloatVector.fromArray(FLOATS, steering, rxAt + 2 * ray);
            FloatVector sin = FloatVector.fromArray(FLOATS, steering, rxAt + 2 * ray + WIDTH);
            FloatVector re = FloatVector.fromArray(FLOATS, couplings, from + ray);
            FloatVector im = FloatVector.fromArray(FLOATS, couplings, from + stride + ray);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, BASE + 2 * ray);
            re.fma(sin, im.mul(cos)).intoArray(out, BASE + 2 * ray + WIDTH);
        }
    }

    /** Writes every ray's gain for one pair of a block: what {@link #receive} left, times its transmit phasor. */
    static void couple(float[] received, int stride, float[] steering, int tx, float[] gainsRe, float[] gainsIm) {
        int txAt = BASE + 2 * tx * stride;
        for (int ray = 0; ray < stride; ray += WIDTH) {
            FloatVector cos = FloatVector.fromArray(FLOATS, steering, txAt + 2 * ray);
            FloatVector sin = FloatVector.fromArray(FLOATS, steering, txAt + 2 * ray + WIDTH);
            FloatVector re = FloatVector.fromArray(FLOATS, received, BASE + 2 * ray);
            FloatVector im = FloatVector.fromArray(FLOATS, received, BASE + 2 * ray + WIDTH);
            re.mul(cos).sub(im.mul(sin)).intoArray(gainsRe, BASE + ray);
            re.fma(sin, im.mul(cos)).intoArray(gainsIm, BASE + ray);
        }
    }

    /**
     * Sums each path's rays at one vector of times, into {@code [pair][path][re, im][cos, sin]}.
     *
     * @param gains {@code [pair and part][ray]}; rows of their own let the JIT check the rays' range once a path
     */
    static void sum(float[][] gains, float[] phasors, int from, int[] firstRay, int paths, float[] out) {
        float[] row0 = gains[0], row1 = gains[1], row2 = gains[2], row3 = gains[3];
        int apart = SUM_FLOATS * paths;
        for (int path = 0, at = BASE; path < paths; path++, at += SUM_FLOATS) {
            FloatVector cos0 = FloatVector.zero(FLOATS);
            FloatVector sin0 = cos0, cos1 = cos0, sin1 = cos0, cos2 = cos0, sin2 = cos0, cos3 = cos0, sin3 = cos0;
            int p = from + 2 * WIDTH * firstRay[path];
            for (int ray = BASE + firstRay[path], end = BASE + firstRay[path + 1]; ray < end; ray++, p += 2 * WIDTH) {
                FloatVector cos = FloatVector.fromArray(FLOATS, phasors, Lanes.index(p));
                FloatVector sin = FloatVector.fromArray(FLOATS, phasors, Lanes.index(p) + WIDTH);
                FloatVector gain = FloatVector.broadcast(FLOATS, row0[ray]);
                cos0 = gain.fma(cos, cos0);
                sin0 = gain.fma(sin, sin0);
                gain = FloatVector.broadcast(FLOATS, row1[ray]);
                cos1 = gain.fma(cos, cos1);
                sin1 = gain.fma(sin, sin1);
                gain = FloatVector.broadcast(FLOATS, row2[ray]);
                cos2 = gain.fma(cos, cos2);
                sin2 = gain.fma(sin, sin2);
                gain = FloatVector.broadcast(FLOATS, row3[ray]);
                cos3 = gain.fma(cos, cos3);
                sin3 = gain.fma(sin, sin3);
            }
            cos0.intoArray(out, at);
            sin0.intoArray(out, at + WIDTH);
            cos1.intoArray(out, at + 2 * WIDTH);
            sin1.intoArray(out, at + 3 * WIDTH);
            cos2.intoArray(out, at + apart);
            sin2.intoArray(out, at + apart + WIDTH);
            cos3.intoArray(out, at + apart + 2 * WIDTH);
            sin3.intoArray(out, at + apart + 3 * WIDTH);
        }
    }

    /**
     * Turns rows of sums into complex gains at the vector's times from {@code first} on, and at their mirror images.
     */
    static void unfold(float[] sums, int rows, int first, int times, float[] out, int outAt) {
        int step = 2 * times;
        int toMirror = 2 * (times - WIDTH - 2 * first);
        for (int at = outAt + 2 * first, end = at + rows * step, s = BASE; at < end; at += step, s += SUM_FLOATS) {
            FloatVector reCos = FloatVector.fromArray(FLOATS, sums, s);
            FloatVector reSin = FloatVector.fromArray(FLOATS, sums, s + WIDTH);
            FloatVector imCos = FloatVector.fromArray(FLOATS, sums, s + 2 * WIDTH);
            FloatVector imSin = FloatVector.fromArray(FLOATS, sums, s + 3 * WIDTH);
            FloatVector re = reCos.add(imSin);
            FloatVector im = imCos.sub(reSin);
            re.rearrange(REVERSE).blend(im.rearrange(REVERSE_PAIRS), ODD).intoArray(out, at + toMirror);
            re.rearrange(REVERSE_PAIRS).blend(im.rearrange(REVERSE), ODD).intoArray(out, at + toMirror + WIDTH);
            re = reCos.sub(imSin);
            im = imCos.add(reSin);
            re.blend(im.rearrange(SWAP), ODD).intoArray(out, at);
            re.rearrange(SWAP).blend(im, ODD).intoArray(out, at + WIDTH);
        }
    }

    /**
     * Does {@link #sum} for no more times than a vector has lanes, half of which would be idle there. Cosines and sines
     * share a vector instead, which leaves registers for twice the pairs. The result is {@code [pair][path][re, im]}.
     */
    static void sumShort(float[][] gains, float[] phasors, int[] firstRay, int paths, float[] out) {
        float[] row0 = gains[0], row1 = gains[1], row2 = gains[2], row3 = gains[3];
        float[] row4 = gains[4], row5 = gains[5], row6 = gains[6], row7 = gains[7];
        int apart = 2 * WIDTH * paths;
        for (int path = 0, at = BASE; path < paths; path++, at += 2 * WIDTH) {
            FloatVector sum0 = FloatVector.zero(FLOATS);
            FloatVector sum1 = sum0, sum2 = sum0, sum3 = sum0, sum4 = sum0, sum5 = sum0, sum6 = sum0, sum7 = sum0;
            int p = BASE + WIDTH * firstRay[path];
            for (int ray = BASE + firstRay[path], end = BASE + firstRay[path + 1]; ray < end; ray++, p += WIDTH) {
                FloatVector phasor = FloatVector.fromArray(FLOATS, phasors, Lanes.index(p));
                sum0 = FloatVector.broadcast(FLOATS, row0[ray]).fma(phasor, sum0);
                sum1 = FloatVector.broadcast(FLOATS, row1[ray]).fma(phasor, sum1);
                sum2 = FloatVector.broadcast(FLOATS, row2[ray]).fma(phasor, sum2);
                sum3 = FloatVector.broadcast(FLOATS, row3[ray]).fma(phasor, sum3);
                sum4 = FloatVector.broadcast(FLOATS, row4[ray]).fma(phasor, sum4);
                sum5 = FloatVector.broadcast(FLOATS, row5[ray]).fma(phasor, sum5);
                sum6 = FloatVector.broadcast(FLOATS, row6[ray]).fma(phasor, sum6);
                sum7 = FloatVector.broadcast(FLOATS, row7[ray]).fma(phasor, sum7);
            }
            sum0.intoArray(out, at);
            sum1.intoArray(out, at + WIDTH);
            sum2.intoArray(out, at + apart);
            sum3.intoArray(out, at + apart + WIDTH);
            sum4.intoArray(out, at + 2 * apart);
            sum5.intoArray(out, at + 2 * apart + WIDTH);
            sum6.intoArray(out, at + 3 * apart);
            sum7.intoArray(out, at + 3 * apart + WIDTH);
        }
    }

    /**
     * Does {@link #unfold} for those sums. A row that is shorter than a vector needs no images, and overruns into the
     * next, which is written after it.
     */
    static void unfoldShort(float[] sums, int rows, int times, float[] out, int outAt) {
        int step = 2 * times;
        int toMirror = Math.max(0, step - WIDTH);
        for (int at = outAt, end = at + rows * step, s = BASE; at < end; at += step, s = Lanes.index(s + 2 * WIDTH)) {
            FloatVector re = FloatVector.fromArray(FLOATS, sums, s);
            FloatVector im = FloatVector.fromArray(FLOATS, sums, s + WIDTH).rearrange(SWAP);
            im.sub(re.mul(EVEN_MINUS)).rearrange(REVERSE_PAIRS).intoArray(out, at + toMirror);
            im.fma(EVEN_MINUS, re).intoArray(out, at);
        }
    }
}

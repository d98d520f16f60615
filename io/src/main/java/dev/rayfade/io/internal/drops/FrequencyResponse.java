package dev.rayfade.io.internal.drops;

import dev.rayfade.channel.Drop;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Turns path gains into H(t, f) = Σ_p h_p(t) · exp(−j 2π f τ_p) on a subcarrier grid. */
final class FrequencyResponse {
    private final Shape shape;
    private final Sampling sampling;

    // Real and imaginary parts lie apart, in arrays with the same index, so that the JIT vectorises the sum.
    private final float[][] cos;
    private final float[][] sin;
    private final float[] sumRe;
    private final float[] sumIm;
    private final float[] row;

    FrequencyResponse(Shape shape, Sampling sampling) {
        this.shape = shape;
        this.sampling = sampling;
        cos = new float[shape.paths()][sampling.subcarriers()];
        sin = new float[shape.paths()][sampling.subcarriers()];
        sumRe = new float[sampling.subcarriers()];
        sumIm = new float[sampling.subcarriers()];
        row = new float[2 * sampling.subcarriers()];
    }

    /** Reads one drop's {@code [pair][path][time]} from an offset, and appends {@code [pair][time][subcarrier]}. */
    void append(Drop drop, float[] gains, int from, FloatBuffer out) {
        for (int path = 0; path < shape.paths(); path++) {
            turn(drop.paths().get(path).delaySeconds(), cos[path], sin[path]);
        }
        int times = sampling.timeSamples();
        for (int pair = 0; pair < shape.pairs(); pair++) {
            for (int time = 0; time < times; time++) {
                Arrays.fill(sumRe, 0);
                Arrays.fill(sumIm, 0);
                for (int path = 0; path < shape.paths(); path++) {
                    int at = from + 2 * ((pair * shape.paths() + path) * times + time);
                    accumulate(sumRe, gains[at], cos[path], -gains[at + 1], sin[path]);
                    accumulate(sumIm, gains[at], sin[path], gains[at + 1], cos[path]);
                }
                for (int k = 0; k < sumRe.length; k++) {
                    row[2 * k] = sumRe[k];
                    row[2 * k + 1] = sumIm[k];
                }
                out.put(row);
            }
        }
    }

    private static void accumulate(float[] sum, float a, float[] x, float b, float[] y) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += a * x[k] + b * y[k];
        }
    }

    /** Steps a phasor along the grid. In double precision a million steps err by less than a float resolves. */
    private void turn(double delaySeconds, float[] cosOut, float[] sinOut) {
        double first = -2 * Math.PI * (sampling.frequencyHz(0) * delaySeconds % 1);
        double step = -2 * Math.PI * (sampling.spacingHz() * delaySeconds % 1);
        double stepRe = StrictMath.cos(step);
        double stepIm = StrictMath.sin(step);
        double re = StrictMath.cos(first);
        double im = StrictMath.sin(first);
        for (int k = 0; k < cosOut.length; k++) {
            cosOut[k] = (float) re;
            sinOut[k] = (float) im;
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }
}

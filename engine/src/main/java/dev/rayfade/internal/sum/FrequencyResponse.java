package dev.rayfade.internal.sum;

import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Channels;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Turns path gains into H(t, f) = Σ_p h_p(t) · exp(−j 2π f τ_p) on a subcarrier grid. */
final class FrequencyResponse {
    private final SumPlan plan;

    // Real and imaginary parts lie apart, in arrays with the same index, so that the JIT vectorises the sum.
    private final float[][] cos;
    private final float[][] sin;
    private final float[] sumRe;
    private final float[] sumIm;
    private final float[] row;

    FrequencyResponse(SumPlan plan) {
        this.plan = plan;
        cos = new float[plan.paths()][plan.subcarriers()];
        sin = new float[plan.paths()][plan.subcarriers()];
        sumRe = new float[plan.subcarriers()];
        sumIm = new float[plan.subcarriers()];
        row = new float[2 * plan.subcarriers()];
    }

    /** Reads one channel's {@code [pair][path][time]} from an offset, and appends {@code [pair][time][subcarrier]}. */
    void append(Channel channel, FloatBuffer gains, int from, FloatBuffer out) {
        int paths = Channels.paths(channel);
        for (int path = 0; path < paths; path++) {
            turn(Channels.delaySeconds(channel, path), cos[path], sin[path]);
        }
        int times = plan.times();
        for (int pair = 0; pair < plan.pairs(); pair++) {
            for (int time = 0; time < times; time++) {
                Arrays.fill(sumRe, 0);
                Arrays.fill(sumIm, 0);
                for (int path = 0; path < paths; path++) {
                    int at = from + 2 * ((pair * plan.paths() + path) * times + time);
                    float re = gains.get(at);
                    float im = gains.get(at + 1);
                    accumulate(sumRe, re, cos[path], -im, sin[path]);
                    accumulate(sumIm, re, sin[path], im, cos[path]);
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
        double first = -2 * Math.PI * (-plan.centre() * plan.spacingHz() * delaySeconds % 1);
        double step = -2 * Math.PI * (plan.spacingHz() * delaySeconds % 1);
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

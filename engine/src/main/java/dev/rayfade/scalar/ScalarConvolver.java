package dev.rayfade.scalar;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.DelayFilter;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import java.util.Arrays;

/** The channel equation, frame by frame. */
final class ScalarConvolver implements Convolver {
    private final Job job;
    private Rays rays;
    private final double[] gain;
    private final float[] reach;
    private final double[][] received;

    ScalarConvolver(Job job) {
        this.job = job;
        rays = job.rays();
        gain = new double[2 * rays.pairs()];
        reach = new float[2 * rays.txAntennas() * FractionalDelay.TAPS];
        received = new double[rays.rxAntennas()][2];
    }

    @Override
    public Method method() {
        return Method.FIR;
    }

    @Override
    public void retune(Rays retuned) {
        rays = retuned;
    }

    @Override
    public void convolve(InputWindow in, long from, long to, float[] out) {
        int at = (int) (from - in.firstSample()) * 2 * received.length;
        for (long sample = from; sample < to; sample++) {
            for (int path = 0; path < rays.paths(); path++) {
                addPath(in, path, sample);
            }
            for (int rx = 0; rx < received.length; rx++) {
                if (job.noise().power() > 0) {
                    job.noise().addTo(received[rx], rx, sample);
                }
                out[at++] = (float) received[rx][0];
                out[at++] = (float) received[rx][1];
                Arrays.fill(received[rx], 0);
            }
        }
    }

    private void addPath(InputWindow in, int path, long sample) {
        ScalarSummer.pathGain(rays, path, job.sampleRateHz(), sample, gain);
        DelayFilter filter = job.delays().filter(path);
        int last = filter.length() - 1;
        in.copy(sample - filter.firstDelay() - last, filter.length(), reach);
        for (int tx = 0; tx < rays.txAntennas(); tx++) {
            double re = 0;
            double im = 0;
            for (int tap = 0; tap <= last; tap++) {
                int at = 2 * ((last - tap) * rays.txAntennas() + tx);
                re += filter.tap(tap) * reach[at];
                im += filter.tap(tap) * reach[at + 1];
            }
            for (int rx = 0; rx < received.length; rx++) {
                int at = 2 * (rx * rays.txAntennas() + tx);
                received[rx][0] += gain[at] * re - gain[at + 1] * im;
                received[rx][1] += gain[at] * im + gain[at + 1] * re;
            }
        }
    }

    @Override
    public void close() {}
}

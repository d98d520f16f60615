package dev.rayfade.scalar;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.sum.HostSummer;
import dev.rayfade.spi.SumPlan;
import dev.rayfade.spi.Turns;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** The sub-path sum, ray by ray. */
final class ScalarSummer extends HostSummer {
    /** Writes one path's {@code [pair][re, im]} at one sample. */
    static void pathGain(Rays rays, int path, double rateHz, long sample, double[] gain) {
        Arrays.fill(gain, 0);
        for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
            double radians = Turns.radians(Turns.fixed(rays.dopplerHz(ray) / rateHz) * sample);
            double cos = Math.cos(radians);
            double sin = Math.sin(radians);
            for (int pair = 0; pair < rays.pairs(); pair++) {
                gain[2 * pair] += rays.gainRe(ray, pair) * cos - rays.gainIm(ray, pair) * sin;
                gain[2 * pair + 1] += rays.gainRe(ray, pair) * sin + rays.gainIm(ray, pair) * cos;
            }
        }
    }

    @Override
    protected void sum(Channel channel, SumPlan plan, FloatBuffer gains, int at) {
        Rays rays = channel.rays().advancedBy(plan.startTimeSeconds());
        double[] gain = new double[2 * rays.pairs()];
        for (int path = 0; path < plan.paths(); path++) {
            for (int time = 0; time < plan.times(); time++) {
                if (path < rays.paths()) {
                    pathGain(rays, path, plan.rateHz(), plan.firstSample() + time, gain);
                } else {
                    Arrays.fill(gain, 0);
                }
                for (int pair = 0; pair < rays.pairs(); pair++) {
                    int to = at + 2 * ((pair * plan.paths() + path) * plan.times() + time);
                    gains.put(to, (float) gain[2 * pair]).put(to + 1, (float) gain[2 * pair + 1]);
                }
            }
        }
    }
}

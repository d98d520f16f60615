package dev.rayfade.scalar;

import dev.rayfade.channel.Rays;
import dev.rayfade.spi.RaySummer;
import dev.rayfade.spi.Turns;
import java.util.Arrays;
import java.util.List;

/** The sub-path sum, ray by ray. */
final class ScalarSummer implements RaySummer {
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
    public void sum(List<Rays> batch, double rateHz, long firstSample, int timeSamples, float[] out) {
        for (int channel = 0; channel < batch.size(); channel++) {
            Rays rays = batch.get(channel);
            double[] gain = new double[2 * rays.pairs()];
            for (int path = 0; path < rays.paths(); path++) {
                for (int time = 0; time < timeSamples; time++) {
                    pathGain(rays, path, rateHz, firstSample + time, gain);
                    for (int pair = 0; pair < rays.pairs(); pair++) {
                        int at = 2 * (((channel * rays.pairs() + pair) * rays.paths() + path) * timeSamples + time);
                        out[at] = (float) gain[2 * pair];
                        out[at + 1] = (float) gain[2 * pair + 1];
                    }
                }
            }
        }
    }

    @Override
    public void close() {}
}

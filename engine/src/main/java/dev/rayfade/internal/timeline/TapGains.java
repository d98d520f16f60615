package dev.rayfade.internal.timeline;

import dev.rayfade.channel.Rays;
import dev.rayfade.drift.Motion;
import dev.rayfade.spi.DelayFilter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A drifting channel's exact gains at some samples, on taps whose delays stay put. These are the paths themselves,
 * unless their delays drift too: then they are whole-sample delays, and each path's interpolation filter is in the
 * gains.
 *
 * @param delaysSeconds each tap's delay
 * @param values {@code [sample][tap][pair][re, im]}
 * @param rms the expected root of a sample's summed squares, where it is least
 */
// Never compared, and too large to copy.
@SuppressWarnings("ArrayRecordComponent")
record TapGains(double[] delaysSeconds, double[][] values, double rms) {
    /** Evaluates the channel at the given times, on the paths' initial delays. */
    static TapGains ofPaths(Motion motion, double[] seconds) {
        double[][] values = new double[seconds.length][];
        double[] delays = new double[0];
        double rms = Double.POSITIVE_INFINITY;
        for (int i = 0; i < seconds.length; i++) {
            Rays rays = motion.snapshot(seconds[i]);
            delays = IntStream.range(0, rays.paths())
                    .mapToDouble(rays::delaySeconds)
                    .toArray();
            rms = Math.min(rms, Math.sqrt(rays.meanPower() * rays.pairs()));
            values[i] = new double[2 * rays.paths() * rays.pairs()];
            for (int path = 0; path < rays.paths(); path++) {
                for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                    for (int pair = 0, at = 2 * path * rays.pairs(); pair < rays.pairs(); pair++, at += 2) {
                        values[i][at] += rays.gainRe(ray, pair);
                        values[i][at + 1] += rays.gainIm(ray, pair);
                    }
                }
            }
        }
        return new TapGains(delays, values, rms);
    }

    /** Moves the paths' gains onto whole-sample taps, through a filter for each {@code [sample][path]}. */
    TapGains spread(DelayFilter[][] filters, double sampleRateHz) {
        int[] taps = Arrays.stream(filters)
                .flatMap(Arrays::stream)
                .flatMapToInt(filter -> IntStream.range(filter.firstDelay(), filter.firstDelay() + filter.length()))
                .distinct()
                .sorted()
                .toArray();
        int tapValues = tapValues();
        double[][] spread = new double[values.length][taps.length * tapValues];
        for (int i = 0; i < values.length; i++) {
            for (int path = 0; path < delaysSeconds.length; path++) {
                DelayFilter filter = filters[i][path];
                int at = Arrays.binarySearch(taps, filter.firstDelay()) * tapValues;
                for (int tap = 0; tap < filter.length(); tap++) {
                    for (int v = 0; v < tapValues; v++) {
                        spread[i][at++] += filter.tap(tap) * values[i][path * tapValues + v];
                    }
                }
            }
        }
        return new TapGains(
                Arrays.stream(taps).mapToDouble(tap -> tap / sampleRateHz).toArray(), spread, rms);
    }

    /** Returns how many values each tap has. */
    int tapValues() {
        return values[0].length / delaysSeconds.length;
    }
}

package dev.rayfade.internal.timeline;

import dev.rayfade.Delays;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.FilterTable;
import dev.rayfade.internal.timeline.Timeline.Stretch;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.PathDelays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Delays that stay put while a channel drifts, with room for their gains at a fit's points and for the rays that stand
 * in for those. They are the paths themselves, unless the paths' delays drift too: then they are whole samples, and
 * each path's interpolation filter is in the gains.
 */
final class Taps {
    private final Job job;
    private final Impairments impairments;
    private final double[] delaysSeconds;
    private final PathDelays filters;

    /** The taps' delays in ascending order; empty if the taps are the paths. */
    private final int[] wholeSamples;

    private final int tapValues;

    /** {@code [point][tap][pair][re, im]}. */
    private final double[][] values;

    private final double[][] weights;
    private final double[] filter = new double[FractionalDelay.TAPS];

    /** {@code [tap][ray][pair][re, im]}, which the stretches of all lengths share. */
    private final double[] rayGains;

    private final @Nullable Stretch[] byBits = new Stretch[Integer.SIZE];
    private final Stretch held;

    private Taps(Job job, Impairments impairments, double[] delaysSeconds, PathDelays filters, int[] wholeSamples) {
        this.job = job;
        this.impairments = impairments;
        this.delaysSeconds = delaysSeconds;
        this.filters = filters;
        this.wholeSamples = wholeSamples;
        Rays rays = job.rays();
        tapValues = 2 * rays.pairs();
        int gains = Check.rayGains((long) delaysSeconds.length * RayFit.RAYS, rays.rxAntennas(), rays.txAntennas());
        rayGains = new double[Check.arrayLength("the rays' gains", 2.0 * gains)];
        values = new double[RayFit.MAX_POINTS][delaysSeconds.length * tapValues];
        weights = new double[RayFit.RAYS][values[0].length];
        held = stretch(new double[] {0}, values[0]);
    }

    /** Returns the paths, for a channel whose delays do not drift. */
    static Taps ofPaths(Job job, Impairments impairments) {
        double[] seconds = new double[job.rays().paths()];
        Arrays.setAll(seconds, job.rays()::delaySeconds);
        return new Taps(job, impairments, seconds, job.delays(), new int[0]);
    }

    /** Returns the whole samples that the paths touch while the whole parts of their delays stay within ranges. */
    static Taps covering(Job job, Impairments impairments, int[] leastSamples, int[] greatestSamples, Delays delays) {
        int before = delays == Delays.EXACT ? FractionalDelay.LATENCY_SAMPLES : 0;
        int after = delays == Delays.EXACT ? FractionalDelay.TAPS - 1 - before : 0;
        int[] samples = IntStream.range(0, leastSamples.length)
                .flatMap(path -> IntStream.rangeClosed(leastSamples[path] - before, greatestSamples[path] + after))
                .distinct()
                .sorted()
                .toArray();
        return new Taps(
                job,
                impairments,
                Arrays.stream(samples)
                        .mapToDouble(tap -> tap / job.sampleRateHz())
                        .toArray(),
                PathDelays.ofSamples(Arrays.stream(samples).asDoubleStream().toArray()),
                samples);
    }

    /** Takes the gains at a point, if the taps are the paths. */
    void set(int point, double[] pathGains) {
        System.arraycopy(pathGains, 0, values[point], 0, pathGains.length);
    }

    void clear(int point) {
        Arrays.fill(values[point], 0);
    }

    /** Adds a path's gains at a point to the whole samples around its delay. */
    void add(int point, double[] pathGains, int path, double delaySamples) {
        int first = (int) delaySamples;
        int length = 1;
        filter[0] = 1;
        if (first != delaySamples) {
            FilterTable.taps(delaySamples - first, filter);
            first -= FractionalDelay.LATENCY_SAMPLES;
            length = filter.length;
        }
        double[] row = values[point];
        int firstAt = Arrays.binarySearch(wholeSamples, first) * tapValues;
        for (int value = 0; value < tapValues; value += 2) {
            double re = pathGains[path * tapValues + value];
            double im = pathGains[path * tapValues + value + 1];
            for (int tap = 0, at = firstAt + value; tap < length; tap++, at += tapValues) {
                row[at] += filter[tap] * re;
                row[at + 1] += filter[tap] * im;
            }
        }
    }

    /** Fits rays to the gains at the points of the epoch with this start, and returns whether they are close enough. */
    boolean fit(RayFit fit, long startSample, double maxError) {
        if (!fit.solve(values, weights, maxError)) {
            return false;
        }
        fit.writeGains(weights, startSample, tapValues, rayGains);
        return true;
    }

    /** Returns the stretch that holds the latest fit, whose epoch is 2^bits long. */
    Stretch fitted(int bits, RayFit fit) {
        Stretch stretch = byBits[bits];
        if (stretch == null) {
            stretch = stretch(fit.shiftsHz(), rayGains);
            byBits[bits] = stretch;
        }
        return stretch;
    }

    /** Returns the stretch that holds the gains of point 0 still. */
    Stretch held() {
        return held;
    }

    private Stretch stretch(double[] shiftsHz, double[] gains) {
        Rays rays = Channels.view(
                job.rays().rxAntennas(), job.rays().txAntennas(), delaysSeconds, shiftsHz, shiftsHz.length, gains);
        return new Stretch(0, 0, rays, filters, impairments);
    }
}

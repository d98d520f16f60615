package dev.rayfade.spi;

import dev.rayfade.Delays;
import dev.rayfade.Limits;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each path's delay at one sample rate, as a causal filter. Paths with the same delay share one filter object. */
public final class PathDelays {
    /** A delay this close to a whole sample is whole: the error, at most −90 dB, is far below the interpolator's. */
    private static final double WHOLE_WITHIN_SAMPLES = 1e-5;

    /** Lets a delay that is meant as half a sample round up, even if its product with the rate falls just short. */
    private static final double HALF_WITHIN_SAMPLES = 1e-9;

    private final List<DelayFilter> filters;
    private final int latencySamples;

    private PathDelays(List<DelayFilter> filters, int latencySamples) {
        this.filters = filters;
        this.latencySamples = latencySamples;
    }

    public static PathDelays of(Rays rays, double sampleRateHz, Delays mode) {
        double[] samples = new double[rays.paths()];
        boolean fractional = false;
        double earliest = 0;
        for (int path = 0; path < samples.length; path++) {
            double exact = rays.delaySeconds(path) * sampleRateHz;
            Check.range("a path's delay in samples", Math.abs(exact), 0, Limits.MAX_DELAY_SAMPLES);
            double nearest = Math.floor(exact + 0.5 + HALF_WITHIN_SAMPLES);
            boolean whole = mode == Delays.NEAREST || Math.abs(exact - nearest) < WHOLE_WITHIN_SAMPLES;
            samples[path] = whole ? nearest : exact;
            fractional |= !whole;
            earliest = Math.min(earliest, samples[path]);
        }
        // Rays that were advanced along their drift can have a delay below 0.
        int latency = (int) Math.ceil(-earliest) + (fractional ? FractionalDelay.LATENCY_SAMPLES : 0);
        Map<Double, DelayFilter> shared = new HashMap<>();
        return new PathDelays(
                Arrays.stream(samples)
                        .mapToObj(delay -> shared.computeIfAbsent(delay + latency, DelayFilter::of))
                        .toList(),
                latency);
    }

    /** Returns the filters for delays in samples that are causal as they stand, so that no latency is added. */
    public static PathDelays ofSamples(double[] samples) {
        return new PathDelays(Arrays.stream(samples).mapToObj(DelayFilter::of).toList(), 0);
    }

    public int paths() {
        return filters.size();
    }

    public DelayFilter filter(int path) {
        return filters.get(path);
    }

    /** Returns the delay that is added to every path to make the filters causal. */
    public int latencySamples() {
        return latencySamples;
    }

    /** Returns how many earlier frames the longest filter reaches back. */
    public int historyFrames() {
        return filters.stream()
                .mapToInt(f -> f.firstDelay() + f.length() - 1)
                .max()
                .orElseThrow();
    }
}

package dev.rayfade.internal.timeline;

import dev.rayfade.Delays;
import dev.rayfade.Limits;
import dev.rayfade.channel.Rays;
import dev.rayfade.drift.Motion;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.DelayFilter;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.PathDelays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The timeline of a drifting channel: epochs, each stood in for by fixed rays. Epochs are powers of two long, on a
 * grid of absolute sample indices. One whose fit misses the accuracy, as when the mobile passes close to a scatterer,
 * is halved, down to single samples, which are exact. So the epoch of a sample does not depend on how the stream got
 * there.
 */
final class Epochs implements Timeline {
    private static final int MAX_BITS = 22;

    /** The fit's share of the tolerance, which has 6 dB in hand. */
    private static final double FIT_SHARE = 0.5;

    private final Motion motion;
    private final Impairments impairments;
    private final Job job;
    private final Delays delays;
    private final int latencySamples;
    private final int topBits;
    private final Map<Integer, RayFit> fits = new HashMap<>();

    /** For each length, the start of the latest epoch whose fit failed. */
    private final long[] failed = new long[MAX_BITS + 1];

    /**
     * Plans the epochs.
     *
     * @param exact whether every sample is an epoch of its own
     */
    Epochs(Motion motion, Impairments impairments, Job job, Delays delays, boolean exact) {
        this.motion = motion;
        this.impairments = impairments;
        this.job = job;
        this.delays = delays;
        latencySamples = motion.delaysDrift()
                ? (int) Math.ceil(-motion.earliestDelaySeconds() * job.sampleRateHz())
                        + (delays == Delays.EXACT ? FractionalDelay.LATENCY_SAMPLES : 0)
                : job.delays().latencySamples();
        double longest = Math.min(1 << MAX_BITS, 2 * RayFit.MAX_HALF_RADIANS / radiansPerFrame());
        topBits = exact ? 0 : Integer.numberOfTrailingZeros(Integer.highestOneBit((int) longest));
        Arrays.fill(failed, Long.MIN_VALUE);
    }

    @Override
    public int latencySamples() {
        return latencySamples;
    }

    @Override
    public int historyFrames() {
        if (!motion.delaysDrift()) {
            return job.delays().historyFrames();
        }
        double samples =
                Math.ceil(motion.latestDelaySeconds() * job.sampleRateHz()) + latencySamples + FractionalDelay.TAPS;
        return (int) Check.range("the longest drifting delay in samples", samples, 0, Limits.MAX_DELAY_SAMPLES);
    }

    @Override
    public double maxDopplerHz() {
        // A ray that drifts can turn to any angle, whatever its shift is at time 0.
        return motion.maxDopplerHz();
    }

    @Override
    public void checkReach(long sample) {
        motion.checkReach(seconds(sample));
    }

    @Override
    public Stretch containing(long sample) {
        for (int bits = topBits; 1 << bits >= RayFit.MIN_FRAMES; bits--) {
            long start = sample >> bits << bits;
            if (failed[bits] != start) {
                Optional<Rays> rays = fit(start, 1 << bits);
                if (rays.isPresent()) {
                    return epoch(start, start + (1 << bits), rays.get());
                }
                failed[bits] = start;
            }
        }
        TapGains gains = gains(sample, new int[] {0});
        Rays.Builder rays = builder(gains, 1);
        for (int tap = 0, at = 0; tap < gains.delaysSeconds().length; tap++, at += gains.tapValues()) {
            rays.path(gains.delaysSeconds()[tap])
                    .ray(0, Arrays.copyOfRange(gains.values()[0], at, at + gains.tapValues()));
        }
        return epoch(sample, sample + 1, rays.build());
    }

    private Stretch epoch(long start, long end, Rays rays) {
        // Drifting delays are in the gains of whole-sample taps, and so is the latency.
        PathDelays taps = motion.delaysDrift() ? PathDelays.of(rays, job.sampleRateHz(), Delays.NEAREST) : job.delays();
        return new Stretch(start, end, rays, taps, impairments);
    }

    private Optional<Rays> fit(long start, int frames) {
        RayFit fit = fits.computeIfAbsent(frames, length -> new RayFit(length, radiansPerFrame()));
        TapGains gains = gains(start, fit.points());
        return fit.solve(gains.values(), FIT_SHARE * job.tolerance() * gains.rms())
                .map(weights -> {
                    Rays.Builder rays = builder(gains, RayFit.RAYS);
                    for (int tap = 0, at = 0; tap < gains.delaysSeconds().length; tap++, at += gains.tapValues()) {
                        fit.addRays(
                                weights,
                                at,
                                at + gains.tapValues(),
                                start,
                                job.sampleRateHz(),
                                rays.path(gains.delaysSeconds()[tap]));
                    }
                    return rays.build();
                });
    }

    private Rays.Builder builder(TapGains gains, int raysPerTap) {
        return Rays.builder(
                job.rays().rxAntennas(), job.rays().txAntennas(), gains.delaysSeconds().length * raysPerTap);
    }

    private TapGains gains(long start, int[] points) {
        double[] seconds = Arrays.stream(points)
                .mapToDouble(point -> seconds(start + point))
                .toArray();
        TapGains gains = TapGains.ofPaths(motion, seconds);
        if (!motion.delaysDrift()) {
            return gains;
        }
        DelayFilter[][] filters = new DelayFilter[points.length][job.rays().paths()];
        for (int i = 0; i < points.length; i++) {
            for (int path = 0; path < filters[i].length; path++) {
                double samples = motion.delaySeconds(path, seconds[i]) * job.sampleRateHz() + latencySamples;
                filters[i][path] = DelayFilter.of(delays == Delays.EXACT ? samples : Math.floor(samples + 0.5));
            }
        }
        return gains.spread(filters, job.sampleRateHz());
    }

    private double seconds(long sample) {
        return sample / job.sampleRateHz();
    }

    private double radiansPerFrame() {
        return 2 * Math.PI * motion.maxDopplerHz() / job.sampleRateHz();
    }
}

package dev.rayfade.internal.choice;

import dev.rayfade.Delays;
import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Noise;
import dev.rayfade.spi.PathDelays;
import dev.rayfade.spi.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Times a device on a few channels, and fits the terms of {@link Workload#frameSeconds} to what it finds. */
public final class Tuner {
    private static final int CASES = 8;
    private static final int SHORT_BLOCK_FRAMES = 64;
    private static final double DOPPLER_HZ = 210;
    private static final int MIN_CALLS = 3;

    /** What is left of a time after its other terms is taken to be at least this share, below which it is noise. */
    private static final double MIN_SHARE = 0.02;

    /** Each round shrinks the error by the share that moving samples has in the heavy cases. */
    private static final int ROUNDS = 50;

    private final Profile profile;
    private final IntUnaryOperator blockFrames;
    private final ToDoubleFunction<Job> callSeconds;

    /** A frame's time without the block's fixed cost, and the amounts of the two things that take it. */
    private record Timing(double seconds, int antennas, double units) {
        double rest(double otherSeconds) {
            return Math.max(MIN_SHARE * seconds, seconds - otherSeconds);
        }
    }

    /** Takes the block size for a number of antennas, and what times a call. */
    Tuner(Profile profile, IntUnaryOperator blockFrames, ToDoubleFunction<Job> callSeconds) {
        this.profile = profile;
        this.blockFrames = blockFrames;
        this.callSeconds = callSeconds;
    }

    /** Times a device for about this long. */
    public static Tuning measure(Device device, Profile profile, double seconds) {
        Map<String, Double> fastest = new HashMap<>();
        Tuner tuner = new Tuner(
                profile,
                antennas -> Installed.named(device.backend()).preferredBlockFrames(device, antennas, 0, threads()),
                job -> fastest.merge(
                        job.method() + " " + job.rays().paths() + " " + job.blockFrames(),
                        callSeconds(device, job, seconds / (2 * CASES)),
                        Math::min));
        // Each case is timed twice, well apart, because the JIT or another program may slow the whole of one turn.
        tuner.fit();
        return tuner.fit();
    }

    Tuning fit() {
        Rays flat = Probes.channel(2, 2, 0, 0);
        double blockSeconds = callSeconds.applyAsDouble(job(flat, Method.FIR, SHORT_BLOCK_FRAMES));
        Timing light = time(flat, Method.FIR, blockSeconds);
        // A GPU spends most of a small array's time on transfers, so the large ones show its arithmetic.
        List<Rays> channels = List.of(channel(2, 6), channel(8, 12), channel(16, 24));
        List<Timing> fir = channels.stream()
                .map(rays -> time(rays, Method.FIR, blockSeconds))
                .toList();
        List<Timing> fft = channels.stream()
                .map(rays -> time(rays, Method.FFT, blockSeconds))
                .toList();
        double sampleSeconds = 0;
        double unitSeconds = 0;
        for (int round = 0; round < ROUNDS; round++) {
            sampleSeconds = light.rest(light.units() * unitSeconds) / light.antennas();
            unitSeconds = unitSeconds(fir, sampleSeconds);
        }
        return new Tuning(
                new Profile.Speed(blockSeconds, sampleSeconds, unitSeconds, true),
                unitSeconds(fft, sampleSeconds) / unitSeconds);
    }

    /** Returns a geometric mean, in which a case counts for more the less of its time goes into moving samples. */
    private static double unitSeconds(List<Timing> timings, double sampleSeconds) {
        double logs = 0;
        double weights = 0;
        for (Timing timing : timings) {
            double arithmetic = timing.rest(timing.antennas() * sampleSeconds);
            double weight = Math.pow(arithmetic / timing.seconds(), 2);
            logs += weight * Math.log(arithmetic / timing.units());
            weights += weight;
        }
        return Math.exp(logs / weights);
    }

    private Timing time(Rays channel, Method method, double blockSeconds) {
        Job job = job(channel, method, blockFrames.applyAsInt(channel.txAntennas()));
        double call = callSeconds.applyAsDouble(job);
        return new Timing(
                Math.max(MIN_SHARE * call, call - blockSeconds) / job.blockFrames(),
                Workload.antennas(job),
                Workload.units(job, profile));
    }

    private static Rays channel(int antennas, int paths) {
        double[] delaysSamples =
                IntStream.range(0, paths).mapToDouble(path -> 3.87 * path).toArray();
        return Probes.channel(antennas, antennas, DOPPLER_HZ, delaysSamples);
    }

    static Job job(Rays channel, Method method, int frames) {
        PathDelays delays = PathDelays.of(channel, Probes.RATE_HZ, Delays.EXACT);
        return new Job(channel, Probes.RATE_HZ, delays, method, -80, new Noise(0, 0), threads(), frames, false);
    }

    private static int threads() {
        return Math.min(Limits.MAX_THREADS, Runtime.getRuntime().availableProcessors());
    }

    /** Returns the median of the later half of the time. The first half is for compilers, caches and clocks. */
    private static double callSeconds(Device device, Job job, double caseSeconds) {
        float[] in = Probes.white(job.rays().txAntennas(), job.blockFrames());
        float[] out = new float[2 * job.rays().rxAntennas() * job.blockFrames()];
        try (Emulator emulator = Probes.emulator(job.rays(), device)
                .method(job.method())
                .accuracyDb(job.accuracyDb())
                .threads(job.threads())
                .blockFrames(job.blockFrames())
                .open()) {
            calls(emulator, in, out, caseSeconds / 2);
            List<Long> nanos = calls(emulator, in, out, caseSeconds / 2);
            Collections.sort(nanos);
            return Math.max(1, nanos.get(nanos.size() / 2)) / 1e9;
        }
    }

    private static List<Long> calls(Emulator emulator, float[] in, float[] out, double seconds) {
        List<Long> nanos = new ArrayList<>();
        for (long total = 0; total < seconds * 1e9 || nanos.size() < MIN_CALLS; ) {
            long start = System.nanoTime();
            emulator.process(in, out);
            long taken = System.nanoTime() - start;
            nanos.add(taken);
            total += taken;
        }
        return nanos;
    }
}

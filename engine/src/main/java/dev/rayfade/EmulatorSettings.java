package dev.rayfade;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.choice.Chooser;
import dev.rayfade.internal.choice.Tuning;
import dev.rayfade.internal.choice.Workload;
import dev.rayfade.internal.schedule.Conditions;
import dev.rayfade.internal.schedule.Programme;
import dev.rayfade.internal.schedule.Rig;
import dev.rayfade.internal.timeline.Impairments;
import dev.rayfade.internal.timeline.Setup;
import dev.rayfade.internal.timeline.Timeline;
import dev.rayfade.spi.Backend;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Noise;
import dev.rayfade.spi.PathDelays;
import dev.rayfade.spi.Profile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@link Emulator.Builder} has collected, each value checked alone, and how it all becomes an emulator. */
final class EmulatorSettings {
    /** Keeps a default block of the larger array within 32 MB. */
    private static final int MAX_DEFAULT_BLOCK_SAMPLES = 1 << 22;

    /** Frames × antenna pairs × paths that the FIR makes in about 50 ms, less than the FFT or a thread can save. */
    private static final double BRIEF_WORK = 5e7;

    /** What one thread makes in about half a second, which a GPU would spend on its driver and its kernels' build. */
    private static final double DRIVER_START_WORK = 1e9;

    /** More cores than this may not shorten a job. */
    private static final int MAX_COUNTED_CORES = 8;

    /** Threads take turns at a file's blocks, and with shorter ones would spend their time waking each other. */
    private static final int MIN_FILE_BLOCK_SAMPLES = 1 << 17;

    private static final int MAX_LINK_DELAY_FRAMES = 1 << 29;

    double sampleRateHz = Double.NaN;
    String backend = Backends.AUTO;

    @Nullable
    String device;

    Method method = Method.AUTO;
    Delays delays = Delays.EXACT;
    double accuracyDb = -80;
    int threads = Runtime.getRuntime().availableProcessors();

    /** 0 leaves it to the back end. */
    int blockFrames;

    final Emulators.Hints hints = new Emulators.Hints();

    double startTimeSeconds;

    /** NaN leaves the noise to {@link #noisePower}. */
    double snrDb = Double.NaN;

    double signalPower = 1;
    double noisePower;
    double gainDb;
    double frequencyOffsetHz;
    double linkDelaySeconds;

    /** NaN is the sample rate. */
    double occupiedBandwidthHz = Double.NaN;

    long noiseSeed;

    private final Channel channel;

    /** A start time as a whole sample index, and a rest that goes into the rays' phases. */
    private record Start(long sample, double offsetSeconds) {
        static Start at(double seconds, double sampleRateHz) {
            BigDecimal samples = BigDecimal.valueOf(seconds).multiply(BigDecimal.valueOf(sampleRateHz));
            Check.range("the start time in samples", samples.doubleValue(), 0, (double) Check.MAX_SAMPLE_INDEX);
            BigDecimal whole = samples.setScale(0, RoundingMode.HALF_UP);
            return new Start(whole.longValueExact(), samples.subtract(whole).doubleValue() / sampleRateHz);
        }
    }

    EmulatorSettings(Channel channel) {
        this.channel = channel;
    }

    /** Checks what may change while an emulator runs against what may not. */
    Conditions conditions() {
        if (Double.isNaN(sampleRateHz)) {
            throw new BadInputException("the sample rate is not set: call sampleRateHz");
        }
        Check.range("the frequency offset in Hz", frequencyOffsetHz, -sampleRateHz / 2, sampleRateHz / 2);
        double bandShare = Double.isNaN(occupiedBandwidthHz)
                ? 1
                : Check.positive("the occupied bandwidth in Hz", occupiedBandwidthHz, sampleRateHz) / sampleRateHz;
        double delayFrames = Check.range(
                "the link's delay in samples", Math.rint(linkDelaySeconds * sampleRateHz), 0, MAX_LINK_DELAY_FRAMES);
        return new Conditions(
                channel,
                gainDb,
                frequencyOffsetHz,
                (int) delayFrames,
                snrDb,
                signalPower,
                bandShare,
                noisePower,
                noiseSeed);
    }

    Emulator open() {
        Conditions conditions = conditions();
        // Most runs start at 0, and on JDK 25 the first use of BigDecimal takes a twentieth of a short one.
        Start start = startTimeSeconds == 0 ? new Start(0, 0) : Start.at(startTimeSeconds, sampleRateHz);
        double offsetSeconds = start.offsetSeconds();

        Rays scaled = Conditions.scaled(channel, gainDb);
        Rays rays = Channels.atRate(scaled.advancedBy(offsetSeconds), sampleRateHz, delays);
        // An SNR refers to the power at the channel's time 0, wherever the stream starts.
        Noise noise = conditions.noise(
                Channels.frozen(scaled).advancedBy(offsetSeconds).meanPower());
        PathDelays filters = PathDelays.of(rays, sampleRateHz, delays);

        double work = (double) hints.totalFrames * rays.pairs() * rays.paths();
        boolean brief = work < BRIEF_WORK;
        int cores = Math.min(threads, Runtime.getRuntime().availableProcessors());
        boolean beforeDriver = work < DRIVER_START_WORK * Math.min(cores, MAX_COUNTED_CORES);
        // The peers decide how a stream is cut. Only the FIR gives the same bits, at the same cost, for any cutting.
        Method used = (hints.liveLinks > 0 || brief) && method == Method.AUTO ? Method.FIR : method;
        // More threads would only keep the compilers from the cores.
        int usedThreads = brief ? 1 : threads;
        Function<Device, Job> jobOn = on -> soonestDone(
                on,
                new Job(
                        rays,
                        sampleRateHz,
                        filters,
                        used,
                        accuracyDb,
                        noise,
                        usedThreads,
                        blockFramesOn(on, filters, brief),
                        false));
        // Devices round differently, and a FIR that is named promises the same bits for any block, threads and tuning.
        Workload workload = method == Method.FIR
                ? Workload.UNKNOWN
                : beforeDriver
                        ? Workload.BRIEF
                        : on -> Collections.nCopies(Math.max(1, hints.liveLinks), jobOn.apply(on));
        return Chooser.open(
                backend, device, workload, choice -> open(choice, jobOn.apply(choice.device()), start, conditions));
    }

    /** Keeps a signal of known length with the FIR, unless the FFT saves more than its kernels take to compile. */
    private Job soonestDone(Device device, Job job) {
        Backend runner = Backends.named(device.backend());
        if (job.method() != Method.AUTO || hints.totalFrames == Long.MAX_VALUE || runner.fftStartSeconds() == 0) {
            return job;
        }
        Profile profile = Tuning.applied(runner.profile(device).orElseThrow());
        Job fir = job.with(Method.FIR);
        double savedSeconds =
                Workload.frameSeconds(List.of(fir), profile) - Workload.frameSeconds(List.of(job), profile);
        return savedSeconds * hints.totalFrames < runner.fftStartSeconds() ? fir : job;
    }

    private Emulator open(Backends.Choice choice, Job job, Start start, Conditions conditions) {
        Backend runner = Backends.named(choice.device().backend());
        Timeline timeline = Timeline.of(
                job,
                new Impairments(job.noise(), frequencyOffsetHz),
                delays,
                runner instanceof HostBackend host && host.exact());
        Check.sampledDoppler(timeline.maxDopplerHz(), sampleRateHz);
        if (hints.totalFrames < Check.MAX_SAMPLE_INDEX && hints.script == null) {
            // Better now than when most of the work is done.
            timeline.checkReach(start.sample() + hints.totalFrames);
        }
        Setup setup = new Setup(timeline, job, start.sample(), runner, choice.device());
        return new Emulator(
                setup,
                choice,
                hints.script == null && conditions.delayFrames() == 0
                        ? setup.open()
                        : new Programme(new Rig(setup, delays, start.offsetSeconds()), conditions, hints.script));
    }

    private int blockFramesOn(Device chosen, PathDelays filters, boolean brief) {
        if (blockFrames > 0) {
            return blockFrames;
        }
        Backend runner = Backends.named(chosen.backend());
        int antennas = Math.max(channel.txAntennas(), channel.rxAntennas());
        int preferred = runner.preferredBlockFrames(chosen, antennas, filters.historyFrames(), threads);
        int least = hints.totalFrames < Long.MAX_VALUE && !brief ? MIN_FILE_BLOCK_SAMPLES / antennas : 0;
        return Math.min(MAX_DEFAULT_BLOCK_SAMPLES / antennas, Math.max(least, preferred));
    }
}

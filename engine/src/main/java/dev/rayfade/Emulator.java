package dev.rayfade;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.drift.DriftingConvolver;
import dev.rayfade.drift.Motion;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Noise;
import dev.rayfade.spi.PathDelays;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes a stream of IQ samples through a channel.
 *
 * <pre>y_u[n] = Σ_s Σ_p H_p,u,s(t_n) · x_s(t_n − τ_p) + noise,   t_n = start time + n / sample rate</pre>
 *
 * <p>Samples are interleaved as in a cf32 file: I then Q, antenna by antenna, frame by frame. Every call returns one
 * frame for each frame given, and output lags the equation by {@link #latencySamples()}. An emulator holds the delay
 * line between calls, and is for one thread at a time.
 */
public final class Emulator implements AutoCloseable {
    /** Far from the ends of a long, so that no sum of an index, a block and a delay overflows. */
    private static final long MAX_SAMPLE_INDEX = 1L << 60;

    private final Job job;
    private final Backends.Choice choice;
    private final Convolver convolver;
    private final InputWindow window;
    private final int latencySamples;
    private final long startSample;
    private @Nullable FrequencyShift shift;
    private long position;
    private boolean closed;

    private Emulator(
            Job job,
            Backends.Choice choice,
            long startSample,
            Convolver convolver,
            int latencySamples,
            int historyFrames) {
        this.job = job;
        this.choice = choice;
        this.startSample = startSample;
        this.convolver = convolver;
        this.latencySamples = latencySamples;
        try {
            window = new InputWindow(job.rays().txAntennas(), historyFrames);
        } catch (BadInputException | OutOfMemoryError e) {
            convolver.close();
            throw e;
        }
    }

    /** Starts to describe an emulator. Only the sample rate has no default. */
    public static Builder of(Channel channel) {
        return new Builder(channel);
    }

    /** Processes all of {@code in}. See {@link #process(float[], float[], int)}. */
    public void process(float[] in, float[] out) {
        if (in.length % (2 * txAntennas()) != 0) {
            throw new BadInputException("the input's " + in.length + " floats are no whole number of frames of "
                    + txAntennas() + " transmit antennas");
        }
        process(in, out, in.length / (2 * txAntennas()));
    }

    /**
     * Processes the next frames of the stream.
     *
     * @param in at least 2 × tx × frames floats
     * @param out a different array, of at least 2 × rx × frames floats
     */
    public void process(float[] in, float[] out, int frames) {
        if (closed) {
            throw new IllegalStateException("the emulator is closed");
        }
        Check.range("frames", frames, 0, Integer.MAX_VALUE);
        checkLength("input", in, frames, txAntennas());
        checkLength("output", out, frames, rxAntennas());
        if (frames == 0) {
            return;
        }
        if (in == out) {
            throw new BadInputException("input and output must be different arrays");
        }
        window.open(in, startSample + position - latencySamples(), frames);
        convolver.convolve(window, window.firstSample(), window.endSample(), out);
        if (shift != null) {
            shift.apply(out, window.firstSample(), frames);
        }
        window.retire();
        position += frames;
    }

    /**
     * Moves to a frame of the stream, counted from the start time, and empties the delay line. Channel and noise are
     * then the same as if the stream had run up to there.
     */
    public void seek(long frame) {
        position = Check.range("the frame to seek", frame, 0, MAX_SAMPLE_INDEX);
        window.clear();
    }

    /** Returns the index of the next frame, counted from the start time. */
    public long position() {
        return position;
    }

    /**
     * Returns how far the output lags so that interpolated and drifting delays stay causal; else 0. To
     * remove the lag from a finite signal, append this many zero frames and drop as many from the output's start.
     */
    public int latencySamples() {
        return latencySamples;
    }

    public int txAntennas() {
        return job.rays().txAntennas();
    }

    public int rxAntennas() {
        return job.rays().rxAntennas();
    }

    public double sampleRateHz() {
        return job.sampleRateHz();
    }

    /** Returns the frames per call that this emulator was planned for. Any other number works too. */
    public int blockFrames() {
        return job.blockFrames();
    }

    /** Returns the noise power added to each receive antenna, as mean |n|². */
    public double noisePower() {
        return job.noise().power();
    }

    /** Returns where this emulator runs, and why there. */
    public Backends.Choice choice() {
        return choice;
    }

    /** Returns the method in use: never {@link Method#AUTO}. */
    public Method method() {
        return convolver.method();
    }

    /** Releases threads and device memory. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            convolver.close();
        }
    }

    private static void checkLength(String name, float[] samples, int frames, int antennas) {
        if (samples.length < 2L * antennas * frames) {
            throw new BadInputException("the " + name + " holds " + samples.length + " floats, but " + frames
                    + " frames of " + antennas + " antennas need " + 2L * antennas * frames);
        }
    }

    /** The settings of an emulator. */
    public static final class Builder {
        /** Keeps a default block of the larger array within 32 MB. */
        private static final int MAX_DEFAULT_BLOCK_SAMPLES = 1 << 22;

        private final Channel channel;
        private double sampleRateHz = Double.NaN;
        private String backend = Backends.AUTO;
        private @Nullable String device;
        private Method method = Method.AUTO;
        private Delays delays = Delays.EXACT;
        private double accuracyDb = -80;
        private int threads = Runtime.getRuntime().availableProcessors();
        private int blockFrames;
        private double startTimeSeconds;
        private double snrDb = Double.NaN;
        private double signalPower = 1;
        private double noisePower;
        private double gainDb;
        private double frequencyOffsetHz;
        private long noiseSeed;

        private Builder(Channel channel) {
            this.channel = channel;
        }

        public Builder sampleRateHz(double hz) {
            sampleRateHz = Check.positive("the sample rate in Hz", hz, Limits.MAX_FREQUENCY_HZ);
            return this;
        }

        /** Sets the back end: {@code auto} (the default), {@code opencl}, {@code vector} or {@code scalar}. */
        public Builder backend(String name) {
            backend = name;
            return this;
        }

        /** Sets the device by its index or part of its name. The default, null, prefers a GPU. */
        public Builder device(@Nullable String indexOrName) {
            device = indexOrName;
            return this;
        }

        public Builder method(Method value) {
            method = value;
            return this;
        }

        public Builder delays(Delays value) {
            delays = value;
            return this;
        }

        /** Bounds the NMSE against the sum evaluated at every sample in double precision. The default is −80. */
        public Builder accuracyDb(double db) {
            accuracyDb = Check.range("the accuracy in dB", db, Limits.FINEST_ACCURACY_DB, Limits.COARSEST_ACCURACY_DB);
            return this;
        }

        /** Sets the most threads that the vector back end uses. The default is one for each processor. */
        public Builder threads(int count) {
            threads = Check.range("the thread count", count, 1, Limits.MAX_THREADS);
            return this;
        }

        /** Says how many frames a typical call will bring, which guides the choice of method and the buffer sizes. */
        public Builder blockFrames(int frames) {
            blockFrames = Check.range("the block size in frames", frames, 1, Limits.MAX_BLOCK_FRAMES);
            return this;
        }

        /** Sets the channel's time at frame 0. It need not be a whole number of samples. */
        public Builder startTimeSeconds(double seconds) {
            startTimeSeconds = Check.startTime(seconds);
            return this;
        }

        /**
         * Adds white Gaussian noise. The SNR is the expected power at a receive antenna, for uncorrelated transmit
         * antennas that together send {@link #signalPower}, over the noise power in the whole sampled band.
         */
        public Builder snrDb(double db) {
            snrDb = Check.decibels("the SNR in dB", db);
            return this;
        }

        /** Adds white Gaussian noise of this mean |n|² to each receive antenna, in place of {@link #snrDb}. */
        public Builder noisePower(double power) {
            noisePower = Check.range("the noise power", power, 0, 1e30);
            snrDb = Double.NaN;
            return this;
        }

        /** Scales the channel's output. Noise of a stated power comes after this gain, and an SNR is kept. */
        public Builder gainDb(double db) {
            gainDb = Check.decibels("the gain in dB", db);
            return this;
        }

        /** Shifts the received signal up in frequency, with phase 0 at sample index 0. */
        public Builder frequencyOffsetHz(double hz) {
            frequencyOffsetHz = Check.finite("the frequency offset in Hz", hz);
            return this;
        }

        /** States the input's mean |x|², summed over the transmit antennas, for {@link #snrDb}. The default is 1. */
        public Builder signalPower(double power) {
            signalPower = Check.positive("the signal power", power, 1e30);
            return this;
        }

        /** Seeds the noise, which depends on this, the antenna and the sample index alone. The default is 0. */
        public Builder noiseSeed(long seed) {
            noiseSeed = seed;
            return this;
        }

        /**
         * Plans the work and takes the threads or the device.
         *
         * @throws BadInputException if the settings do not fit the channel
         * @throws BackendException if the back end cannot run here
         */
        public Emulator open() {
            if (Double.isNaN(sampleRateHz)) {
                throw new BadInputException("the sample rate is not set: call sampleRateHz");
            }
            BigDecimal start = BigDecimal.valueOf(startTimeSeconds).multiply(BigDecimal.valueOf(sampleRateHz));
            Check.range("the start time in samples", start.doubleValue(), 0, (double) MAX_SAMPLE_INDEX);
            BigDecimal whole = start.setScale(0, RoundingMode.HALF_UP);
            double offsetSeconds = start.subtract(whole).doubleValue() / sampleRateHz;
            Check.range("the frequency offset in Hz", frequencyOffsetHz, -sampleRateHz / 2, sampleRateHz / 2);
            Channel scaled = scaled();
            Rays rays = scaled.rays().advancedBy(offsetSeconds);
            if (rays.maxDopplerHz() > sampleRateHz / 2) {
                throw new BadInputException("the Doppler shift of " + Check.text(rays.maxDopplerHz())
                        + " Hz is more than half the sample rate of " + Check.text(sampleRateHz)
                        + " Hz; check the units of speed, carrier and sample rate");
            }
            double power =
                    Double.isNaN(snrDb) ? noisePower : signalPower * rays.meanPower() * Math.pow(10, -snrDb / 10);
            PathDelays filters = PathDelays.of(rays, sampleRateHz, delays);
            Backends.Choice choice = Backends.choose(backend, device);
            Job job = new Job(
                    rays,
                    sampleRateHz,
                    filters,
                    method,
                    accuracyDb,
                    new Noise(power, noiseSeed),
                    threads,
                    blockFrames > 0 ? blockFrames : defaultBlockFrames(choice.device()));
            Emulator emulator = connect(scaled, job, choice, whole.longValueExact(), offsetSeconds);
            if (frequencyOffsetHz != 0) {
                emulator.shift = new FrequencyShift(frequencyOffsetHz / sampleRateHz, rays.rxAntennas());
            }
            return emulator;
        }

        private Channel scaled() {
            if (gainDb == 0) {
                return channel;
            }
            // A drop stays a drop, because it may drift.
            return channel instanceof Drop drop
                    ? drop.toBuilder().gainDb(drop.gainDb() + gainDb).build()
                    : channel.rays().scaledBy(Math.pow(10, gainDb / 20));
        }

        private Emulator connect(
                Channel scaled, Job job, Backends.Choice choice, long startSample, double offsetSeconds) {
            Device chosen = choice.device();
            Function<Job, Convolver> open =
                    planned -> Backends.named(chosen.backend()).openConvolver(chosen, planned);
            Motion motion = Motion.of(scaled).orElse(null);
            if (motion == null) {
                return new Emulator(
                        job,
                        choice,
                        startSample,
                        open.apply(job),
                        job.delays().latencySamples(),
                        job.delays().historyFrames());
            }
            DriftingConvolver drifting = new DriftingConvolver(
                    motion,
                    job,
                    delays,
                    startSample,
                    offsetSeconds,
                    chosen.backend().equals("scalar"),
                    open);
            return new Emulator(
                    job, choice, startSample, drifting, drifting.latencySamples(), drifting.historyFrames());
        }

        private int defaultBlockFrames(Device chosen) {
            int antennas = Math.max(channel.txAntennas(), channel.rxAntennas());
            return Math.min(
                    MAX_DEFAULT_BLOCK_SAMPLES / antennas,
                    Backends.named(chosen.backend()).preferredBlockFrames(chosen, antennas, threads));
        }
    }
}

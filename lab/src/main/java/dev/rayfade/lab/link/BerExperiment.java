package dev.rayfade.lab.link;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.Delays;
import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.Method;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Workers;
import dev.rayfade.lab.internal.link.LinkChannels;
import dev.rayfade.model.ChannelModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures bit error rates through the emulator, with perfect channel knowledge and a channel for each frame.
 *
 * <p>Eb is the energy sent for a bit, over all antennas and repetitions and without the prefix, times the channel's
 * expected power gain. A point's result depends neither on the threads nor on which other points and schemes run.
 * Each setter changes this experiment and returns it.
 */
public final class BerExperiment {

    /** Points stop only between rounds of this many frames, so that no thread's pace matters. */
    private static final int ROUND_FRAMES = 256;

    private final BiFunction<BerExperiment, Long, Channel> channels;
    final long seed;
    OfdmFormat format = OfdmFormat.DEFAULT;
    Qam qam = Qam.QAM4;
    double sampleRateHz = LinkChannels.FULL_RATE_HZ;
    Delays delays = Delays.EXACT;
    private Method method = Method.AUTO;
    double accuracyDb = -80;

    private String backend = Backends.AUTO;
    private @Nullable String device;
    private int threads = Runtime.getRuntime().availableProcessors();
    private long frames = 1000;
    private long enoughErrors = Long.MAX_VALUE;
    private LongConsumer progress = done -> {};

    private BerExperiment(BiFunction<BerExperiment, Long, Channel> channels, long seed) {
        this.channels = channels;
        this.seed = seed;
    }

    /** Starts an experiment whose frame k passes through drop k of the seed. */
    public static BerExperiment of(ChannelModel model, long seed) {
        return new BerExperiment((link, frame) -> model.drop(seed, frame), seed);
    }

    /** Starts an experiment whose frames all meet the same channel at the same time. The seed makes data and noise. */
    public static BerExperiment fixed(Channel channel, long seed) {
        return new BerExperiment((link, frame) -> channel, seed);
    }

    /** Starts an experiment whose frames follow one another through a channel, such as a trace. */
    public static BerExperiment along(Channel channel, long seed) {
        Rays rays = channel.rays();
        return new BerExperiment(
                (link, frame) -> rays.advancedBy(
                        frame * (double) link.format.symbols() * link.format.symbolSamples() / link.sampleRateHz),
                seed);
    }

    Channel channel(long frame) {
        return channels.apply(this, frame);
    }

    /**
     * Starts an experiment without fading. The channel is part of a DFT matrix, so every gain has magnitude 1 and the
     * rank is full.
     */
    public static BerExperiment awgn(int txAntennas, int rxAntennas, long seed) {
        return fixed(LinkChannels.awgn(txAntennas, rxAntennas), seed);
    }

    /** Sets the frame's shape. The default is {@link OfdmFormat#DEFAULT}. */
    public BerExperiment format(OfdmFormat value) {
        format = value;
        return this;
    }

    /** Sets the constellation. The default is 4-QAM. */
    public BerExperiment qam(Qam value) {
        qam = value;
        return this;
    }

    /** Sets the sample rate. The default is 7.68 MHz. */
    public BerExperiment sampleRateHz(double hz) {
        sampleRateHz = Check.positive("the sample rate in Hz", hz, Limits.MAX_FREQUENCY_HZ);
        return this;
    }

    /** See {@link Emulator.Builder#delays}. */
    public BerExperiment delays(Delays value) {
        delays = value;
        return this;
    }

    /** See {@link Emulator.Builder#method}. What {@code AUTO} picks for the first frame serves them all. */
    public BerExperiment method(Method value) {
        method = value;
        return this;
    }

    /** See {@link Emulator.Builder#accuracyDb}. */
    public BerExperiment accuracyDb(double db) {
        accuracyDb = Check.range("the accuracy in dB", db, Limits.FINEST_ACCURACY_DB, Limits.COARSEST_ACCURACY_DB);
        return this;
    }

    /** See {@link Emulator.Builder#backend}. Here {@code auto} stays on the CPU, as frames are too short for a GPU. */
    public BerExperiment backend(String name) {
        backend = name;
        return this;
    }

    /** See {@link Emulator.Builder#device}. */
    public BerExperiment device(@Nullable String indexOrName) {
        device = indexOrName;
        return this;
    }

    /** Sets how many frames are worked on at once. The default is one for each processor. */
    public BerExperiment threads(int count) {
        threads = Check.range("the thread count", count, 1, Limits.MAX_THREADS);
        return this;
    }

    /** Sets the most OFDM frames for each point. The default is 1000. */
    public BerExperiment frames(long count) {
        frames = Check.range("the number of frames", count, 1, 1_000_000_000);
        return this;
    }

    /** Ends each point at the first multiple of 256 frames by which it has this many bit errors. */
    public BerExperiment stopAtErrors(long count) {
        enoughErrors = Check.range("the number of errors", count, 1, Long.MAX_VALUE);
        return this;
    }

    /** Sets who is told, now and then, how many more frames are done. */
    public BerExperiment progress(LongConsumer listener) {
        progress = listener;
        return this;
    }

    /** Returns where the emulators will run, and why there. */
    public Backends.Choice choice() {
        if (!backend.equals(Backends.AUTO) || device != null) {
            return Backends.choose(backend, device);
        }
        try {
            return new Backends.Choice(Backends.choose("vector", null).device(), "frames are too short for a GPU");
        } catch (BackendException e) {
            return new Backends.Choice(Backends.choose("scalar", null).device(), String.valueOf(e.getMessage()));
        }
    }

    /**
     * Returns a curve for each scheme, in order. All points share drops, data and noise.
     *
     * @param ebn0Db the points; positive infinity means no noise
     * @throws BadInputException if a scheme does not suit the array or the format
     */
    public List<BerCurve> run(List<Scheme> schemes, double... ebn0Db) {
        int tx = check(schemes, ebn0Db);
        Tally[][] tallies = new Tally[schemes.size()][ebn0Db.length];
        boolean[][] wanted = new boolean[schemes.size()][ebn0Db.length];
        for (int i = 0; i < tallies.length; i++) {
            long frameBits = schemes.get(i).bitsPerFrame(format, qam, tx);
            Arrays.setAll(tallies[i], point -> new Tally(frameBits));
            Arrays.fill(wanted[i], true);
        }
        Device chosen = choice().device();
        Method chosenMethod;
        try (Emulator first = open(channel(0), chosen, method)) {
            chosenMethod = first.method();
        }
        List<FrameRunner> runners = new ArrayList<>();

        try {
            while (runners.size() < Math.min(threads, Math.min(frames, ROUND_FRAMES))) {
                runners.add(new FrameRunner(this, chosen, chosenMethod, schemes, ebn0Db));
            }
            for (long first = 0;
                    first < frames && Stream.of(wanted).anyMatch(FrameRunner::any);
                    first += ROUND_FRAMES) {
                int[][][] errors = round(runners, first, wanted);
                tally(errors, tallies, wanted);
                progress.accept(errors.length);
            }
        } finally {

            runners.forEach(FrameRunner::close);
        }
        return IntStream.range(0, tallies.length)
                .mapToObj(i -> new BerCurve(
                        schemes.get(i),
                        IntStream.range(0, ebn0Db.length)
                                .mapToObj(point -> tallies[i][point].point(ebn0Db[point]))
                                .toList()))
                .toList();
    }

    Emulator open(Channel channel, Device on, Method by) {
        return Emulator.of(channel)
                .sampleRateHz(sampleRateHz)
                .backend(on.backend())
                .device(Integer.toString(on.index()))
                .method(by)
                .delays(delays)
                .accuracyDb(accuracyDb)
                .threads(1)
                .blockFrames(Math.min(Limits.MAX_BLOCK_FRAMES, (format.symbols() + 1) * format.symbolSamples()))
                .open();
    }

    /** Returns the number of transmit antennas. */
    private int check(List<Scheme> schemes, double[] ebn0Db) {
        if (schemes.isEmpty() || Set.copyOf(schemes).size() < schemes.size()) {
            throw new BadInputException("give at least one scheme, and each only once");
        }
        Check.range("the number of Eb/N0 values", ebn0Db.length, 1, 1000);
        Arrays.stream(ebn0Db)
                .filter(db -> db != Double.POSITIVE_INFINITY)
                .forEach(db -> Check.decibels("Eb/N0 in dB", db));
        Channel first = channel(0);
        int tx = first.txAntennas();
        int rx = first.rxAntennas();
        schemes.forEach(scheme -> scheme.check(format, tx, rx));
        Check.arrayLength(
                "a frame's channel matrices",
                4.0 * (format.symbols() + 1) * format.symbolSamples() * tx * Math.max(tx, rx));
        schemes.forEach(s -> Check.range("the bits in a frame", s.bitsPerFrame(format, qam, tx), 1, Integer.MAX_VALUE));
        return tx;
    }

    private int[][][] round(List<FrameRunner> runners, long first, boolean[][] wanted) {
        int[][][] errors = new int[(int) Math.min(ROUND_FRAMES, frames - first)][][];
        AtomicInteger next = new AtomicInteger();
        Workers.run("rayfade-ber", runners.size(), worker -> {
            for (int i = next.getAndIncrement(); i < errors.length; i = next.getAndIncrement()) {
                errors[i] = runners.get(worker).run(first + i, wanted);
            }
        });
        return errors;
    }

    private void tally(int[][][] errors, Tally[][] tallies, boolean[][] wanted) {
        for (int scheme = 0; scheme < tallies.length; scheme++) {
            for (int point = 0; point < tallies[scheme].length; point++) {
                if (wanted[scheme][point]) {
                    for (int[][] frame : errors) {
                        tallies[scheme][point].add(frame[scheme][point]);
                    }
                    wanted[scheme][point] = tallies[scheme][point].errors() < enoughErrors;
                }
            }
        }
    }
}

package dev.rayfade.internal.choice;

import static dev.rayfade.Method.FFT;
import static dev.rayfade.Method.FIR;
import static dev.rayfade.internal.choice.Probes.channel;

import dev.rayfade.Coefficients;
import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The numerical contract in brief, to be run on a user's device against the {@code scalar} reference. */
public final class Contract {
    private static final double ACCURACY_DB = -80;

    /** What float arithmetic leaves where no shortcut is taken. */
    private static final double ROUNDING_DB = -120;

    /** Several of the FIR's segments and of the FFT's blocks, and a multiple of neither. */
    private static final int FRAMES = 3001;

    private static final int CUT_FRAMES = 1111;
    private static final double DAY_SECONDS = 86_400;

    /** Slow enough for the FIR to ramp. */
    private static final double DRIVING_HZ = 210;

    /** So fast that it blends. */
    private static final double FLYING_HZ = 20_000;

    private static final double[] WHOLE = {0, 2, 5, 8, 13, 19};
    private static final double[] EXACT = {0, 2.38, 5.45, 8.37, 13.29, 19.28};

    private final Device device;
    private final Device reference = Installed.named(Installed.SCALAR).devices().get(0);
    private final Consumer<Result> listener;
    private final List<Result> results = new ArrayList<>();

    /**
     * The outcome of one case.
     *
     * @param name what was tried
     * @param nmseDb the error: −∞ for none at all, NaN if a sample was
     * @param limitDb the most that it may be
     */
    public record Result(String name, double nmseDb, double limitDb) {
        public boolean passed() {
            return nmseDb <= limitDb;
        }
    }

    private Contract(Device device, Consumer<Result> listener) {
        this.device = device;
        this.listener = listener;
    }

    /** Runs each method once, with everything on, and the sum of rays. */
    static List<Result> quick(Device device) {
        Contract contract = new Contract(device, result -> {});
        contract.essentials();
        return contract.results;
    }

    /** Runs every case, and tells the listener of each as it ends. */
    public static List<Result> full(Device device, Consumer<Result> listener) {
        Contract contract = new Contract(device, listener);
        contract.essentials();
        for (Method method : List.of(FIR, FFT)) {
            contract.details(method);
        }
        contract.cuts("ramping", channel(2, 2, DRIVING_HZ, EXACT));
        contract.cuts("blending", channel(3, 5, FLYING_HZ, WHOLE));
        contract.coefficients("coefficients below the Doppler rate, a day in", 50, (long) (50 * DAY_SECONDS));
        return contract.results;
    }

    private void essentials() {
        for (Method method : List.of(FIR, FFT)) {
            compare(
                    method,
                    "2x2, exact delays, noise and offset",
                    channel(2, 2, DRIVING_HZ, EXACT),
                    settings -> settings.snrDb(20).frequencyOffsetHz(1234.5));
        }
        coefficients("coefficients", 1000, 0);
    }

    private void details(Method method) {
        String slow = method == FIR ? "ramping" : "slow";
        String fast = method == FIR ? "blending" : "fast";
        UnaryOperator<Emulator.Builder> plain = UnaryOperator.identity();
        compare(method, "1x1, still, whole delays", channel(1, 1, 0, WHOLE), plain);
        compare(method, "1x1, " + slow + ", exact delays", channel(1, 1, DRIVING_HZ, EXACT), plain);
        compare(method, "3x5, " + slow + ", whole delays", channel(3, 5, DRIVING_HZ, WHOLE), plain);
        compare(method, "8x8, " + slow + ", exact delays", channel(8, 8, DRIVING_HZ, EXACT), plain);
        compare(method, "2x1, " + fast + ", whole delays", channel(2, 1, FLYING_HZ, WHOLE), plain);
        compare(method, "5x3, " + fast + ", exact delays", channel(5, 3, FLYING_HZ, EXACT), plain);
        compare(method, "2x2, long delays", channel(2, 2, DRIVING_HZ, 0, 153.6, 700.3), plain);
        Rays usual = channel(2, 3, DRIVING_HZ, WHOLE);
        compare(method, "2x3, noise", usual, settings -> settings.snrDb(-20).noiseSeed(11));
        compare(method, "2x3, frequency offset", usual, settings -> settings.frequencyOffsetHz(-2.5e6));
        compare(
                method,
                "2x3, a day in, with noise and offset",
                usual,
                settings -> settings.startTimeSeconds(DAY_SECONDS).snrDb(10).frequencyOffsetHz(777));
    }

    private void compare(Method method, String name, Rays channel, UnaryOperator<Emulator.Builder> more) {
        float[] actual =
                run(more.apply(Probes.emulator(channel, device)).method(method).accuracyDb(ACCURACY_DB), CUT_FRAMES);
        float[] exact = run(more.apply(Probes.emulator(channel, reference)), FRAMES);
        add(method + " " + name, actual, exact, ACCURACY_DB);
    }

    private void cuts(String name, Rays channel) {
        Emulator.Builder settings = Probes.emulator(channel, device).method(FIR).snrDb(10);
        float[] whole = run(settings.threads(1), FRAMES);
        add(
                "FIR " + name + ", the same bits in blocks of 97",
                run(settings.threads(3), 97),
                whole,
                Double.NEGATIVE_INFINITY);
    }

    private void coefficients(String name, double rateHz, long firstSample) {
        Rays channel = channel(3, 5, DRIVING_HZ, EXACT);
        add(
                name,
                sample(channel, device, rateHz, firstSample),
                sample(channel, reference, rateHz, firstSample),
                ROUNDING_DB);
    }

    private static float[] sample(Rays channel, Device on, double rateHz, long firstSample) {
        try (Coefficients sampler = Coefficients.at(rateHz)
                .backend(on.backend())
                .device(Integer.toString(on.index()))
                .open()) {
            return sampler.sample(channel, firstSample, 33);
        }
    }

    private static float[] run(Emulator.Builder settings, int blockFrames) {
        try (Emulator emulator = settings.blockFrames(blockFrames).open()) {
            int inFloats = 2 * emulator.txAntennas();
            int outFloats = 2 * emulator.rxAntennas();
            float[] in = Probes.white(emulator.txAntennas(), FRAMES);
            float[] out = new float[outFloats * FRAMES];
            for (int done = 0; done < FRAMES; done += blockFrames) {
                int frames = Math.min(blockFrames, FRAMES - done);
                float[] block = new float[outFloats * frames];
                emulator.process(Arrays.copyOfRange(in, inFloats * done, inFloats * (done + frames)), block);
                System.arraycopy(block, 0, out, outFloats * done, block.length);
            }
            return out;
        }
    }

    private void add(String name, float[] actual, float[] expected, double limitDb) {
        double error = 0;
        double power = 0;
        for (int i = 0; i < expected.length; i++) {
            double difference = (double) actual[i] - expected[i];
            error += difference * difference;
            power += (double) expected[i] * expected[i];
        }
        Result result = new Result(name, 10 * Math.log10(error / power), limitDb);
        results.add(result);
        listener.accept(result);
    }
}

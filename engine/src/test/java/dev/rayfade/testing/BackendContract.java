package dev.rayfade.testing;

import static dev.rayfade.testing.Signals.nmseDb;
import static dev.rayfade.testing.Signals.run;
import static dev.rayfade.testing.Signals.white;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drift;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numerical contract. Every tuned back end runs it for each method, against the exact scalar reference. */
public abstract class BackendContract {
    protected static final double RATE_HZ = 7.68e6;
    private static final long DAY_FRAMES = 86_400L * 7_680_000;

    /** The reference takes most of the time, and is the same for every back end and method that this JVM tests. */
    private static final Map<String, float[]> EXACT = new HashMap<>();

    private final String backend;
    private final Method method;
    private String testCase;
    private int comparisons;

    protected BackendContract(String backend, Method method) {
        this.backend = backend;
        this.method = method;
    }

    protected static Drop vehA(int tx, int rx, double speedKmh) {
        return Scm.vehA()
                .bs(Ula.of(tx, 4))
                .ms(Ula.of(rx, 0.5))
                .speedKmh(speedKmh)
                .drop(7);
    }

    /** Returns a drop whose mobile passes within 2 cm of a scatterer after 5.4 ms, and in which everything drifts. */
    protected static Drop drifting(boolean delays) {
        Drop drop = Scm.custom(new double[] {0, 65.1e-9}, new double[2])
                .ms(Ula.of(2, 2))
                .rays(3)
                .aoaDegrees(6, 170)
                .speedKmh(120)
                .kFactorDb(0)
                .drop(1);
        return drop.toBuilder()
                .drift(new Drift(true, delays, List.of(0.18, 15.0), 50, new Drift.Shadowing(0, 10, 5, 1)))
                .build();
    }

    protected static Emulator.Builder settings(Channel channel) {
        return Emulator.of(channel).sampleRateHz(RATE_HZ);
    }

    protected Emulator.Builder tuned(Emulator.Builder settings) {
        return settings.backend(backend).method(method);
    }

    private double errorDb(Emulator.Builder settings, long firstFrame, float[] in, int blockFrames) {
        return errorDb(testCase + comparisons++, settings, firstFrame, in, blockFrames);
    }

    private double errorDb(String name, Emulator.Builder settings, long firstFrame, float[] in, int blockFrames) {
        float[] exact = EXACT.computeIfAbsent(
                name, key -> run(settings.backend("scalar").method(Method.FIR), firstFrame, in, in.length));
        return nmseDb(run(tuned(settings), firstFrame, in, blockFrames), exact);
    }

    @BeforeEach
    void needsTheBackend(TestInfo test) {
        Require.backend(backend);
        testCase = test.getTestMethod().orElseThrow().getName() + test.getDisplayName();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 120, EXACT",
        "1, 1, 0, NEAREST",
        "1, 1, 350, EXACT",
        "2, 2, 120, NEAREST",
        "3, 5, 350, NEAREST",
        "5, 3, 0, EXACT",
        "7, 1, 3, NEAREST",
        "1, 7, 350, EXACT",
        "4, 4, 30, EXACT",
        "6, 8, 120, EXACT",
        "17, 9, 120, NEAREST",
        "16, 16, 3, EXACT",
        "32, 2, 250, NEAREST"
    })
    void matchesTheExactSum(int tx, int rx, double speedKmh, Delays delays) {
        assertThat(errorDb(settings(vehA(tx, rx, speedKmh)).delays(delays), 1500, white(tx, 2600, 1), 1111))
                .isLessThan(-80);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, (1L << 24) - 700, (1L << 32) - 700, DAY_FRAMES})
    void isAsAccurateLateAsEarly(long firstFrame) {
        assertThat(errorDb(settings(vehA(3, 2, 350)), firstFrame, white(3, 1500, 2), 1500))
                .isLessThan(-80);
        assertThat(errorDb(settings(vehA(2, 3, 120)).delays(Delays.NEAREST), firstFrame, white(2, 1500, 2), 1500))
                .isLessThan(-80);
    }

    /** One ray met head-on is the worst case of the error bound, and the loop finds each plan's worst speed. */
    @ParameterizedTest
    @ValueSource(doubles = {-20, -40, -60, -80, -100, -120})
    void meetsEveryAccuracyAtEveryDoppler(double accuracyDb) {
        float[] in = white(1, 40_000, 3);
        for (double dopplerHz = 0.01; dopplerHz < RATE_HZ / 2; dopplerHz *= 2.9) {
            Rays ray = Rays.builder(1, 1, 1)
                    .path(3 / RATE_HZ)
                    .ray(-dopplerHz, 0.6, 0.8)
                    .build();
            assertThat(errorDb("one ray at " + dopplerHz, settings(ray).accuracyDb(accuracyDb), 0, in, 40_000))
                    .as("at %s Hz", dopplerHz)
                    .isLessThan(accuracyDb);
        }
    }

    @Test
    void carriesDelaysFarLongerThanABlock() {
        Drop drop = Scm.custom(new double[] {301.3e-6, 0, 20e-6, 20e-6, 20.05e-6}, new double[5])
                .bs(Ula.of(2, 0.5))
                .ms(Ula.of(2, 0.5))
                .drop(1);
        for (Delays delays : Delays.values()) {
            assertThat(errorDb(settings(drop).delays(delays), 0, white(2, 6000, 4), 500))
                    .isLessThan(-80);
        }
    }

    @Test
    void usesAllThreadsAndChunksCorrectly() {
        Drop drop = Scm.vehA()
                .bs(Ula.of(2, 4))
                .ms(Ula.of(3, 0.5))
                .rays(2)
                .speedKmh(120)
                .drop(3);
        assertThat(errorDb(settings(drop).threads(3).blockFrames(20_000), 5, white(2, 150_000, 5), 100_001))
                .isLessThan(-80);
    }

    @Test
    void addsTheSameNoiseAsTheReference() {
        Emulator.Builder noisy = settings(vehA(2, 3, 30)).snrDb(0).noiseSeed(11);
        assertThat(errorDb(noisy, (1L << 32) - 1000, new float[2 * 2 * 3000], 701))
                .isLessThan(-120);
        assertThat(errorDb(noisy, 0, white(2, 3000, 6), 701)).isLessThan(-80);
    }

    @Test
    void seekForgetsTheSignalAndNothingElse() {
        float[] in = white(2, 900, 7);
        Emulator.Builder settings = tuned(settings(vehA(2, 2, 120)).snrDb(20));
        try (Emulator used = settings.open()) {
            run(used, white(2, 5000, 8), 5000);
            used.seek(123);
            assertThat(run(used, in, 900)).isEqualTo(run(settings, 123, in, 900));
            assertThat(used.position()).isEqualTo(1023);
            assertThat(used.method()).isEqualTo(method);
        }
    }

    @Test
    void writesNothingBeyondTheFramesGiven() {
        try (Emulator emulator = tuned(settings(vehA(2, 3, 120))).open()) {
            float[] out = new float[2 * 3 * 200];
            Arrays.fill(out, 7);
            float[] in = white(2, 200, 9);
            Arrays.fill(in, 2 * 2 * 97, in.length, Float.NaN);
            emulator.process(in, out, 97);
            assertThat(Arrays.copyOfRange(out, 2 * 3 * 97, out.length)).containsOnly(7f);
            assertThat(Arrays.copyOf(out, 2 * 3 * 97)).doesNotContain(7f, Float.NaN);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 616.2})
    void delaysBetweenSamplesAreIdealInBand(double dopplerHz) {
        IdealDelay.check(dopplerHz, this::tuned);
    }

    /** Each run holds a place where the engine cuts: a corner of the shadowing, a jump in a delay, or new taps. */
    @ParameterizedTest
    @CsvSource({"EXACT, 71000, -80", "EXACT, 71000, -100", "NEAREST, 0, -80", "EXACT, 16776216, -80"})
    void followsADriftingChannelAcrossItsCuts(Delays delays, long firstFrame, double accuracyDb) {
        // The path straight behind starts 0.0001 sample short of being rounded up, which takes 900 frames.
        Drop drop = drifting(true).toBuilder()
                .paths(List.of(
                        new ChannelPath(0, 1, List.of(new SubPath(0, 70, 0))),
                        new ChannelPath(30.4999 / RATE_HZ, 1, List.of(new SubPath(0, 180, 0)))))
                .directionDegrees(0)
                .build();
        Emulator.Builder settings = settings(drop).delays(delays).accuracyDb(accuracyDb);
        assertThat(errorDb(settings, firstFrame, white(1, 2000, 1), 701)).isLessThan(accuracyDb);
    }

    @ParameterizedTest
    @CsvSource({
        "false, EXACT, 0",
        "false, NEAREST, 663552000000",
        "true, EXACT, 35000",
        "true, NEAREST, 0",
        "true, EXACT, 76795000"
    })
    void followsADriftingChannel(boolean delaysDrift, Delays delays, long firstFrame) {
        int frames = firstFrame == 0 ? 70_000 : 10_000;
        assertThat(errorDb(settings(drifting(delaysDrift)).delays(delays), firstFrame, white(1, frames, 1), 9001))
                .isLessThan(-80);
    }
}

package dev.rayfade.vector;

import static dev.rayfade.testing.Signals.nmseDb;
import static dev.rayfade.testing.Signals.run;
import static dev.rayfade.testing.Signals.white;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.LowRank;
import dev.rayfade.spi.Noise;
import dev.rayfade.spi.PathDelays;
import dev.rayfade.testing.Require;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Wide frames, slabs of antennas, and channels that run at their rank. */
class VectorLargeArrayTest {
    private static final double RATE_HZ = 7.68e6;
    private static final int FRAMES = 300;

    @BeforeAll
    static void needsTheBackEnd() {
        Require.backend("vector");
    }

    private static Rays vehA(int tx, int rx, double spacing) {
        return Scm.vehA()
                .bs(Ula.of(tx, spacing))
                .ms(Ula.of(rx, 0.5))
                .speedKmh(120)
                .drop(1)
                .rays();
    }

    /** Returns one path of independent gains, which has full rank. */
    private static Rays rich(int tx, int rx) {
        Random random = new Random(1);
        Rays.Builder rays = Rays.builder(rx, tx, tx).path(1e-6);
        for (int ray = 0; ray < tx; ray++) {
            rays.ray(
                    400 * random.nextDouble() - 200,
                    random.doubles(2L * tx * rx, -1, 1).toArray());
        }
        return rays.build();
    }

    private static Emulator.Builder settings(Rays rays, Method method) {
        return Emulator.of(rays).sampleRateHz(RATE_HZ).backend("vector").method(method);
    }

    private static LowRank reduced(Rays rays, Method method, boolean steady) {
        PathDelays delays = PathDelays.of(rays, RATE_HZ, Delays.EXACT);
        Job job = new Job(rays, RATE_HZ, delays, method, -80, new Noise(0, 0), 1, FRAMES, steady);
        return LowRank.of(job, VectorProfile.PROFILE.costs());
    }

    private static double errorDb(Emulator.Builder settings, float[] in) {
        float[] actual = run(settings, 2900, in, 170);
        return nmseDb(actual, run(settings.backend("scalar").method(Method.FIR), 2900, in, FRAMES));
    }

    @ParameterizedTest
    @CsvSource({"48, 3", "32, 1", "12, 10", "6, 24"})
    void fullRankAgreesWithTheReference(int tx, int rx) {
        Rays rays = rich(tx, rx);
        assertThat(reduced(rays, Method.FFT, true).job().rays()).isSameAs(rays);
        assertThat(errorDb(settings(rays, Method.FFT), white(tx, FRAMES, 1))).isLessThan(-80);
    }

    @ParameterizedTest
    @CsvSource({"32, 2, FIR", "33, 2, FFT", "8, 64, FIR", "24, 56, FIR"})
    void lowRankAgreesWithTheReference(int tx, int rx, Method method) {
        Rays rays = vehA(tx, rx, 0.5);
        LowRank reduced = reduced(rays, method, true);
        assertThat(reduced.job().rays().pairs()).isLessThan(rays.pairs() / 2);
        assertThat(errorDb(settings(rays, method).snrDb(20), white(tx, FRAMES, 1)))
                .isLessThan(-80);
    }

    @Test
    void theFirGivesTheSameBitsForAnyCutting() {
        float[] in = white(32, FRAMES, 1);
        Emulator.Builder settings = settings(vehA(32, 48, 0.5), Method.FIR).snrDb(20);
        assertThat(run(settings.blockFrames(37).threads(1), 5, in, 37))
                .isEqualTo(run(settings.blockFrames(FRAMES).threads(3), 5, in, FRAMES));
    }

    /** A basis that is cut at the accuracy itself would leave such a beam an error of about −40 dB. */
    @ParameterizedTest
    @EnumSource(names = {"FIR", "FFT"})
    void aBeamThatTheChannelWeakensKeepsItsAccuracy(Method method) {
        int tx = 64;
        Rays rays = vehA(tx, 2, 0.5);
        assertThat(reduced(rays, method, true).tx()).isNotNull();
        Emulator.Builder exact = settings(rays, Method.FIR).backend("scalar");
        double isotropic = power(run(exact, white(tx, FRAMES, 1))) / power(white(tx, FRAMES, 1));
        for (double turns = 0; turns < 1; turns += 1.0 / 200) {
            float[] beam = beam(tx, turns);
            double weakerDb = 10 * Math.log10(isotropic * power(beam) / power(run(exact, beam)));
            if (weakerDb > 42 && weakerDb < 50) {
                assertThat(errorDb(settings(rays, method), beam)).isLessThan(-80);
                return;
            }
        }
        throw new AssertionError("no beam is weak enough");
    }

    @Test
    void aChannelStaysWholeIfItMayBeRetunedOrHasAWeakAntenna() {
        Rays rays = vehA(32, 1, 0.5);
        assertThat(reduced(rays, Method.FIR, true).tx()).isNotNull();
        assertThat(reduced(rays, Method.FIR, false).tx()).isNull();
        Rays.Builder weakened = Rays.builder(1, 32, rays.count());
        for (int ray = 0; ray < rays.count(); ray++) {
            double[] gain = new double[64];
            for (int tx = 0; tx < 32; tx++) {
                gain[2 * tx] = rays.gainRe(ray, tx) * (tx == 7 ? 1e-5 : 1);
                gain[2 * tx + 1] = rays.gainIm(ray, tx) * (tx == 7 ? 1e-5 : 1);
            }
            weakened.path(ray * 1e-8).ray(rays.dopplerHz(ray), gain);
        }
        assertThat(reduced(weakened.build(), Method.FIR, true).tx()).isNull();
    }

    /** Steers one white signal, with a taper that lowers the side lobes. */
    private static float[] beam(int antennas, double turnsPerAntenna) {
        float[] signal = white(1, FRAMES, 2);
        float[] beam = new float[signal.length * antennas];
        for (int i = 0; i < beam.length / 2; i++) {
            int antenna = i % antennas;
            double taper = Math.sin(Math.PI * (antenna + 0.5) / antennas);
            double cos = taper * Math.cos(2 * Math.PI * turnsPerAntenna * antenna);
            double sin = taper * Math.sin(2 * Math.PI * turnsPerAntenna * antenna);
            int at = i / antennas * 2;
            beam[2 * i] = (float) (signal[at] * cos - signal[at + 1] * sin);
            beam[2 * i + 1] = (float) (signal[at] * sin + signal[at + 1] * cos);
        }
        return beam;
    }

    private static double power(float[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i] * samples[i])
                .sum();
    }
}

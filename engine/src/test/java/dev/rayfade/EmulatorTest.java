package dev.rayfade;

import static dev.rayfade.testing.Signals.nmseDb;
import static dev.rayfade.testing.Signals.run;
import static dev.rayfade.testing.Signals.white;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.IdealDelay;
import dev.rayfade.testing.Signals;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins the scalar reference to theory. The tuned back ends are then held to the reference. */
class EmulatorTest {
    private static final double RATE_HZ = 7.68e6;

    private static Emulator.Builder scalar(Channel channel) {
        return Emulator.of(channel).sampleRateHz(RATE_HZ).backend("scalar");
    }

    private static Rays oneRay(double delaySamples, double dopplerHz) {
        return Rays.builder(1, 1, 1)
                .path(delaySamples / RATE_HZ)
                .ray(dopplerHz, 1, 0)
                .build();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1L << 24, 1L << 32, 663_552_000_000L})
    void followsTheChannelEquation(long firstFrame) {
        Drop drop = Scm.pedB().bs(Ula.of(3, 4)).ms(Ula.of(2, 0.5)).speedKmh(350).drop(5);
        Rays rays = drop.rays();
        int[] delays = {0, 2, 6, 9, 18, 28};
        float[] x = white(3, 60, 1);
        float[] expected = new float[2 * 2 * 60];
        for (int n = 0; n < 60; n++) {
            for (int ray = 0; ray < rays.count(); ray++) {
                Complex turn = new Complex(0, 2 * Math.PI * rays.dopplerHz(ray) * (firstFrame + n) / RATE_HZ).exp();
                for (int pair = 0; pair < 6 && n >= delays[ray / 20]; pair++) {
                    int at = 2 * ((n - delays[ray / 20]) * 3 + pair % 3);
                    Complex y = new Complex(rays.gainRe(ray, pair), rays.gainIm(ray, pair))
                            .multiply(turn)
                            .multiply(new Complex(x[at], x[at + 1]));
                    expected[2 * (n * 2 + pair / 3)] += (float) y.getReal();
                    expected[2 * (n * 2 + pair / 3) + 1] += (float) y.getImaginary();
                }
            }
        }
        assertThat(nmseDb(run(scalar(drop).delays(Delays.NEAREST), firstFrame, x, 7), expected))
                .isLessThan(-120);
    }

    @ParameterizedTest
    @CsvSource({"0.49, 0", "0.5, 1", "1.5, 2", "2.5, 3", "1.46, 1", "12.5, 13"})
    void nearestRoundsHalvesUp(double delaySamples, int expected) {
        float[] impulse = new float[40];
        impulse[0] = 1;
        float[] delayed = new float[40];
        delayed[2 * expected] = 1;
        assertThat(run(scalar(oneRay(delaySamples, 0)).delays(Delays.NEAREST), impulse))
                .isEqualTo(delayed);
    }

    @Test
    void startsBetweenSamples() {
        double seconds = 86_400 + 0.3 / RATE_HZ;
        float[] out = run(scalar(oneRay(0, 100_000.25)).startTimeSeconds(seconds), new float[] {1, 0});
        // Whole turns are taken out first: 100,000.25 Hz makes a whole number of them in a day.
        assertThat(Math.atan2(out[1], out[0])).isCloseTo(2 * Math.PI * 100_000.25 * (seconds - 86_400), within(1e-5));
    }

    @Test
    void noiseHasTheStatedPowerAndIsWhiteGaussianAndIndependent() {
        int frames = 200_000;
        Drop drop = Scm.flat().rays(1).ms(Ula.of(2, 0.5)).drop(1).toBuilder()
                .gainDb(-20)
                .build();
        float[] n = run(scalar(drop).snrDb(10).signalPower(4), new float[2 * frames]);
        double power = 4 * 0.01 / 10;
        double[] sums = new double[7];
        for (int i = 0; i < n.length - 4; i += 4) {
            double first = (n[i] * n[i] + n[i + 1] * n[i + 1]) / power;
            sums[0] += first - 1;
            sums[1] += (n[i + 2] * n[i + 2] + n[i + 3] * n[i + 3]) / power - 1;
            sums[2] += (n[i] * n[i + 2] + n[i + 1] * n[i + 3]) / power;
            sums[3] += (n[i] * n[i + 3] - n[i + 1] * n[i + 2]) / power;
            sums[4] += (n[i] * n[i + 4] + n[i + 1] * n[i + 5]) / power;
            sums[5] += 2 * n[i] * n[i + 1] / power;
            sums[6] += (first * first - 2) / Math.sqrt(20);
        }
        // Every term has mean 0 and a variance of at most 1.
        for (double sum : sums) {
            assertThat(sum / Math.sqrt(frames)).isBetween(-4.0, 4.0);
        }
    }

    @Test
    void noiseDependsOnSeedAntennaAndIndexAlone() {
        float[] one = run(scalar(Scm.flat().drop(1)).snrDb(0).noiseSeed(3), new float[200]);
        Drop other = Scm.vehA().ms(Ula.of(2, 0.5)).drop(9);
        float[] two = run(scalar(other).snrDb(0).noiseSeed(3), 50, new float[200], 7);
        int latency = 10;
        assertThat(two[4 * (latency + 5)]).isCloseTo(one[2 * 55], within(1e-6f));
        assertThat(run(scalar(Scm.flat().drop(1)).snrDb(0).noiseSeed(4), new float[200]))
                .isNotEqualTo(one);
    }

    @Test
    void refusesWhatCannotWorkAndSaysWhy() {
        Drop drop = Scm.vehA().bs(Ula.of(2, 0.5)).drop(1);
        assertThatThrownBy(() -> Emulator.of(drop).open()).hasMessageContaining("sample rate is not set");
        assertThatThrownBy(() -> scalar(drop).sampleRateHz(7.68).open())
                .hasMessageContaining("more than half the sample rate");
        assertThatThrownBy(() -> scalar(drop).backend("vectr").open()).hasMessageContaining("did you mean 'vector'");
        assertThatThrownBy(() -> scalar(drop).backend("opencl").open()).isInstanceOf(BackendException.class);
        assertThatThrownBy(() -> scalar(drop).device("7").open()).hasMessageContaining("no scalar device matches '7'");
        assertThatThrownBy(() -> scalar(drop).accuracyDb(80)).hasMessageContaining("from -120 to -20, not 80");
        Emulator emulator = scalar(drop).open();
        float[] frames = new float[8];
        assertThatThrownBy(() -> emulator.process(new float[6], frames)).hasMessageContaining("2 transmit antennas");
        assertThatThrownBy(() -> emulator.process(frames, new float[2]))
                .hasMessageContaining("the output holds 2 floats");
        assertThatThrownBy(() -> emulator.process(frames, frames)).hasMessageContaining("different arrays");
        assertThat(emulator.position()).isZero();
        emulator.close();
        assertThatThrownBy(() -> emulator.process(frames, new float[4])).hasMessageContaining("closed");
    }

    @Test
    void delaysBetweenSamplesAreIdealInBand() {
        IdealDelay.check(616.2, settings -> settings.backend("scalar"));
    }

    @Test
    void gainAndFrequencyOffsetActOnTheOutputAtAnyTime() {
        float[] ones = Signals.tone(0, 0, 3000);
        // A day is a whole number of the offset's cycles.
        Emulator.Builder settings =
                scalar(oneRay(0, 0)).startTimeSeconds(86_400).gainDb(20).frequencyOffsetHz(-12_345);
        float[] out = run(settings, 0, ones, 3000);
        float[] expected = Signals.tone(-12_345 / RATE_HZ, 0, 3000);
        for (int i = 0; i < expected.length; i++) {
            expected[i] *= 10;
        }
        assertThat(nmseDb(out, expected)).isLessThan(-120);
        assertThat(run(settings, 0, ones, 97)).isEqualTo(out);
    }

    @Test
    void noiseOfAStatedPowerIgnoresTheGain() {
        Drop drop = Scm.flat().drop(1);
        float[] stated = run(scalar(drop).gainDb(-30).noisePower(0.01), new float[200]);
        assertThat(nmseDb(stated, run(scalar(drop).gainDb(10).snrDb(30), new float[200])))
                .isLessThan(-120);
    }
}

package dev.rayfade.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Coefficients;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drift;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Link;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Signals;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionTest {
    private static final double WAVELENGTH_METRES = Drop.LIGHT_SPEED_MPS / 1.9e9;

    /** One ray from 90°, whose scatterer is 20 m away; the mobile travels along 0° at 10 m/s. */
    private static Drop.Builder passing(Drift drift) {
        return Drop.builder()
                .speedMps(10)
                .ms(Ula.of(2, 0.25))
                .paths(List.of(new ChannelPath(0, 1, List.of(new SubPath(0, 90, 0)))))
                .drift(drift);
    }

    private static Complex gain(Channel channel, double seconds, int pair) {
        try (Coefficients sampler =
                Coefficients.at(1).startTimeSeconds(seconds).backend("scalar").open()) {
            float[] h = sampler.sample(channel, 0, 1);
            return new Complex(h[2 * pair], h[2 * pair + 1]);
        }
    }

    private static Complex turns(double turns) {
        return new Complex(0, 2 * Math.PI * turns).exp();
    }

    /** After 20 m the triangle is right and isosceles: 135°, 28.284 m, and 27.63 ns more. */
    @Test
    void followsTheTriangle() {
        Drop drop = passing(new Drift(true, true, List.of(20.0), 100, null)).build();
        Complex first = gain(drop, 2, 0);
        assertThat(first.subtract(turns(-(Math.sqrt(800) - 20) / WAVELENGTH_METRES))
                        .abs())
                .isLessThan(1e-6);
        assertThat(gain(drop, 2, 1)
                        .divide(first)
                        .subtract(turns(0.25 * Math.sin(Math.toRadians(135))))
                        .abs())
                .isLessThan(1e-6);
        assertThat(Motion.of(drop).orElseThrow().delaySeconds(0, 2)).isCloseTo(27.63e-9, within(0.005e-9));
    }

    /** Towards the scatterer the delay turns negative, which the latency has to cover. */
    @ParameterizedTest
    @CsvSource({"0, 8.28427, 0", "90, -10, 0", "90, -10, 0.75"})
    void theEmulatorAppliesTheDriftingDelay(double directionDegrees, double longerMetres, double advanceSeconds) {
        double rateHz = 122.88e6;
        double seconds = directionDegrees == 0 ? 2 : 1;
        Drop drop = passing(new Drift(true, true, List.of(20.0), 100, null))
                .ms(Ula.of(1, 0))
                .directionDegrees(directionDegrees)
                .build();
        try (Emulator emulator = Emulator.of(drop.rays().advancedBy(advanceSeconds))
                .sampleRateHz(rateHz)
                .backend("scalar")
                .startTimeSeconds(seconds - advanceSeconds)
                .open()) {
            float[] out = Signals.run(emulator, Signals.tone(0.3, 0, 100), 100);
            int at = 2 * (50 + emulator.latencySamples());
            Complex expected = gain(drop, seconds + 50 / rateHz, 0)
                    .multiply(turns(0.3 * (50 - longerMetres / Drop.LIGHT_SPEED_MPS * rateHz)));
            assertThat(new Complex(out[at], out[at + 1]).subtract(expected).abs())
                    .isLessThan(1e-3);
        }
    }

    /** The same triangle, reached in two steps. A ray from 135° has a shift of −v/λ over √2. */
    @Test
    void advancedRaysDescribeTheirNewTimeZeroAndDriftOn() {
        Rays half = passing(new Drift(true, true, List.of(20.0), 100, null))
                .build()
                .rays()
                .advancedBy(0.5)
                .scaledBy(-3);
        Rays later = half.advancedBy(1.5);
        Complex expected = turns(-(Math.sqrt(800) - 20) / WAVELENGTH_METRES).multiply(-3);
        assertThat(new Complex(later.gainRe(0, 0), later.gainIm(0, 0))
                        .subtract(expected)
                        .abs())
                .isLessThan(1e-9);
        assertThat(later.dopplerHz(0)).isCloseTo(-10 / WAVELENGTH_METRES / Math.sqrt(2), within(1e-9));
        assertThat(later.delaySeconds(0)).isCloseTo(27.63e-9, within(0.005e-9));
        assertThat(gain(half, 1.5, 0).subtract(expected).abs()).isLessThan(1e-6);
        assertThat(gain(later.advancedBy(-2), 0, 0).subtract(-3).abs()).isLessThan(1e-6);
    }

    @Test
    void theRaysOfADropDriftAsItDoes() {
        Drop drop = Scm.vehA()
                .ms(Ula.of(2, 0.5))
                .speedKmh(120)
                .drift(Drifting.values())
                .drop(1);
        float[] expected = emulate(Emulator.of(drop).gainDb(-7).startTimeSeconds(2.00000003));
        assertThat(emulate(Emulator.of(drop.rays()).gainDb(-7).startTimeSeconds(2.00000003)))
                .isEqualTo(expected);
        assertThat(gain(drop.rays(), 2, 1)).isEqualTo(gain(drop, 2, 1));

        Rays changed = drop.rays().scaledBy(0.1).advancedBy(1.5);
        assertThat(Signals.nmseDb(emulate(Emulator.of(changed).gainDb(13).startTimeSeconds(0.50000003)), expected))
                .isLessThan(-120);
        Drop still = drop.toBuilder().drift(null).build();
        assertThat(gain(still, 2, 1).subtract(gain(drop, 2, 1)).abs()).isGreaterThan(0.05);
    }

    private static float[] emulate(Emulator.Builder settings) {
        return Signals.run(settings.sampleRateHz(3.84e6).backend("scalar"), Signals.white(1, 100, 1));
    }

    @Test
    void theDirectRayTurnsAtBothEnds() {
        Drop drop = passing(new Drift(true, false, List.of(5.0), 20, null))
                .bs(Ula.of(2, 0.25))
                .lineOfSight(new LineOfSight(1e20, -15, 90, 0))
                .build();
        assertThat(gain(drop, 2, 1)
                        .divide(gain(drop, 2, 0))
                        .subtract(turns(0.25 * Math.sin(Math.toRadians(30))))
                        .abs())
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"true, true, UPLINK", "true, false, DOWNLINK", "false, true, DOWNLINK", "false, false, UPLINK"})
    void pathGainsAreTheSumsOfASnapshot(boolean anglesDrift, boolean slanted, Link link) {
        Drop drawn = Scm.urbanMicro()
                .bs(Ula.slanted(4, 2, 45, -45).withPattern(ElementPattern.SECTOR3))
                .ms(Ula.slanted(3, 0.5, 0, 30, 90))
                .speedKmh(120)
                .drift(anglesDrift ? Drifting.ANGLES : Drifting.DELAYS, Drifting.SHADOWING)
                .drop(3);
        Drop drop = drawn.toBuilder()
                .ms(slanted ? drawn.ms().withPattern(ElementPattern.SECTOR6) : Ula.of(3, 0.5))
                .lineOfSight(new LineOfSight(2, 20, -30, 40))
                .link(link)
                .build();
        Motion motion = Motion.of(drop.rays().scaledBy(-2).advancedBy(0.1)).orElseThrow();
        for (double seconds : new double[] {-1, 0, 0.37, 40}) {
            Rays rays = motion.snapshot(seconds);
            double[] expected = new double[2 * rays.paths() * rays.pairs()];
            for (int path = 0, at = 0; path < rays.paths(); path++) {
                for (int pair = 0; pair < rays.pairs(); pair++, at += 2) {
                    for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                        expected[at] += rays.gainRe(ray, pair);
                        expected[at + 1] += rays.gainIm(ray, pair);
                    }
                }
            }
            double[] gains = new double[expected.length];
            double power = motion.pathGains(seconds, motion.shadowStep(seconds), gains);
            assertThat(power / rays.pairs() / rays.meanPower()).isCloseTo(1, within(1e-9));
            assertThat(gains).containsExactly(expected, within(1e-9 * Math.sqrt(power)));
        }
    }

    @Test
    void farScatterersGiveThePlainModel() {
        Drop still = Scm.flat().speedKmh(120).drop(1);
        Drop far = still.toBuilder()
                .drift(new Drift(true, false, List.of(1e6), 1e6, null))
                .build();
        assertThat(gain(far, 0.02, 0).subtract(gain(still, 0.02, 0)).abs()).isLessThan(1e-4);
    }

    @Test
    void driftingDelaysEndWithAReason() {
        Drop drop = passing(new Drift(true, true, List.of(20.0), 100, null)).build();
        assertThatThrownBy(() -> Emulator.of(drop)
                        .sampleRateHz(1e6)
                        .backend("scalar")
                        .startTimeSeconds(3001)
                        .open())
                .hasMessageContaining("30 km of travel");
        for (int seconds : new int[] {3001, -3001}) {
            assertThatThrownBy(() -> emulate(Emulator.of(drop.rays().advancedBy(seconds))))
                    .hasMessageContaining("passed at " + seconds + " s");
        }
    }

    @Test
    void manyRaysDriftInShortBatchesWithTheSameResult() {
        // 10,000 rays fit 26 times into a batch, so time 27 is in the second.
        Drop drop = Scm.flat().rays(10_000).drift(Drifting.ANGLES).drop(1);
        try (Coefficients sampler = Coefficients.at(10).backend("scalar").open()) {
            float[] h = sampler.sample(drop, 0, 28);
            assertThat(new Complex(h[54], h[55])).isEqualTo(gain(drop, 2.7, 0));
        }
    }
}

package dev.rayfade.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.internal.Phasor;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class PolarisationTest {
    private static final SubPath RAY = new SubPath(20, -50, 10, 1, new SubPath.PolarPhases(100, 200, 300));

    private static Drop drop(SubPath ray) {
        return Drop.builder()
                .bs(Ula.slanted(4, 2, 45, -30))
                .ms(Ula.slanted(3, 0.5, 70))
                .paths(List.of(new ChannelPath(0, 1, List.of(ray), 0.25, 0.04)))
                .lineOfSight(new LineOfSight(3, 20, -50, 10))
                .build();
    }

    private static Complex phasor(double amplitude, double degrees) {
        return new Complex(0, Math.toRadians(degrees)).exp().multiply(amplitude);
    }

    private static Complex gain(Rays rays, int ray, int pair) {
        return new Complex(rays.gainRe(ray, pair), rays.gainIm(ray, pair));
    }

    private static double cos(double degrees) {
        return Math.cos(Math.toRadians(degrees));
    }

    @Test
    void gainsFollowTheStandardsMatrixInBothDirections() {
        Rays down = drop(RAY).rays();
        Rays up = drop(RAY).reciprocal().rays();
        Rays moved = drop(RAY.moved(-50, 90)).rays();
        for (int s = 0; s < 4; s++) {
            double slant = s % 2 == 0 ? 45 : -30;
            double bsV = cos(slant);
            double bsH = cos(90 - slant) * cos(20);
            double msV = cos(70);
            double msH = cos(20) * cos(-50);
            for (int u = 0; u < 3; u++) {
                Complex steering = phasor(1, 360 * ((s < 2 ? 0 : 2) * cos(70) + 0.5 * u * cos(140)));
                Complex scattered = phasor(bsV * msV, 10)
                        .add(phasor(0.5 * bsV * msH, 100))
                        .add(phasor(0.2 * bsH * msV, 200))
                        .add(phasor(bsH * msH, 300))
                        .multiply(steering)
                        .multiply(0.5);
                Complex direct =
                        phasor(Math.sqrt(0.75) * (bsV * msV - bsH * msH), 10).multiply(steering);
                assertThat(gain(down, 0, 4 * u + s).subtract(scattered).abs()).isLessThan(1e-14);
                assertThat(gain(down, 1, 4 * u + s).subtract(direct).abs()).isLessThan(1e-14);
                assertThat(gain(up, 0, 3 * s + u)).isEqualTo(gain(down, 0, 4 * u + s));
                assertThat(gain(moved, 0, 4 * u + s)
                                .subtract(scattered.multiply(Complex.I))
                                .abs())
                        .isLessThan(1e-14);
            }
        }
    }

    @Test
    void aNormalisedDropHasUnitPowerOverFreshPhases() {
        Drop drop = drop(RAY).normalised();
        int draws = 20_000;
        double power = IntStream.range(0, draws)
                .mapToDouble(seed -> drop.withFreshPhases(seed).rays().meanPower())
                .average()
                .orElseThrow();
        assertThat(power).isCloseTo(1, within(3 / Math.sqrt(draws)));
    }

    @Test
    void differentDropsGetDifferentFreshPhasesFromOneSeed() {
        assertThat(drop(RAY).withFreshPhases(1))
                .isNotEqualTo(drop(RAY.moved(-50, 1)).withFreshPhases(1));
    }

    @Test
    void phasorsMatchTheLibrary() {
        double[] out = new double[2];
        for (double turns = -0.5; turns < 0.5; turns += 1.3e-5) {
            Phasor.ofTurns(turns, out, 0);
            assertThat(Math.hypot(out[0] - Math.cos(2 * Math.PI * turns), out[1] - Math.sin(2 * Math.PI * turns)))
                    .isLessThan(1e-15);
        }
        Phasor.ofTurns(1e12 + 0.25, out, 0);
        assertThat(out).containsExactly(new double[] {0, 1}, within(0.0));
    }
}

package dev.rayfade.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.testing.Signals;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestSignalTest {
    static Stream<Supplier<TestSignal>> signals() {
        return Stream.of(
                () -> TestSignal.ofdm(3, 1),
                () -> TestSignal.tone(3, -0.123),
                () -> TestSignal.noise(3, 1),
                () -> TestSignal.impulse(3, 1));
    }

    @ParameterizedTest
    @MethodSource("signals")
    void totalPowerIsOneAndBlocksChangeNothing(Supplier<TestSignal> signal) {
        float[] whole = take(signal.get(), 3, 97_000);
        assertThat(IntStream.range(0, whole.length)
                                .mapToDouble(i -> whole[i] * whole[i])
                                .sum()
                        / 97_000)
                .isCloseTo(1, within(0.01));
        TestSignal cut = signal.get();
        for (int i = 0; i < 20; i++) {
            assertThat(take(cut, 3, 97)).isEqualTo(Arrays.copyOfRange(whole, 6 * 97 * i, 6 * 97 * (i + 1)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 255, 256})
    void ofdmHasAPrefixAndFourQamOnItsCarriersAlone(int symbol) {
        TestSignal signal = TestSignal.ofdm(2, 5);
        take(signal, 2, 160 * symbol);
        float[] x = take(signal, 2, 160);
        assertThat(Arrays.copyOf(x, 4 * 32)).isEqualTo(Arrays.copyOfRange(x, 4 * 128, 4 * 160));
        Set<Double> quadrants = new HashSet<>();
        for (int carrier = -64; carrier < 64; carrier++) {
            Complex sum = Complex.ZERO;
            for (int n = 0; n < 128; n++) {
                sum = sum.add(new Complex(x[4 * (32 + n) + 2], x[4 * (32 + n) + 3])
                        .multiply(new Complex(0, -2 * Math.PI * carrier * n / 128).exp()));
            }
            double level = carrier >= -48 && carrier <= 47 ? 128 / Math.sqrt(2 * 96 * 2) : 0;
            assertThat(Math.abs(sum.getReal())).isCloseTo(level, within(1e-4));
            assertThat(Math.abs(sum.getImaginary())).isCloseTo(level, within(1e-4));
            if (level > 0) {
                quadrants.add(Math.floor(sum.getArgument() / (Math.PI / 2)));
            }
        }
        assertThat(quadrants).hasSize(4);
    }

    @Test
    void seedsAndAntennasAreIndependent() {
        for (Function<Long, TestSignal> signal :
                List.<Function<Long, TestSignal>>of(s -> TestSignal.ofdm(2, s), s -> TestSignal.noise(2, s))) {
            float[] x = take(signal.apply(1L), 2, 50_000);
            assertThat(x).isNotEqualTo(take(signal.apply(2L), 2, 50_000));
            assertThat(IntStream.range(0, 50_000)
                            .mapToDouble(n -> x[4 * n] * x[4 * n + 2])
                            .average()
                            .orElseThrow())
                    .isCloseTo(0, within(0.005));
        }
    }

    @Test
    void noiseHasAGaussiansFourthMoment() {
        float[] x = take(TestSignal.noise(1, 3), 1, 200_000);
        assertThat(IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.pow(x[i], 4))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.75, within(0.02));
    }

    @Test
    void theToneDoesNotDrift() {
        assertThat(Signals.nmseDb(take(TestSignal.tone(1, -0.123), 1, 500_000), Signals.tone(-0.123, 0, 500_000)))
                .isLessThan(-130);
    }

    @ParameterizedTest
    @ValueSource(longs = {7, 256, 300, Long.MAX_VALUE})
    void impulsesFallOnMultiplesOfThePeriod(long period) {
        float[] expected = new float[2000];
        for (int n = 0; n < 1000; n++) {
            expected[2 * n] = n % period == 0 ? 1 : 0;
        }
        assertThat(take(TestSignal.impulse(1, period), 1, 1000)).isEqualTo(expected);
    }

    private static float[] take(TestSignal signal, int antennas, int frames) {
        float[] samples = new float[2 * antennas * frames];
        signal.fill(samples, frames);
        return samples;
    }
}

package dev.rayfade.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TdlModelTest {
    private static final int DROPS = 3000;

    /** Four standard errors of a mean of products of unit power. */
    private static final double SAMPLING = 4 / Math.sqrt(DROPS);

    private static TdlModel twoTaps() {
        return Tdl.custom(new double[] {0, 1e-6}, new double[2]).dopplerHz(100);
    }

    /** Returns {@code [drop][pair, path, time]}. */
    private static Complex[][] sample(ChannelModel model, int drops, double rateHz, int times) {
        try (Coefficients sampler = Coefficients.at(rateHz).backend("scalar").open()) {
            return IntStream.range(0, drops)
                    .mapToObj(k -> sampler.sample(model.drop(1, k), 0, times))
                    .map(h -> IntStream.range(0, h.length / 2)
                            .mapToObj(i -> new Complex(h[2 * i], h[2 * i + 1]))
                            .toArray(Complex[]::new))
                    .toArray(Complex[][]::new);
        }
    }

    private static Complex mean(int count, IntFunction<Complex> term) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < count; i++) {
            sum = sum.add(term.apply(i));
        }
        return sum.divide(count);
    }

    private static Complex covariance(Complex[][] h, int a, int b) {
        return mean(h.length, k -> h[k][a].multiply(h[k][b].conjugate()));
    }

    /** Returns the expected power and RMS delay spread of a channel's first antenna pair. */
    static double[] powerAndSpreadNs(Rays rays) {
        double[] moments = new double[3];
        for (int path = 0; path < rays.paths(); path++) {
            for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                for (int order = 0; order < 3; order++) {
                    moments[order] += (Math.pow(rays.gainRe(ray, 0), 2) + Math.pow(rays.gainIm(ray, 0), 2))
                            * Math.pow(rays.delaySeconds(path) * 1e9, order);
                }
            }
        }
        return new double[] {moments[0], Math.sqrt(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2))};
    }

    @ParameterizedTest
    @CsvSource({
        "tdl-a, 23, 100.01,",
        "tdl-b, 23, 100.00,",
        "tdl-c, 24, 100.00,",
        "tdl-d, 13, 99.37, 8.98",
        "tdl-e, 14, 100.02, 9.27",
        "tdla30, 12, 30.00,",
        "tdlb100, 12, 100.37,",
        "tdlc300, 12, 300.29,",
        "epa, 7, 43.13,",
        "eva, 9, 356.65,",
        "etu, 9, 990.94,"
    })
    void profilesHaveTheirSpreadAndKFactor(String name, int taps, double spreadNs, Double kDb) {
        Drop drop = Tdl.named(name).antennas(2, 2, CorrelationLevel.MEDIUM).drop(1);
        assertThat(drop.paths()).hasSize(taps);
        assertThat(powerAndSpreadNs(drop.rays())).containsExactly(new double[] {1, spreadNs}, within(0.006));
        assertThat(drop.lineOfSight().map(los -> Math.rint(1000 * Math.log10(los.kLinear())) / 100))
                .isEqualTo(Optional.ofNullable(kDb));
    }

    @Test
    void scalingTheKFactorKeepsTheDelaySpread() {
        Rays rays = Tdl.named("tdl-d")
                .kFactorDb(20)
                .delaySpreadSeconds(300e-9)
                .dopplerHz(50)
                .drop(1)
                .rays();
        assertThat(powerAndSpreadNs(rays)[1]).isCloseTo(300, within(1e-6));
        int direct = rays.firstRay(1) - 1;
        assertThat(Math.pow(rays.gainRe(direct, 0), 2) + Math.pow(rays.gainIm(direct, 0), 2))
                .isCloseTo(100 / 101.0, within(1e-12));
        assertThat(rays.dopplerHz(direct)).isCloseTo(35, within(1e-9));
    }

    @Test
    void tapsHaveTheTablesPowersOverManyDrops() {
        double[] powersDb = {0, -1, -2, -3, -8, -17.2, -20.8};
        Complex[][] h = sample(Tdl.named("epa"), DROPS, 1, 1);
        for (int tap = 0; tap < powersDb.length; tap++) {
            assertThat(covariance(h, tap, tap).getReal() * 3.1123 / Math.pow(10, powersDb[tap] / 10))
                    .isCloseTo(1, within(SAMPLING));
        }
    }

    @Test
    void overManyDropsTapsFadeLikeClarkesModel() {
        int times = 8;
        Complex[][] h = sample(twoTaps(), DROPS, 500, times);
        for (int lag = 0; lag < times; lag++) {
            assertThat(covariance(h, lag, 0)
                            .multiply(2)
                            .subtract(BesselJ.value(0, 2 * Math.PI * lag / 5))
                            .abs())
                    .isLessThan(SAMPLING);
            assertThat(covariance(h, times + lag, 0).abs() * 2).isLessThan(SAMPLING);
            int later = lag;
            // This is 0 if I and Q have equal powers and no correlation.
            assertThat(mean(DROPS, k -> h[k][0].multiply(h[k][later])).abs() * 2)
                    .isLessThan(Math.sqrt(2) * SAMPLING);
        }
    }

    @Test
    void oneLongDropHasTheSameStatistics() {
        int times = 30_000;
        Complex[] h = sample(twoTaps().antennas(2, 1, CorrelationLevel.MEDIUM), 1, 500, times)[0];
        int count = times - 20;
        for (int lag = 0; lag < 15; lag++) {
            int later = lag;
            assertThat(mean(count, n -> h[n + later].multiply(h[n].conjugate()))
                            .multiply(2)
                            .subtract(BesselJ.value(0, 2 * Math.PI * lag / 5))
                            .abs())
                    .isLessThan(0.03);
        }
        assertThat(mean(count, n -> h[n].multiply(h[n])).abs() * 2).isLessThan(0.03);
        assertThat(mean(count, n -> h[n].multiply(h[times + n].conjugate())).abs() * 2)
                .isLessThan(0.03);
        assertThat(mean(count, n -> h[n].multiply(h[2 * times + n].conjugate()))
                        .multiply(2)
                        .subtract(0.3)
                        .abs())
                .isLessThan(0.03);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-100, 6})
    void theEnvelopeIsRayleighOrRice(double kDb) {
        double k = Math.pow(10, kDb / 10);
        Complex[][] h = sample(Tdl.custom(new double[1], new double[1]).kFactorDb(kDb), DROPS, 1, 1);
        // Rice's distribution function is a Poisson mixture of gamma ones, and maps the powers to uniform values.
        double[] weights = IntStream.range(0, 40)
                .mapToDouble(i -> Math.exp(-k + i * Math.log(k) - Gamma.logGamma(i + 1)))
                .takeWhile(weight -> weight > 1e-15)
                .toArray();
        double[] uniform = Arrays.stream(h)
                .mapToDouble(drop -> IntStream.range(0, weights.length)
                        .mapToDouble(i ->
                                weights[i] * Gamma.regularizedGammaP(i + 1, (k + 1) * Math.pow(drop[0].abs(), 2)))
                        .sum())
                .toArray();
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new UniformRealDistribution(), uniform))
                .isLessThan(1.63 / Math.sqrt(DROPS));
    }

    @ParameterizedTest
    @CsvSource({"LOW, 0, 0", "MEDIUM, 0.3, 0.9", "MEDIUM_A, 0.3, 0.3874", "HIGH, 0.9, 0.9"})
    void levelsCorrelateAsTheStandardsSay(CorrelationLevel level, double alpha, double beta) {
        Complex[][] h = sample(Tdl.custom(new double[1], new double[1]).antennas(4, 2, level), DROPS, 1, 1);
        double[] atBs = {1, Math.pow(alpha, 1 / 9.0), Math.pow(alpha, 4 / 9.0), alpha};
        for (int pair = 0; pair < 8; pair++) {
            assertThat(covariance(h, pair, 0)
                            .subtract(atBs[pair % 4] * (pair < 4 ? 1 : beta))
                            .abs())
                    .isLessThan(SAMPLING);
        }
    }

    /** The expected values are those of TR 25.996 table 4.2. Twenty-four pairs share their sums of sinusoids. */
    @Test
    void anAngleSpectrumGivesItsComplexCorrelationAtEachEnd() {
        TdlModel model = Tdl.custom(new double[1], new double[1])
                .antennas(
                        CorrelationMatrix.laplacian(6, 0.5, 22.5, 35), CorrelationMatrix.laplacian(4, 0.5, -67.5, 35));
        Complex[][] h = sample(model, 1000, 1, 1);
        Complex atBs = new Complex(0.0861, 0.431);
        Complex atMs = new Complex(-0.6948, -0.342);
        double sampling = 4 / Math.sqrt(1000);
        assertThat(covariance(h, 1, 0).subtract(atBs).abs()).isLessThan(sampling);
        assertThat(covariance(h, 22, 16).subtract(atMs).abs()).isLessThan(sampling);
        assertThat(covariance(h, 7, 0).subtract(atBs.multiply(atMs)).abs()).isLessThan(sampling);
        assertThat(covariance(h, 23, 23).getReal()).isCloseTo(1, within(sampling));
    }

    @Test
    void rootsReproduceTheirMatrices() {
        List<Double> root = CorrelationMatrix.uniform(2, 0.5).root();
        assertThat(root.get(0) * root.get(4) + root.get(2) * root.get(6)).isCloseTo(-0.3042, within(1e-4));
        assertThat(CorrelationMatrix.of(1, 0, 1, 0, 1, 0, 1, 0).root().get(2)).isCloseTo(Math.sqrt(0.5), within(1e-7));
    }

    /**
     * A Laplacian this narrow has its characteristic function as correlation: 1 / (1 + (σ · phase per radian)² / 2).
     */
    @ParameterizedTest
    @CsvSource({"32, 0", "16, 0.01", "64, 0.01", "4, 1e-320"})
    void aNarrowSpectrumOnManyAntennasHasARoot(int antennas, double spreadDegrees) {
        List<Double> root =
                CorrelationMatrix.laplacian(antennas, 0.5, 20, spreadDegrees).root();
        for (int lag = 0; lag < antennas; lag++) {
            Complex entry = Complex.ZERO;
            for (int k = 0; k < antennas; k++) {
                int at = 2 * (lag * antennas + k);
                entry = entry.add(new Complex(root.get(at), root.get(at + 1))
                        .multiply(new Complex(root.get(2 * k), -root.get(2 * k + 1))));
            }
            double radians = Math.toRadians(spreadDegrees) * Math.PI * lag * Math.cos(Math.toRadians(20));
            Complex expected = new Complex(0, Math.PI * lag * Math.sin(Math.toRadians(20)))
                    .exp()
                    .divide(1 + radians * radians / 2);
            assertThat(entry.subtract(expected).abs()).isLessThan(2e-6);
        }
    }

    @Test
    void whatIsNoCorrelationMatrixIsRefusedWithTheReason() {
        assertThatThrownBy(() -> CorrelationMatrix.of(1, 0, 0, 0, 1, 0)).hasMessageContaining("square");
        assertThatThrownBy(() -> CorrelationMatrix.of(2, 0)).hasMessageContaining("ones on its diagonal");
        assertThatThrownBy(() -> CorrelationMatrix.of(1, 0, 0, 0.5, 0, 0.5, 1, 0))
                .hasMessageContaining("Hermitian");
        assertThatThrownBy(() -> CorrelationMatrix.of(1, 0, 1.2, 0, 1.2, 0, 1, 0))
                .hasMessageContaining("above 1");
        assertThatThrownBy(
                        () -> CorrelationMatrix.of(1, 0, 0.9, 0, -0.9, 0, 0.9, 0, 1, 0, 0.9, 0, -0.9, 0, 0.9, 0, 1, 0))
                .hasMessageContaining("negative eigenvalue -0.8");
    }
}

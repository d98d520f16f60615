package dev.rayfade.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkModelTest {
    private static final Map<String, Supplier<LinkModel>> CASES = Map.of(
            "ped-a", Scm::pedA, "ped-a-los", Scm::pedALos, "veh-a", Scm::vehA, "ped-b", Scm::pedB, "flat", Scm::flat);

    private static LinkModel onePath() {
        return Scm.custom(new double[] {0}, new double[] {0});
    }

    /** Returns E[h_2 h_1*] / E|h_1|² over the rays' phases, for a channel of two antenna pairs. */
    private static Complex correlation(Rays rays) {
        Complex sum = Complex.ZERO;
        for (int ray = 0; ray < rays.count(); ray++) {
            sum = sum.add(new Complex(rays.gainRe(ray, 1), rays.gainIm(ray, 1))
                    .multiply(new Complex(rays.gainRe(ray, 0), -rays.gainIm(ray, 0))));
        }
        return sum.divide(rays.meanPower());
    }

    private static LinkModel twoElements(
            String end, double spacing, double spread, double angle, ElementPattern pattern) {
        Ula array = Ula.of(2, spacing).withPattern(pattern);
        LinkModel model = onePath()
                .bsSpreadDegrees(spread)
                .msSpreadDegrees(spread)
                .aodDegrees(angle)
                .aoaDegrees(angle);
        if (spread > 100) {
            model.msSpectrum(AngleSpectrum.UNIFORM);
        }
        return end.equals("bs") ? model.bs(array) : model.ms(array);
    }

    /** Twenty rays of TR 25.996 table 5.2 at the settings of its table 4.2, evaluated outside this project. */
    @ParameterizedTest
    @CsvSource({
        "bs, 0.5, 5, 20, OMNI, 0.4640, 0.8491", "bs, 0.5, 2, 50, OMNI, -0.7390, 0.6700",
        "bs, 4, 5, 20, OMNI, -0.1433, 0.1350", "bs, 4, 2, 50, OMNI, 0.7872, 0.3285",
        "bs, 10, 5, 20, OMNI, -0.0590, 0.0391", "bs, 10, 2, 50, OMNI, -0.1933, -0.3339",
        "ms, 0.5, 104, 0, OMNI, -0.3042, 0", "ms, 0.5, 35, -67.5, OMNI, -0.6324, -0.3697",
        "ms, 0.5, 35, 22.5, OMNI, 0.0238, 0.3418", "ms, 0.5, 35, 67.5, OMNI, -0.6324, 0.3697",
        "bs, 0.5, 5, 20, SECTOR3, 0.4880, 0.8362", "bs, 0.5, 2, 50, SECTOR3, -0.7337, 0.6758",
        "bs, 4, 5, 20, SECTOR3, -0.1374, 0.1504", "bs, 4, 2, 50, SECTOR3, 0.8058, 0.2777",
        "bs, 10, 5, 20, SECTOR3, -0.0703, 0.0320", "bs, 10, 2, 50, SECTOR3, -0.2345, -0.3011"
    })
    void twentyRaysCorrelateAsComputed(
            String end, double spacing, double spread, double angle, ElementPattern pattern, double re, double im) {
        Rays rays = twoElements(end, spacing, spread, angle, pattern).drop(1).rays();
        assertThat(correlation(rays).subtract(new Complex(re, im)).abs()).isLessThan(1e-4);
    }

    /** TR 25.996 table 4.2 itself is for a continuous spectrum, which many rays approach. */
    @ParameterizedTest
    @CsvSource({
        "bs, 4, 5, 20, 0.3224",
        "bs, 10, 2, 50, 0.5018",
        "ms, 0.5, 35, 22.5, 0.4399",
        "ms, 0.5, 35, 67.5, 0.7744"
    })
    void manyRaysCorrelateAsTheStandardSays(String end, double spacing, double spread, double angle, double magnitude) {
        Rays rays = twoElements(end, spacing, spread, angle, ElementPattern.OMNI)
                .rays(9999)
                .drop(1)
                .rays();
        assertThat(correlation(rays).abs()).isCloseTo(magnitude, within(0.005));
    }

    @Test
    void generatedCoefficientsCorrelateLikeTheirRays() {
        LinkModel model = twoElements("ms", 0.5, 35, 22.5, ElementPattern.OMNI);
        int drops = 10_000;
        Complex sum = Complex.ZERO;
        try (Coefficients sampler = Coefficients.at(1).backend("scalar").open()) {
            for (int k = 0; k < drops; k++) {
                float[] h = sampler.sample(model.drop(1, k), 0, 1);
                sum = sum.add(new Complex(h[2], h[3]).multiply(new Complex(h[0], -h[1])));
            }
        }
        assertThat(sum.divide(drops).subtract(new Complex(0.0238, 0.3418)).abs())
                .isLessThan(3 / Math.sqrt(drops));
    }

    @ParameterizedTest
    @CsvSource({
        "ped-a, OMNI, EQUAL_POWER, 45.99",
        "ped-a-los, SECTOR3, EQUAL_POWER, 21.40",
        "veh-a, SECTOR6, SAMPLED_LAPLACIAN, 370.39",
        "ped-b, SECTOR3, SAMPLED_LAPLACIAN, 633.42",
        "flat, OMNI, EQUAL_POWER, 0"
    })
    void casesHaveUnitPowerAndTheirDelaySpread(String name, ElementPattern pattern, RayMethod method, double spreadNs) {
        LinkModel model = CASES.get(name).get();
        Rays rays = model.drop(1).rays();
        double mean = 0;
        double square = 0;
        for (int path = 0; path < rays.paths(); path++) {
            for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                double power = Math.pow(rays.gainRe(ray, 0), 2) + Math.pow(rays.gainIm(ray, 0), 2);
                mean += power * rays.delaySeconds(path) * 1e9;
                square += power * Math.pow(rays.delaySeconds(path) * 1e9, 2);
            }
        }
        assertThat(Math.sqrt(square - mean * mean)).isCloseTo(spreadNs, within(0.01));

        model.bs(Ula.of(1, 0).withPattern(pattern)).rayMethod(method);
        int drops = 4000;
        double power = 0;
        try (Coefficients sampler = Coefficients.at(1).backend("scalar").open()) {
            for (int k = 0; k < drops; k++) {
                for (float component : sampler.sample(model.drop(2, k), 0, 1)) {
                    power += component * component / drops;
                }
            }
        }
        assertThat(power).isCloseTo(1, within(4 / Math.sqrt(drops)));
    }

    @ParameterizedTest
    @CsvSource({"30, 211.257", "210, -211.257", "120, 0"})
    void aRayMetHeadOnHasDopplerPlusSpeedOverWavelength(double directionDegrees, double expectedHz) {
        Drop drop = onePath()
                .rays(1)
                .aoaDegrees(30)
                .directionDegrees(directionDegrees)
                .speedKmh(120)
                .drop(1);
        try (Coefficients sampler = Coefficients.at(1000).backend("scalar").open()) {
            float[] h = sampler.sample(drop, 0, 2);
            double radians =
                    new Complex(h[2], h[3]).divide(new Complex(h[0], h[1])).getArgument();
            assertThat(radians / (2 * Math.PI) * 1000).isCloseTo(expectedHz, within(0.001));
        }
    }

    @Test
    void patternsHaveTheStandardsGains() {
        assertThat(ElementPattern.SECTOR3.gainDb(20)).isCloseTo(-0.980, within(0.001));
        assertThat(ElementPattern.SECTOR3.gainDb(-50 + 360)).isCloseTo(-6.122, within(0.001));
        assertThat(ElementPattern.SECTOR3.gainDb(91)).isEqualTo(-20);
        assertThat(ElementPattern.SECTOR6.gainDb(17.5)).isEqualTo(-3);
        assertThat(ElementPattern.SECTOR6.gainDb(180)).isEqualTo(-23);
    }

    @ParameterizedTest
    @CsvSource({"EQUAL_POWER, 20, 30", "EQUAL_POWER, 7, 30", "SAMPLED_LAPLACIAN, 20, 29.04"})
    void raysHaveTheSpreadAskedFor(RayMethod method, int rays, double expectedDegrees) {
        ChannelPath path = onePath()
                .rayMethod(method)
                .rays(rays)
                .aoaDegrees(0)
                .bsSpreadDegrees(0)
                .msSpreadDegrees(30)
                .drop(1)
                .paths()
                .get(0);
        double variance = path.subPaths().stream()
                .mapToDouble(ray -> ray.weight() * path.powerPerWeight() * ray.aoaDegrees() * ray.aoaDegrees())
                .sum();
        assertThat(Math.sqrt(variance))
                .isCloseTo(expectedDegrees, within(method == RayMethod.EQUAL_POWER ? 1e-9 : 0.3));
    }

    @Test
    void theClosedFormMeetsTheStandardsTable() {
        List<SubPath> table = onePath()
                .aodDegrees(0)
                .bsSpreadDegrees(35)
                .drop(1)
                .paths()
                .get(0)
                .subPaths();
        List<SubPath> formula = onePath()
                .aodDegrees(0)
                .bsSpreadDegrees(35.000_001)
                .drop(1)
                .paths()
                .get(0)
                .subPaths();
        for (int m = 0; m < 20; m++) {
            assertThat(formula.get(m).aodDegrees()).isCloseTo(table.get(m).aodDegrees(), within(0.01));
        }
    }

    @Test
    void oneSeedRepeatsAndOthersDiffer() {
        assertThat(Scm.vehA().drop(4, 9)).isEqualTo(Scm.vehA().drop(4, 9));
        assertThat(Set.of(
                        Scm.vehA().drop(4, 9),
                        Scm.vehA().drop(9, 4),
                        Scm.vehA().drop(4, 8),
                        Scm.vehA().drop(5, 8)))
                .hasSize(4);
    }

    @Test
    void theUplinkIsTheTranspose() {
        Drop down = Scm.pedALos().bs(Ula.of(3, 4)).ms(Ula.of(2, 0.5)).drop(1);
        Rays downRays = down.rays();
        Rays upRays = down.reciprocal().rays();
        assertThat(upRays.txAntennas()).isEqualTo(2);
        for (int ray = 0; ray < downRays.count(); ray++) {
            for (int pair = 0; pair < 6; pair++) {
                assertThat(upRays.gainIm(ray, pair % 3 * 2 + pair / 3)).isEqualTo(downRays.gainIm(ray, pair));
            }
        }
        SubPath before = down.paths().get(0).subPaths().get(0);
        SubPath after = down.withFreshPhases(1).paths().get(0).subPaths().get(0);
        assertThat(after.aoaDegrees()).isEqualTo(before.aoaDegrees());
        assertThat(after.phaseDegrees()).isNotEqualTo(before.phaseDegrees());
    }

    @Test
    void refusesWrongUnitsAndCounts() {
        assertThatThrownBy(() -> Scm.custom(new double[] {0, 310}, new double[2]))
                .hasMessageContaining("delay in seconds")
                .hasMessageContaining("310");
        assertThatThrownBy(() -> Scm.custom(new double[2], new double[3]))
                .hasMessageContaining("2 delays but 3 powers");
        assertThatThrownBy(() -> Scm.vehA().aoaDegrees(1, 2)).hasMessageContaining("2 angles of arrival for 6 paths");
        assertThatThrownBy(() -> Scm.vehA().speedKmh(Double.NaN)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Scm.vehA().directAoaDegrees(3).drop(1)).hasMessageContaining("no K factor");
    }
}

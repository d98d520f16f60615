package dev.rayfade.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drift;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Draws;
import dev.rayfade.testing.Distributions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioModelTest {
    private static final int DROPS = 10_000;

    /** Four standard errors of a mean, in standard deviations. */
    private static final double ERROR = 4 / Math.sqrt(DROPS);

    private static double[] sample(ChannelModel model, ToDoubleFunction<Drop> value) {
        return IntStream.range(0, DROPS)
                .mapToDouble(k -> value.applyAsDouble(model.drop(1, k)))
                .toArray();
    }

    /** Returns a large-scale value of each drop without drawing its rays. The first drops show that it is the same. */
    private static double[] sample(ScenarioModel model, String key) {
        double[] values = new double[DROPS];
        for (int k = 0; k < DROPS; k++) {
            Draws draws = Draws.ofDrop(1, k);
            Mobile mobile = Mobile.draw(model, draws);
            values[k] = model.describe(mobile, SiteLink.draw(model, mobile, Point.ORIGIN, draws), 0)
                    .get(key);
        }
        for (int k = 0; k < 100; k++) {
            assertThat(model.drop(1, k).largeScale()).containsEntry(key, values[k]);
        }
        return values;
    }

    private static void assertGaussian(double[] values, double mean, double deviation) {
        DescriptiveStatistics statistics = new DescriptiveStatistics(values);
        assertThat(statistics.getMean()).isCloseTo(mean, within(deviation * ERROR));
        assertThat(statistics.getStandardDeviation()).isCloseTo(deviation, within(deviation * ERROR / Math.sqrt(2)));
        Distributions.assertGaussian("the values", values, mean, deviation);
    }

    private static void assertCorrelation(double[] a, double[] b, double expected) {
        assertThat(new PearsonsCorrelation().correlation(a, b))
                .isCloseTo(expected, within((1 - expected * expected) * ERROR));
    }

    private static void assertShare(double[] zerosAndOnes, double share) {
        assertThat(Arrays.stream(zerosAndOnes).sum() / DROPS)
                .isCloseTo(share, within(Math.sqrt(share * (1 - share)) * ERROR));
    }

    @ParameterizedTest
    @CsvSource({"0, -6.80, 0.288, 0.69, 0.13", "1, -6.18, 0.18, 0.81, 0.34", "2, -6.18, 0.18, 1.18, 0.21"})
    void largeScaleValuesCorrelateAsSpecified(
            int scenario, double dsMean, double dsDeviation, double asMean, double asDeviation) {
        ScenarioModel model = List.of(Scm.suburbanMacro(), Scm.urbanMacro8(), Scm.urbanMacro15())
                .get(scenario);
        double[] delay =
                Arrays.stream(sample(model, "delay_spread_s")).map(Math::log10).toArray();
        double[] angle = Arrays.stream(sample(model, "angle_spread_deg"))
                .map(Math::log10)
                .toArray();
        double[] shadowing = sample(model, "shadowing_db");
        assertGaussian(delay, dsMean, dsDeviation);
        assertGaussian(angle, asMean, asDeviation);
        assertGaussian(shadowing, 0, 8);
        assertCorrelation(delay, angle, 0.5);
        assertCorrelation(delay, shadowing, -0.6);
        assertCorrelation(angle, shadowing, -0.6);
    }

    @Test
    void onlyShadowingCorrelatesBetweenSites() {
        // Ranking would bias the sample, so this draws two sites as the layout does.
        ScenarioModel model = Scm.urbanMacro8();
        double[][] values = new double[4][DROPS];
        for (int k = 0; k < DROPS; k++) {
            Draws draws = new Draws(2, k);
            Mobile mobile = Mobile.draw(model, draws);
            for (int site = 0; site < 2; site++) {
                SiteLink link = SiteLink.draw(model, mobile, new Point(0, 3000 * site), draws);
                values[site][k] = link.shadowingDb();
                values[2 + site][k] = Math.log(link.delaySpreadSeconds());
            }
        }
        assertCorrelation(values[0], values[1], 0.5);
        assertCorrelation(values[2], values[3], 0);
        assertCorrelation(values[0], values[3], 0);
    }

    @Test
    void linkModelsShadowByTheirEnvironment() {
        assertGaussian(sample(Scm.flat().environment(Environment.URBAN_MICRO).shadowing(true), Drop::gainDb), -1, 10);
    }

    @Test
    void lineOfSightFollowsTheDistance() {
        assertShare(sample(Scm.urbanMicro().lineOfSight(Sight.RANDOM), "los"), 0.1435);
        assertShare(sample(Scm.suburbanMacro().lineOfSight(Sight.RANDOM).distanceMetres(1000), "los"), 0.64);
        assertShare(sample(Scm.urbanMacro8().lineOfSight(Sight.RANDOM).distanceMetres(100), "los"), 0.4);
        ScenarioModel seen =
                Scm.urbanMicro().lineOfSight(Sight.ALWAYS).distanceMetres(100).bsAngleDegrees(7);
        assertGaussian(sample(seen, "shadowing_db"), 0, 4);
        assertThat(seen.drop(1).lineOfSight().orElseThrow().kLinear()).isCloseTo(10, within(1e-9));
        assertThat(seen.drop(1).lineOfSight().orElseThrow().aodDegrees()).isEqualTo(7);
        assertThat(Scm.urbanMacro8()
                        .lineOfSight(Sight.ALWAYS)
                        .distanceMetres(100)
                        .drop(1)
                        .largeScale()
                        .get("k_linear"))
                .isCloseTo(Math.pow(10, 0.54), within(1e-9));
    }

    @Test
    void aCanyonSendsPathsAlongTheDirectionOfTravel() {
        assertShare(
                sample(Scm.urbanMicro().urbanCanyon(true), drop -> {
                    double across = drop.paths().stream()
                            .flatMap(path -> path.subPaths().stream())
                            .mapToDouble(ray -> Math.sin(Math.toRadians(ray.aoaDegrees() - drop.directionDegrees())))
                            .sum();
                    return Math.abs(across) < 1e-9 ? 1 : 0;
                }),
                0.9);
    }

    @Test
    void crossPolarDiscriminationIsAsSpecified() {
        Ula crossed = Ula.slanted(2, 0.5, 0, 90);
        assertGaussian(
                sample(
                        Scm.urbanMicro().ms(crossed),
                        drop -> -Decibels.of(drop.paths().get(2).vhPowerRatio())),
                8,
                8);
        assertGaussian(
                sample(Scm.urbanMacro8().bs(crossed), drop -> {
                    ChannelPath path = drop.paths().get(4);
                    return -Decibels.of(path.hvPowerRatio()) - 0.34 * Decibels.of(path.power());
                }),
                7.2,
                5.5);
    }

    @Test
    void verticalElementsGiveTheUnpolarisedChannel() {
        Rays plain = Scm.urbanMicro()
                .lineOfSight(Sight.ALWAYS)
                .bs(Ula.of(2, 4))
                .drop(3)
                .rays();
        Rays vertical = Scm.urbanMicro()
                .lineOfSight(Sight.ALWAYS)
                .bs(Ula.slanted(2, 4, 0))
                .drop(3)
                .rays();
        for (int ray = 0; ray < plain.count(); ray++) {
            assertThat(vertical.gainRe(ray, 1)).isCloseTo(plain.gainRe(ray, 1), within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 3, 10.02", "false, 4, 9.98"})
    void midPathsSplitEachPathAndSpreadItBy10Ns(boolean macro, int groups, double spreadNs) {
        ScenarioModel model = (macro ? Scm.urbanMacro8() : Scm.urbanMicro()).delayStepSeconds(0);
        ChannelPath whole = model.drop(5).paths().get(1);
        List<ChannelPath> taps = model.midPaths(true).drop(5).paths();
        assertThat(taps).hasSize(6 * groups);
        List<SubPath> rays = new ArrayList<>();
        double mean = 0;
        double square = 0;
        for (ChannelPath tap : taps.subList(groups, 2 * groups)) {
            rays.addAll(tap.subPaths());
            assertThat(tap.powerPerWeight()).isCloseTo(whole.powerPerWeight(), within(1e-15));
            double ns = (tap.delaySeconds() - whole.delaySeconds()) * 1e9;
            mean += tap.power() / whole.power() * ns;
            square += tap.power() / whole.power() * ns * ns;
        }
        assertThat(rays).containsExactlyInAnyOrderElementsOf(whole.subPaths());
        assertThat(Math.sqrt(square - mean * mean)).isCloseTo(spreadNs, within(0.005));
    }

    @Test
    void scatterersLieFurtherForLaterMacroPaths() {
        ScenarioModel macro = Scm.urbanMacro8().drift(Drifting.ANGLES);
        List<Drift> drawn = IntStream.range(0, DROPS)
                .mapToObj(k -> macro.drop(1, k).drift().orElseThrow())
                .toList();
        assertGaussian(
                drawn.stream().mapToDouble(drift -> logDistance(drift, 0)).toArray(), 2, 1);
        assertGaussian(
                drawn.stream().mapToDouble(drift -> logDistance(drift, 5)).toArray(), 4, 1);
        assertGaussian(
                sample(
                        Scm.urbanMicro().drift(Drifting.DELAYS),
                        drop -> logDistance(drop.drift().orElseThrow(), 5)),
                2,
                1);
        assertThat(macro.drop(1).toBuilder().drift(null).build())
                .isEqualTo(Scm.urbanMacro8().drop(1));
        Drop shadowed = Scm.suburbanMacro().drift(Drifting.SHADOWING).drop(1);
        Drift.Shadowing course = shadowed.drift().orElseThrow().shadowing();
        assertThat(course)
                .isEqualTo(new Drift.Shadowing(shadowed.largeScale().get("shadowing_db"), 8, 250, course.seed()));
        assertThat(shadowed.gainDb()).isEqualTo(course.initialDb() - 1);
    }

    private static double logDistance(Drift drift, int path) {
        return Math.log(drift.scattererDistancesMetres().get(path) - 10);
    }

    @Test
    void everyDropHasOneShapeAndUnitPower() {
        ScenarioModel model = Scm.urbanMacro15()
                .bs(Ula.of(2, 4).withPattern(ElementPattern.SECTOR3))
                .siteDistanceMetres(1100)
                .lineOfSight(Sight.RANDOM)
                .farScatterers(true)
                .urbanCanyon(true)
                .midPaths(true);
        for (int k = 0; k < 200; k++) {
            Drop drop = model.drop(1, k);
            assertThat(drop).isEqualTo(model.drop(1, k)).isNotEqualTo(model.drop(2, k));
            assertThat(drop.largeScale().keySet())
                    .containsExactlyElementsOf(model.drop(0).largeScale().keySet());
            assertThat(drop.largeScale().get("bs_angle_deg")).isBetween(-60.0, 60.0);
            assertThat(drop.rays().count()).isEqualTo(121);
            assertThat(drop.rays().meanPower()).isCloseTo(1, within(1e-12));
            assertThat(Math.IEEEremainder(drop.paths().get(10).delaySeconds(), 5e-9))
                    .isCloseTo(0, within(1e-18));
        }
    }
}

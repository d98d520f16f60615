package dev.rayfade.model;

import static dev.rayfade.testing.Distributions.assertFollows;
import static dev.rayfade.testing.Distributions.assertGaussian;
import static dev.rayfade.testing.Distributions.assertShare;
import static dev.rayfade.testing.Distributions.assertUniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TR 38.901 clauses 7.4 and 7.6.1. The expected values follow from its formulas. */
class NrLossTest {
    static double[] values(List<Drop> drops, String name) {
        return drops.stream().mapToDouble(drop -> drop.largeScale().get(name)).toArray();
    }

    static List<Drop> drops(ChannelModel model, int count) {
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(index -> model.drop(7, index))
                .toList();
    }

    private static NrLoss link(NrModel model, double metres) {
        return new NrLoss(model, metres, model.bsHeightMetres, model.groundHeightMetres);
    }

    @ParameterizedTest
    @CsvSource({
        "uma, 100, 83.14, 103.04, 0.3477",
        "uma, 1000, 109.41, 141.67, 0.0180",
        "umi, 100, 85.31, 104.64, 0.2310",
        "umi, 1000, 119.15, 139.89, 0.0180",
        "rma, 1000, 105.46, 130.42, 0.3716",
        "rma, 5000, 125.97, 157.42, 0.0068",
        "inh-open, 20, 65.83, 80.76, 0.8091",
        "inh-mixed, 20, 65.83, 80.76, 0.2115",
        "inf-sl, 20, 70.15, 77.06, 0.6400",
        "inf-dl, 5, 57.21, 61.71, 0.1012",
        "inf-dl, 100, 85.18, 100.88, 0",
        "inf-sh, 20, 70.62, 73.71, 0.9663",
        "inf-dh, 20, 70.62, 73.48, 0.0018"
    })
    void lossesAndSightAt3500Mhz(String name, double metres, double clearDb, double blockedDb, double probability) {
        NrLoss link = link(Nr.named(name).carrierHz(3.5e9), metres);
        assertThat(link.pathLossDb(true, 1)).isCloseTo(clearDb, within(0.006));
        assertThat(link.pathLossDb(false, 1)).isCloseTo(blockedDb, within(0.006));
        assertThat(link.sightProbability(metres)).isCloseTo(probability, within(6e-5));
    }

    @Test
    void aBlockedRuralLinkLosesAtLeastWhatAClearOneDoes() {
        // The blocked line alone gives 65 dB here.
        NrLoss link = new NrLoss(Nr.named("rma").carrierHz(3.5e9), 10, 35, 10);
        assertThat(link.pathLossDb(false, 1))
                .isEqualTo(link.pathLossDb(true, 1))
                .isGreaterThan(71);
    }

    @Test
    void theBreakpointTakesTheSpeedOfLightAs3e8() {
        // 560 m. The exact speed would give 560.39 m, and 0.005 dB less beyond it.
        double expectedDb = 28
                + 20 * Math.log10(1e6 + 23.5 * 23.5)
                + 20 * Math.log10(3.5)
                - 9 * Math.log10(560 * 560 + 23.5 * 23.5);
        assertThat(link(Nr.named("uma").carrierHz(3.5e9), 1000).pathLossDb(true, 1))
                .isCloseTo(expectedDb, within(1e-9));
    }

    @Test
    void theEnvironmentsHeightComesInStepsOfThreeMetres() {
        NrLoss high = new NrLoss(Nr.named("uma"), 300, 25, 22.5);
        Draws draws = new Draws(1, 0);
        double[] metres = DoubleStream.generate(() -> high.drawEnvironmentMetres(draws))
                .limit(5000)
                .toArray();
        assertThat(metres).containsOnly(1, 12, 15, 18, 21);
        double c = Math.pow(0.95, 1.5) * 1.25 * 27 * Math.exp(-2);
        assertShare(
                "1 m", Arrays.stream(metres).map(height -> height == 1 ? 1 : 0).toArray(), 1 / (1 + c));
    }

    @Test
    void lineOfSightIsDrawnWithItsProbability() {
        assertShare("los", values(drops(Nr.named("uma").indoorShare(0).distanceMetres(100), 3000), "los"), 0.3477);
    }

    @Test
    void walls() {
        assertThat(NrLoss.wallDb(NrRelease.V16, 3.5, false)).isCloseTo(12.70, within(0.005));
        assertThat(NrLoss.wallDb(NrRelease.V16, 3.5, true)).isCloseTo(26.85, within(0.005));
        assertThat(NrLoss.wallDb(NrRelease.V19, 3.5, true)).isCloseTo(27.50, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"uma, 0, 12.70, 4.4, 25", "umi, 1, 26.85, 6.5, 25", "rma, 0, 12.70, 4.4, 10"})
    void theWallsFiguresAreDeviationsAndTheDepthIsTheLesserOfTwo(
            String name, double high, double wallDb, double deviationDb, double deepest) {
        NrModel model = Nr.named(name).carrierHz(3.5e9).indoorShare(1);
        model.highLossShare = high;
        List<NrMobile> mobiles = IntStream.range(0, 5000)
                .mapToObj(seed -> NrMobile.draw(model, seed, new Fields(seed, new Point(3, 4)), Double.NaN, Double.NaN))
                .toList();
        assertGaussian(
                "the wall",
                mobiles.stream()
                        .mapToDouble(m -> m.penetrationDb() - 0.5 * m.depthMetres())
                        .toArray(),
                wallDb,
                deviationDb);
        assertFollows(
                "the depth",
                mobiles.stream().mapToDouble(NrMobile::depthMetres).toArray(),
                x -> 1 - Math.pow(1 - x / deepest, 2));
    }

    @Test
    void aMobileHasOneWallForAllSites() {
        NrModel model = Nr.named("uma").indoorShare(1);
        assertThat(Arrays.stream(values(NrNetwork.of(model, 1).links(1, 0, 19), "penetration_loss_db"))
                        .distinct())
                .hasSize(1);
        assertThat(values(NrNetwork.of(model.legacyWalls(true), 1).links(1, 0, 19), "penetration_loss_db"))
                .doesNotHaveDuplicates();
        assertUniform("the older form", values(drops(model, 1000), "penetration_loss_db"), 20, 32.5);
    }

    @Test
    void carsAndFloors() {
        assertGaussian("a car", values(drops(Nr.named("rma").indoorShare(0), 2000), "penetration_loss_db"), 9, 5);
        assertGaussian(
                "metallised",
                values(drops(Nr.named("rma").indoorShare(0).metallisedWindows(true), 2000), "penetration_loss_db"),
                20,
                5);
        List<Drop> town = drops(Nr.named("uma"), 4000);
        assertShare("indoors", values(town, "indoor"), 0.8);
        double[] heights = values(town, "ms_height_m");
        assertThat(heights).containsOnly(1.5, 4.5, 7.5, 10.5, 13.5, 16.5, 19.5, 22.5);
        assertShare(
                "the top floor",
                Arrays.stream(heights).map(metres -> metres == 22.5 ? 1 : 0).toArray(),
                0.8 / 5 / 8);
    }

    @Test
    void oxygenTakesMoreFromLaterClusters() {
        assertThat(NrLoss.oxygenDbPerMetre(57.5)).isCloseTo(0.01115, within(1e-12));
        assertThat(DoubleStream.of(28, 52, 68, 100).map(NrLoss::oxygenDbPerMetre))
                .containsOnly(0.0);
        NrModel model = Nr.named("umi")
                .carrierHz(60e9)
                .distanceMetres(200)
                .indoorShare(0)
                .lineOfSight(Sight.ALWAYS)
                .pathLoss(true);
        Drop dry = model.drop(1);
        Drop absorbed = model.oxygen(true).drop(1);
        assertThat(dry.gainDb() - absorbed.gainDb()).isCloseTo(0.015 * Math.hypot(200, 8.5), within(1e-9));
        assertThat(absorbed.space()).isEqualTo(dry.space());
        int whole = IntStream.range(1, 9)
                .filter(path -> dry.paths().get(path).subPaths().size() == 20)
                .max()
                .orElseThrow();
        assertThat(Decibels.of(dry.paths().get(whole).power()
                        / absorbed.paths().get(whole).power()))
                .isCloseTo(0.015 * 299_792_458 * dry.paths().get(whole).delaySeconds(), within(1e-9));
        // Without line of sight, even the first cluster has come a longer way.
        model.lineOfSight(Sight.NEVER);
        assertThat(model.drop(1).paths().get(0).power())
                .isLessThan(model.oxygen(false).drop(1).paths().get(0).power());
    }

    @Test
    void aValueOutsideItsRangeIsNamedWithTheRange() {
        Nr.names()
                .forEach(name -> assertThat(
                                NrNetwork.of(Nr.named(name), 3).link(0).warnings())
                        .as(name)
                        .isEmpty());
        Nr.names()
                .forEach(name -> assertThat(Nr.named(name).warnings()).as(name).isEmpty());
        assertThat(Nr.named("rma")
                        .carrierHz(28e9)
                        .msHeightMetres(20)
                        .streetWidthMetres(2)
                        .distanceMetres(6000)
                        .warnings())
                .containsExactly(
                        "rma holds for a carrier from 0.5 to 7 GHz, but is used at 28 GHz",
                        "rma holds for a street width from 5 to 50 m, but is used at 2 m",
                        "rma holds for a mobile height from 1 to 10 m, but is used at 20 m",
                        "rma holds for a distance from 10 to 5000 m, but is used at 6000 m");
        assertThat(Nr.named("uma").bsHeightMetres(40).warnings())
                .singleElement()
                .asString()
                .contains("height of 25 m");
        assertThat(Nr.named("inh-open").distanceMetres(200).warnings())
                .singleElement()
                .asString()
                .contains("from 1 to 150 m");
        assertThat(Nr.named("inf-sh").msHeightMetres(3).warnings())
                .singleElement()
                .asString()
                .contains("from 0 to 2 m");
        assertThat(NrNetwork.of(Nr.named("umi"), 3)
                        .mobiles(List.of(new NrNetwork.Mobile(3, 4)))
                        .link(0)
                        .warnings())
                .containsExactly("umi holds for a distance from 10 to 5000 m, but is used at 5 m");
    }

    @Test
    void dropsOfUnequalPathsArePaddedWhenSampledTogether() {
        List<Drop> drops = drops(Nr.named("uma"), 8);
        float[] all = new float[8 * 2 * 24];
        Arrays.fill(all, Float.NaN);
        try (Coefficients sampler = Coefficients.at(1000).backend("scalar").open()) {
            sampler.sample(drops, 24, 0, 1, all);
            for (int i = 0; i < 8; i++) {
                assertThat(Arrays.copyOfRange(all, 48 * i, 48 * i + 48))
                        .isEqualTo(Arrays.copyOf(sampler.sample(drops.get(i), 0, 1), 48));
            }
            assertThatThrownBy(() -> sampler.sample(drops, 0, 1, all)).hasMessageContaining("pad");
            assertThatThrownBy(() -> sampler.sample(drops, 3, 0, 1, all)).hasMessageContaining("paths to pad to");
        }
    }

    @Test
    void everyScenarioWorksAcrossItsCarriers() {
        for (String name : Nr.names()) {
            for (double hz : new double[] {0.5e9, 100e9}) {
                NrModel model = Nr.named(name).carrierHz(hz);
                assertThat(drops(model, 200)).allSatisfy(drop -> {
                    assertThat(drop.rays().meanPower()).isCloseTo(1, within(1e-9));
                    assertThat(drop.paths().size())
                            .isLessThanOrEqualTo(model.mostPaths().orElseThrow());
                });
            }
        }
    }
}

package dev.rayfade.model;

import static dev.rayfade.model.NrLossTest.values;
import static dev.rayfade.testing.Distributions.assertShare;
import static dev.rayfade.testing.Distributions.assertUniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import dev.rayfade.model.NrNetwork.Attachment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NrNetworkTest {
    @Test
    void withWrapAroundEveryCellHasTheSameNeighbours() {
        NrNetwork network = NrNetwork.of(Nr.named("uma"), 1).attachment(Attachment.LINE);
        List<double[]> distances = new ArrayList<>();
        for (NrNetwork.Site site : network.sites()) {
            network.mobiles(List.of(new NrNetwork.Mobile(site.xMetres() + 40, site.yMetres() + 30)));
            distances.add(Arrays.stream(values(network.links(1, 0, 19), "distance_m"))
                    .sorted()
                    .toArray());
        }
        assertThat(distances)
                .hasSize(19)
                .allSatisfy(metres -> assertThat(metres).containsExactly(distances.get(0), within(1e-9)));
        assertThat(distances.get(0)[18]).isBetween(1000.0, 1050.0);
        assertThat(Arrays.stream(values(network.wrapAround(false).links(1, 0, 19), "distance_m"))
                        .max()
                        .orElseThrow())
                .isGreaterThan(1900);
    }

    @ParameterizedTest
    @CsvSource({"inh-open, 12, 50, 10", "inf-sl, 18, 50, 20", "inf-sh, 18, 125, 50"})
    void aHallHasAGridOfSitesAndMobilesEverywhere(String name, int sites, double lastX, double lastY) {
        NrNetwork network =
                NrNetwork.of(Nr.named(name), 1).attachment(Attachment.LINE).spatiallyConsistent(false);
        assertThat(network.sites())
                .hasSize(sites)
                .last()
                .extracting(site -> List.of(site.xMetres(), site.yMetres()))
                .isEqualTo(List.of(lastX, lastY));
        double edge = network.model.hallMetres[0] / 2;
        assertUniform("x", values(NrLossTest.drops(network.link(0), 500), "x_m"), -edge, edge);
    }

    @Test
    void mobilesFillAllCellsButKeepTheirDistance() {
        NrNetwork network = NrNetwork.of(Nr.named("umi").indoorShare(0), 1)
                .attachment(Attachment.LINE)
                .spatiallyConsistent(false);
        List<Drop> links = NrLossTest.drops(network.link(0), 2000);
        assertThat(Arrays.stream(values(links, "distance_m")).min().orElseThrow())
                .isBetween(10.0, 11.0);
        assertShare(
                "site 18",
                Arrays.stream(values(links, "site"))
                        .map(site -> site == 18 ? 1 : 0)
                        .toArray(),
                1 / 19.0);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "12, 0", "0, 8"})
    void theCouplingLossIsThatOfTheLinksOwnRaysFromPortZero(double tiltDegrees, double downtiltDegrees) {
        Panel bs = Panel.of(4, 2)
                .withSlants(45, -45)
                .withDirectional(true)
                .withOrientation(new Panel.Orientation(0, downtiltDegrees, 0));
        Panel ms = Panel.of(2, 1).withSlants(0, 90).withOrientation(new Panel.Orientation(0, 30, 10));
        NrModel model =
                Nr.named("uma").indoorShare(0.3).bs(bs).ms(ms).pathLoss(true).shadowing(true);
        if (tiltDegrees > 0) {
            model.ports(Ports.tilted(bs, 4, 1, tiltDegrees), Ports.tilted(ms, 2, 1, -20));
        }
        int direct = 0;
        for (int mobile = 0; mobile < 6; mobile++) {
            List<Drop> links = NrNetwork.of(model, 3).links(3, mobile, 57);
            double[] powers = links.stream()
                    .mapToDouble(NrNetworkTest::powerFromAntennaZero)
                    .toArray();
            double total = Arrays.stream(powers).sum();
            assertThat(values(links, "coupling_loss_db"))
                    .isSorted()
                    .containsExactly(
                            Arrays.stream(powers).map(p -> -Decibels.of(p)).toArray(), within(1e-8));
            assertThat(values(links, "sir_db"))
                    .containsExactly(
                            Arrays.stream(powers)
                                    .map(p -> Decibels.of(p / (total - p)))
                                    .toArray(),
                            within(1e-6));
            direct += (int) links.stream()
                    .filter(link -> link.lineOfSight().isPresent())
                    .count();
        }
        assertThat(direct).isPositive();
    }

    /** The mean over four sets of phases in which every cross term cancels. */
    private static double powerFromAntennaZero(Drop drop) {
        double power = 0;
        for (int quarter = 0; quarter < 4; quarter++) {
            SubPath.PolarPhases phases = new SubPath.PolarPhases(90 * quarter, 180 * quarter, 270 * quarter);
            Rays rays = drop.toBuilder()
                    .paths(drop.paths().stream()
                            .map(path -> path.withSubPaths(path.subPaths().stream()
                                    .map(ray -> new SubPath(ray.aodDegrees(), ray.aoaDegrees(), 0, 1, phases))
                                    .toList()))
                            .toList())
                    .build()
                    .rays();
            for (int ray = 0; ray < rays.count(); ray++) {
                for (int pair = 0; pair < rays.pairs(); pair += rays.txAntennas()) {
                    power += rays.gainRe(ray, pair) * rays.gainRe(ray, pair)
                            + rays.gainIm(ray, pair) * rays.gainIm(ray, pair);
                }
            }
        }
        return power / 4 / drop.rxAntennas();
    }

    @Test
    void linksKeepTheirRelativePowersWhenTheServingOneIsNormalised() {
        NrModel model = Nr.named("umi").bs(Panel.of(1, 1).withDirectional(true));
        List<Drop> links = NrNetwork.of(model, 3).links(1, 5, 9);
        double servingDb = values(links, "coupling_loss_db")[0];
        assertThat(links.stream()
                        .mapToDouble(link -> servingDb - Decibels.of(link.rays().meanPower()))
                        .toArray())
                .containsExactly(values(links, "coupling_loss_db"), within(1e-8));
        assertThat(NrNetwork.of(model, 3).link(4).drop(1, 5)).isEqualTo(links.get(4));
    }

    @ParameterizedTest
    @CsvSource({"0.5, true, 0.990", "25, true, 0.607", "100, true, 0.135", "0.5, false, 0"})
    void neighboursShadowingIsCorrelatedOver50Metres(double metres, boolean consistent, double correlation) {
        NrModel model = Nr.named("uma").indoorShare(0).lineOfSight(Sight.NEVER);
        NrNetwork network = NrNetwork.of(model, List.of(NrNetwork.site(model, 0, 0, 1)))
                .attachment(Attachment.LINE)
                .spatiallyConsistent(consistent)
                .mobiles(List.of(
                        new NrNetwork.Mobile(200, 100), new NrNetwork.Mobile(200 + 0.6 * metres, 100 - 0.8 * metres)));
        // Each round of the list is another network.
        double[] db = values(NrLossTest.drops(network.link(0), 6000), "shadowing_db");
        double[][] mobiles = new double[2][db.length / 2];
        IntStream.range(0, db.length).forEach(i -> mobiles[i % 2][i / 2] = db[i]);
        assertThat(new PearsonsCorrelation().correlation(mobiles[0], mobiles[1]))
                .isCloseTo(correlation, within(0.005 + 4 * (1 - correlation * correlation) / Math.sqrt(3000)));
    }

    @Test
    void aPlacesLargeScaleValuesDoNotDependOnTheOtherMobiles() {
        NrNetwork.Mobile here = new NrNetwork.Mobile(120, -70, 4.5, 1, 30, 45);
        NrNetwork network = NrNetwork.of(Nr.named("uma"), 1).attachment(Attachment.LINE);
        Drop alone = network.mobiles(List.of(here)).link(0).drop(9, 0);
        Drop second = network.mobiles(List.of(new NrNetwork.Mobile(0, 99), here))
                .link(0)
                .drop(9, 1);
        for (String name : List.of("site", "los", "shadowing_db", "penetration_loss_db", "delay_spread_s", "zsa_deg")) {
            assertThat(second.largeScale().get(name))
                    .as(name)
                    .isEqualTo(alone.largeScale().get(name));
        }
        assertThat(List.of(
                        alone.speedMps(),
                        alone.directionDegrees(),
                        alone.largeScale().get("ms_height_m")))
                .containsExactly(30 / 3.6, 45.0, 4.5);
    }

    @Test
    void aFieldsUniformValuesAreUniform() {
        assertUniform(
                "a field",
                IntStream.range(0, 20_000)
                        .mapToDouble(seed -> new Fields(seed, new Point(5, 5)).uniform(0, 10))
                        .toArray(),
                0,
                1);
    }

    @Test
    void impossibleNetworksAreRefused() {
        NrModel model = Nr.named("inf-sl");
        assertThatThrownBy(() -> NrNetwork.of(model, 3)
                        .mobiles(List.of(new NrNetwork.Mobile(10, 0)))
                        .link(0)
                        .drop(1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("exactly where a base station does");
        assertThatThrownBy(() -> NrNetwork.of(model, 3).wrapAround(true)).hasMessageContaining("only the 19 sites");
        assertThatThrownBy(() -> NrNetwork.of(model, 3).link(54)).hasMessageContaining("from 0 to 53");
        assertThatThrownBy(() -> NrNetwork.of(model.distanceMetres(5), 3)).hasMessageContaining("cannot be fixed");
    }
}

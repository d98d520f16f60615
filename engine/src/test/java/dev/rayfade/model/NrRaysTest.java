package dev.rayfade.model;

import static dev.rayfade.model.NrLinkTest.link;
import static dev.rayfade.model.NrLinkTest.links;
import static dev.rayfade.model.NrLinkTest.model;
import static dev.rayfade.testing.Distributions.assertFollows;
import static dev.rayfade.testing.Distributions.assertGaussian;
import static dev.rayfade.testing.Distributions.assertShare;
import static dev.rayfade.testing.Distributions.assertUniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Space;
import dev.rayfade.channel.SubPath;
import dev.rayfade.internal.Draws;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Steps 5 to 11 of TR 38.901 clause 7.5, and clause 7.6.10. */
class NrRaysTest {
    /** Table 7.5-3. */
    private static final double[] OFFSETS = DoubleStream.of(
                    0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551)
            .flatMap(offset -> DoubleStream.of(offset, -offset))
            .toArray();

    private static final Panel.Orientation UPRIGHT = new Panel.Orientation(0, 0, 0);

    private static Drop drop(NrLink link, int sector) {
        return new NrRays(link).sector(sector, UPRIGHT).build();
    }

    private static NrClusters clusters(NrLink link) {
        return new NrClusters(link, new Draws(link.seed, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "uma, 28, nlos, 2, 15, 7, 1.6297",
        "uma, 100, nlos, 2, 15, 7, 0.25",
        "umi, 3, nlos-indoors, 5, 8, 3, 11",
        "rma, 3, los, 2, 3, 3, 3.91",
        "rma, 3, nlos, 2, 3, 3, 3.91",
        "inf-dh, 3, nlos, 5, 8, 9, 3.91"
    })
    void theTwoStrongestClustersAreSplitAndCoupledWithinTheirSets(
            String name, double ghz, String state, double asd, double asa, double zsa, double spreadNs) {
        int[][] sets = {{1, 2, 3, 4, 5, 6, 7, 8, 19, 20}, {9, 10, 11, 12, 17, 18}, {13, 14, 15, 16}};
        for (NrLink link : links(model(name, ghz, state), 100, 20)) {
            NrClusters clusters = clusters(link);
            Drop drop = drop(link, 0);
            Space space = drop.space().orElseThrow();
            double second = Arrays.stream(clusters.powers).sorted().toArray()[clusters.powers.length - 2];
            int path = 0;
            for (int n = 0; n < clusters.powers.length; n++) {
                int[][] parts = clusters.powers[n] >= second
                        ? sets
                        : new int[][] {IntStream.rangeClosed(1, 20).toArray()};
                for (int part = 0; part < parts.length; part++, path++) {
                    ChannelPath own = drop.paths().get(path);
                    assertThat(1e9 * (own.delaySeconds() - clusters.delaysSeconds[n]))
                            .isCloseTo(1.28 * part * spreadNs, within(1e-3));
                    assertThat(own.powerPerWeight()).isCloseTo(clusters.powers[n] / 20, within(1e-15));
                    assertFan(
                            own.subPaths().stream().map(SubPath::aodDegrees), clusters.aodDegrees[n], asd, parts[part]);
                    assertFan(
                            own.subPaths().stream().map(SubPath::aoaDegrees), clusters.aoaDegrees[n], asa, parts[part]);
                    assertFan(space.zoaDegrees().get(path).stream(), clusters.zoaDegrees[n], zsa, parts[part]);
                    assertFan(
                            space.zodDegrees().get(path).stream(),
                            clusters.zodDegrees[n],
                            0.375 * Math.pow(10, link.meanLogZsd),
                            parts[part]);
                }
            }
            assertThat(drop.paths()).hasSize(path).hasSize(clusters.powers.length + 4);
        }
    }

    /** Cosines are blind to wrapping and folding. */
    private static void assertFan(Stream<Double> degrees, double mean, double spread, int[] rays) {
        assertThat(degrees.mapToDouble(angle -> Math.cos(Math.toRadians(angle)))
                        .sorted()
                        .toArray())
                .containsExactly(
                        Arrays.stream(rays)
                                .mapToDouble(m -> Math.cos(Math.toRadians(mean + spread * OFFSETS[m - 1])))
                                .sorted()
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void raysAreCoupledAtRandom() {
        double[] together = links(model("uma", 6, "nlos"), 100, 1000).stream()
                .mapToDouble(link -> {
                    Drop drop = drop(link, 0);
                    int path = IntStream.range(0, 7)
                            .filter(p -> drop.paths().get(p).subPaths().size() == 20)
                            .findFirst()
                            .orElseThrow();
                    List<Double> zod = drop.space().orElseThrow().zodDegrees().get(path);
                    List<Double> zoa = drop.space().orElseThrow().zoaDegrees().get(path);
                    return zod.indexOf(Collections.max(zod)) == zoa.indexOf(Collections.max(zoa)) ? 1 : 0;
                })
                .toArray();
        assertShare("the outermost rays meet", together, 1 / 20.0);
    }

    @Test
    void weakClustersGoByTheStrongestScatteredOneAndTheRestKeepTheirPower() {
        List<NrLink> links = links(model("inf-sl", 3.5, "los"), 10, 500);
        double leastOverDirect = 1;
        for (NrLink link : links) {
            double[] powers = clusters(link).powers;
            double strongest = Arrays.stream(powers).max().orElseThrow();
            assertThat(Arrays.stream(powers).skip(1)).allMatch(power -> power >= strongest * Math.pow(10, -2.5));
            assertThat(Arrays.stream(powers).sum()).isBetween(0.97, powers.length < 25 ? 1 - 1e-9 : 1 + 1e-12);
            leastOverDirect = Math.min(leastOverDirect, powers[powers.length - 1] / link.kLinear());
        }
        assertThat(links.stream()
                        .mapToInt(link -> clusters(link).powers.length)
                        .min()
                        .orElseThrow())
                .isLessThan(22);
        assertThat(leastOverDirect).isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"nlos, 2.3, 20", "los, 2.5, 12"})
    void delaysAreExponentialAndStretchedByTheRiceFactor(String state, double ratio, int clusters) {
        // The gap after the first of N exponentials is exponential with the mean 1/(N − 1).
        double[] gaps = links(model("uma", 6, state), 100, 5000).stream()
                .mapToDouble(link -> {
                    double k = link.kDb;
                    double divisor = Double.isNaN(k) ? 1 : 0.7705 - 0.0433 * k + 0.0002 * k * k + 0.000017 * k * k * k;
                    return clusters(link).delaysSeconds[1] * divisor / (ratio * link.delaySpreadSeconds);
                })
                .toArray();
        assertFollows("the first gap", gaps, gap -> 1 - Math.exp(-(clusters - 1) * gap));
    }

    @Test
    void theStrongestClusterLiesNearTheStraightLine() {
        List<NrLink> links = links(model("umi", 6, "nlos-indoors"), 100, 3000);
        double[][] deviates = new double[3][links.size()];
        for (int i = 0; i < links.size(); i++) {
            NrLink link = links.get(i);
            NrClusters clusters = clusters(link);
            int n = IntStream.range(0, clusters.powers.length)
                    .boxed()
                    .max(Comparator.comparingDouble(c -> clusters.powers[c]))
                    .orElseThrow();
            deviates[0][i] = (clusters.aoaDegrees[n] - 220) / link.asaDegrees;
            deviates[1][i] = (clusters.zoaDegrees[n] - 90) / link.zsaDegrees;
            deviates[2][i] = (clusters.zodDegrees[n] - (90 + 4.8585 - 1.9953)) / link.zsdDegrees;
        }
        Stream.of(deviates).forEach(values -> assertGaussian("an angle", values, 0, 1 / 7.0));
    }

    @Test
    void theDirectRayFollowsTheStraightLineAndLags() {
        NrLink link = link(model("uma", 2.99792458, "los"), 1, Math.sqrt(100.025 * 100.025 - 23.5 * 23.5), 1.5);
        Drop drop = drop(link, 0);
        LineOfSight direct = drop.lineOfSight().orElseThrow();
        // 1000¼ wavelengths.
        assertThat(direct.phaseDegrees()).isCloseTo(-90, within(1e-6));
        assertThat(new double[] {
                    direct.aodDegrees(),
                    direct.aoaDegrees(),
                    drop.paths().get(0).delaySeconds()
                })
                .containsExactly(40, -140, 0);
        assertThat(drop.space().orElseThrow().directZodDegrees())
                .isCloseTo(90 + Math.toDegrees(Math.asin(23.5 / 100.025)), within(1e-9));
        assertThat(clusters(link).aodDegrees[0]).isCloseTo(40, within(1e-9));
        assertThat(drop(link(model("uma", 3, "los-indoors"), 1, 100, 1.5), 0).lineOfSight())
                .isEmpty();
    }

    @Test
    void eachRayHasItsOwnCrossPolarRatioAndEachSectorItsOwnPhases() {
        List<NrLink> links = links(model("umi", 6, "nlos"), 100, 20);
        assertGaussian(
                "XPR",
                links.stream()
                        .flatMap(link -> drop(link, 0).crossPolarRatios().orElseThrow().stream())
                        .flatMap(List::stream)
                        .mapToDouble(ratio -> -Decibels.of(ratio))
                        .toArray(),
                8,
                3);
        Drop first = drop(links.get(0), 0);
        Drop second = drop(links.get(0), 1);
        assertThat(second.space()).isEqualTo(first.space());
        assertThat(second.crossPolarRatios()).isEqualTo(first.crossPolarRatios());
        double[] one = phases(first);
        double[] other = phases(second);
        assertUniform("a phase", one, 0, 360);
        assertUniform(
                "the sectors' difference",
                IntStream.range(0, one.length)
                        .mapToDouble(i -> (one[i] - other[i] + 360) % 360)
                        .toArray(),
                0,
                360);
    }

    private static double[] phases(Drop drop) {
        return drop.paths().stream()
                .flatMap(path -> path.subPaths().stream())
                .flatMapToDouble(ray -> DoubleStream.of(
                        ray.phaseDegrees(),
                        ray.polarPhases().vhDegrees(),
                        ray.polarPhases().hvDegrees(),
                        ray.polarPhases().hhDegrees()))
                .toArray();
    }

    @Test
    void aRaysCrossPolarRatioScalesItsCrossPolarGain() {
        Drop drop = model("uma", 6, "nlos").ms(Panel.of(1, 1).withSlants(0, 90)).drop(1);
        Rays rays = drop.rays();
        double[] ratios = drop.crossPolarRatios().orElseThrow().stream()
                .flatMap(List::stream)
                .mapToDouble(x -> x)
                .toArray();
        for (int ray = 0; ray < rays.count(); ray++) {
            double amplitudes = Math.hypot(rays.gainRe(ray, 1), rays.gainIm(ray, 1))
                    / Math.hypot(rays.gainRe(ray, 0), rays.gainIm(ray, 0));
            assertThat(amplitudes * amplitudes).isCloseTo(ratios[ray], within(1e-9));
        }
    }

    @Test
    void someRaysScatterersMoveAndBothEndsShiftEveryRay() {
        NrModel model = model("uma", 2.99792458, "los")
                .speedKmh(36)
                .directionDegrees(0)
                .mobility(new DualMobility(72, 90, 18, 0.2));
        double[] speeds = NrLossTest.drops(model, 30).stream()
                .flatMap(drop -> drop.mobility().orElseThrow().scattererSpeedsMps().stream())
                .flatMap(List::stream)
                .mapToDouble(mps -> mps)
                .toArray();
        assertShare("moving", Arrays.stream(speeds).map(mps -> mps == 0 ? 0 : 1).toArray(), 0.2);
        assertUniform(
                "their speeds", Arrays.stream(speeds).filter(mps -> mps != 0).toArray(), -5, 5);

        Drop drop = model.drop(1);
        Space space = drop.space().orElseThrow();
        Rays rays = drop.rays();
        for (int path = 0; path < rays.paths(); path++) {
            List<SubPath> own = drop.paths().get(path).subPaths();
            for (int m = 0; m < own.size(); m++) {
                double mps = closingMps(
                                own.get(m).aodDegrees(),
                                space.zodDegrees().get(path).get(m),
                                own.get(m).aoaDegrees(),
                                space.zoaDegrees().get(path).get(m))
                        + 2
                                * drop.mobility()
                                        .orElseThrow()
                                        .scattererSpeedsMps()
                                        .get(path)
                                        .get(m);
                assertThat(rays.dopplerHz(rays.firstRay(path) + m)).isCloseTo(10 * mps, within(1e-9));
            }
        }
        LineOfSight direct = drop.lineOfSight().orElseThrow();
        assertThat(rays.dopplerHz(rays.firstRay(1) - 1))
                .isCloseTo(
                        10
                                * closingMps(
                                        direct.aodDegrees(),
                                        space.directZodDegrees(),
                                        direct.aoaDegrees(),
                                        space.directZoaDegrees()),
                        within(1e-9));
        assertThat(drop.maxDopplerHz()).isBetween(Math.max(rays.maxDopplerHz(), 380), 400.0);
    }

    private static double closingMps(double aod, double zod, double aoa, double zoa) {
        return 10 * Math.sin(Math.toRadians(zoa)) * Math.cos(Math.toRadians(aoa))
                + 20 * Math.sin(Math.toRadians(zod)) * Math.sin(Math.toRadians(aod));
    }
}

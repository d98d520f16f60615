package dev.rayfade.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.SubPath;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HexLayoutTest {
    private static double value(Drop drop, String key) {
        return drop.largeScale().get(key);
    }

    @ParameterizedTest
    @CsvSource({"3, 9, 13", "6, 13, 16"})
    void linksAreRankedAndKeepTheirRelativePowers(int sectors, int count, double antennasDb) {
        HexLayout relative = HexLayout.of(Scm.urbanMacro8(), sectors);
        HexLayout absolute = HexLayout.of(Scm.urbanMacro8().pathLoss(true).shadowing(true), sectors);
        for (int mobile = 0; mobile < 30; mobile++) {
            List<Drop> links = relative.links(1, mobile);
            List<Drop> physical = absolute.links(1, mobile);
            assertThat(links).hasSize(count);
            assertThat(links.get(0).rays().meanPower()).isCloseTo(1, within(1e-12));
            double previousDb = Double.POSITIVE_INFINITY;
            for (int rank = 0; rank < count; rank++) {
                Drop link = physical.get(rank);
                assertThat(relative.link(rank).drop(1, mobile)).isEqualTo(links.get(rank));
                assertThat(link.gainDb())
                        .isCloseTo(
                                antennasDb - value(link, "path_loss_db") + value(link, "shadowing_db"), within(1e-9));
                assertThat(links.get(rank).gainDb() - links.get(0).gainDb())
                        .isCloseTo(link.gainDb() - physical.get(0).gainDb(), within(1e-9));
                double db = link.gainDb() + link.bs().pattern().gainDb(value(link, "bs_angle_deg"));
                assertThat(db).isLessThanOrEqualTo(previousDb);
                previousDb = db;
            }
        }
    }

    @Test
    void withoutShadowingTheFacingSectorOfTheCentreServes() {
        ChannelModel serving =
                HexLayout.of(Scm.urbanMicro().shadowingDeviationDb(0), 3).link(0);
        int central = 0;
        for (int mobile = 0; mobile < 200; mobile++) {
            Drop link = serving.drop(1, mobile);
            if (Math.hypot(value(link, "x_m"), value(link, "y_m")) < 250) {
                central++;
                double azimuth = Math.toDegrees(Math.atan2(value(link, "y_m"), value(link, "x_m")));
                assertThat(value(link, "site")).isZero();
                assertThat(value(link, "bs_angle_deg"))
                        .isBetween(-60.0, 60.0)
                        .isCloseTo(Math.IEEEremainder(azimuth - 30 - 120 * value(link, "sector"), 360), within(1e-9));
            }
        }
        assertThat(central).isGreaterThan(30);
    }

    @Test
    void sectorsOfASiteShareAllButTheirAngleAndPhases() {
        HexLayout layout = HexLayout.of(Scm.urbanMacro8().farScatterers(true), 3);
        Map<Double, List<Drop>> sites = IntStream.range(0, 57)
                .mapToObj(rank -> layout.link(rank).drop(4))
                .collect(Collectors.groupingBy(link -> value(link, "site")));
        assertThat(sites).hasSize(19);
        double squares = 0;
        for (List<Drop> site : sites.values()) {
            SubPath a = site.get(0).paths().get(5).subPaths().get(7);
            SubPath b = site.get(1).paths().get(5).subPaths().get(7);
            assertThat(b.aoaDegrees()).isEqualTo(a.aoaDegrees());
            assertThat(Math.abs(Math.IEEEremainder(a.aodDegrees() - b.aodDegrees(), 360)))
                    .isCloseTo(120, within(1e-9));
            assertThat(b.phaseDegrees()).isNotEqualTo(a.phaseDegrees());
            squares += Math.pow(value(site.get(0), "distance_m"), 2);
        }
        // Six sites each at D, √3 D and 2 D, whose centroid is the origin.
        assertThat(squares)
                .isCloseTo(48 * 9e6 + 19 * Math.pow(value(sites.get(0.0).get(0), "distance_m"), 2), within(1e-3));
    }
}

package dev.rayfade.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.model.Cdl;
import dev.rayfade.model.CdlModel;
import dev.rayfade.model.Scm;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PortsTest {
    private static final Panel BS = new Panel(
            new Panel.Grid(4, 2, 0.7, 0.5),
            new Panel.Grid(1, 2, 0, 2.5),
            List.of(45.0, -45.0),
            true,
            new Panel.Orientation(20, 5, 3));
    private static final Panel MS = Panel.of(1, 2).withSlants(0, 90).withOrientation(new Panel.Orientation(170, 40, 0));

    private static Ports random(int ports, int elements) {
        return Ports.ofMatrix(
                ports, new Random(ports).doubles(2L * ports * elements, -1, 1).toArray());
    }

    private static Complex weight(Ports ports, int port, int element) {
        if (ports == null) {
            return new Complex(port == element ? 1 : 0);
        }
        Ports.Port own = ports.ports().get(port);
        int at = own.elements().indexOf(element);
        return at < 0
                ? Complex.ZERO
                : new Complex(own.weights().get(2 * at), own.weights().get(2 * at + 1));
    }

    static Stream<Arguments> ports() {
        return Stream.of(
                Arguments.of(Ports.tilted(BS, 2, 1, 12), null),
                Arguments.of(null, random(2, 4)),
                Arguments.of(random(3, 32), random(1, 4)));
    }

    @ParameterizedTest
    @MethodSource("ports")
    void aPortsGainIsTheWeightedSumOfItsElements(Ports bs, Ports ms) {
        Drop elements = Cdl.named("cdl-d").bs(BS).ms(MS).normalised(false).drop(1);
        Drop ported = elements.toBuilder().ports(bs, ms).build();
        Rays all = elements.rays();
        Rays few = ported.rays();
        Rays up = ported.reciprocal().rays();
        // Ray 20 is the direct one.
        for (int ray = 0; ray < 45; ray += 5) {
            for (int pair = 0; pair < few.pairs(); pair++) {
                int u = pair / few.txAntennas();
                int s = pair % few.txAntennas();
                Complex sum = Complex.ZERO;
                for (int each = 0; each < all.pairs(); each++) {
                    sum = sum.add(new Complex(all.gainRe(ray, each), all.gainIm(ray, each))
                            .multiply(weight(ms, u, each / 32))
                            .multiply(weight(bs, s, each % 32)));
                }
                assertThat(sum.subtract(new Complex(few.gainRe(ray, pair), few.gainIm(ray, pair)))
                                .abs())
                        .isLessThan(1e-12);
                assertThat(up.gainIm(ray, s * few.rxAntennas() + u)).isEqualTo(few.gainIm(ray, pair));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("ports")
    void normalisingGivesThePortsUnitMeanPower(Ports bs, Ports ms) {
        CdlModel model = Cdl.named("cdl-d").kFactorDb(0).bs(BS).ms(MS).ports(bs, ms);
        assertThat(IntStream.range(0, 200)
                        .mapToDouble(seed -> model.drop(seed).rays().meanPower())
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.01));
    }

    @Test
    void aTiltedColumnHasItsArrayGainBelowTheHorizon() {
        Panel column = Panel.of(10, 1);
        List<Double> gains = new ArrayList<>();
        for (double zenith : new double[] {102, 78}) {
            gains.add(Drop.builder()
                    .paths(List.of(new ChannelPath(0, 1, List.of(new SubPath(0, 0, 0)))))
                    .space(new Space(
                            column, Panel.of(1, 1), 90, List.of(List.of(zenith)), List.of(List.of(90.0)), 90, 90))
                    .ports(Ports.tilted(column, 10, 1, 12), null)
                    .build()
                    .rays()
                    .meanPower());
        }
        assertThat(gains.get(0)).isCloseTo(10, within(1e-9));
        assertThat(gains.get(1)).isLessThan(0.1);
    }

    @Test
    void blocksAreNumberedAsElementsAre() {
        assertThat(Ports.tilted(BS, 2, 2, 0).ports())
                .hasSize(8)
                .map(Ports.Port::elements)
                .startsWith(List.of(0, 1, 4, 5), List.of(2, 3, 6, 7), List.of(8, 9, 12, 13));
        assertThatThrownBy(() -> Ports.tilted(BS, 3, 1, 0)).hasMessageContaining("do not tile a panel of 4 rows");
        assertThatThrownBy(() -> Cdl.named("cdl-a").ports(random(1, 2), null).drop(1))
                .hasMessageContaining("port's element must be from 0 to 0");
        assertThatThrownBy(() ->
                        Scm.vehA().drop(1).toBuilder().ports(random(1, 1), null).build())
                .hasMessageContaining("only a three-dimensional");
    }

    @Test
    void theQuickFieldsAreTheExactOnes() {
        Random random = new Random(1);
        Directions rays = new Directions(
                random.doubles(500, 0, 180).toArray(),
                random.doubles(500, -180, 180).toArray());
        for (Panel panel : List.of(BS, MS, BS.withOrientation(new Panel.Orientation(270, 0, 0)))) {
            PanelView quick = new PanelView(panel, null, rays, true);
            PanelView exact = new PanelView(panel, null, rays, false);
            for (int kind = 0; kind < 2; kind++) {
                assertThat(quick.theta[kind]).containsExactly(exact.theta[kind], within(1e-12));
                assertThat(quick.phi[kind]).containsExactly(exact.phi[kind], within(1e-12));
            }
        }
    }
}

package dev.rayfade.lab.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.lab.MissingFontsException;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Require;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class InspectionTest {
    @Test
    void isotropicScatteringFollowsClarke() {
        Drop drop = Scm.flat().speedKmh(120).drop(1);
        Inspection inspection = Inspection.of(drop);
        // J0 falls to 0.5 at 1.521144, and the RMS Doppler spread is 211.26 Hz over √2.
        assertThat(inspection.coherenceSeconds(0.5) * 2 * Math.PI * drop.maxDopplerHz())
                .isCloseTo(1.521144, within(1e-5));
        assertThat(inspection.text())
                .containsPattern("Doppler spread +149.4 Hz")
                .containsPattern("bandwidth at 0.5 +not reached");
    }

    @Test
    void twoEqualPathsCorrelateAsACosine() {
        Inspection inspection = Inspection.of(
                Scm.custom(new double[] {0, 1e-6}, new double[2]).speedKmh(0).drop(0));
        assertThat(inspection.coherenceHz(0.5)).isCloseTo(1e6 / 3, within(1.0));
        assertThat(inspection.text())
                .containsPattern("Delay spread +500 ns")
                .containsPattern("time at 0.5 +not reached");
    }

    @Test
    void responseHasItsNullWhereTwoPathsCancel() {
        // 1 + j exp(j 2π t) exp(−j 2π f τ) is 0 at f = −1/(4τ) when t = 0, and at f = 0 when t = 1/4.
        Rays rays = Rays.builder(1, 1, 2)
                .path(0)
                .ray(0, 1, 0)
                .path(1e-6)
                .ray(1, 0, 1)
                .build();
        List<double[]> db = Inspection.of(rays).seconds(1).overTime(4, h ->
                new double[] {h.powerDb(-250e3, 0), h.powerDb(250e3, 0), h.powerDb(0, 0)});
        assertThat(db.get(0)[0]).isLessThan(-100);
        assertThat(db.get(0)[1]).isCloseTo(3.0103, within(1e-4));
        assertThat(db.get(1)[2]).isLessThan(-100);
    }

    @Test
    void capacityOfFixedMatrices() {
        Rays orthogonal =
                Rays.builder(2, 2, 1).path(0).ray(0, 3, 0, 0, 3, 0, 3, 3, 0).build();
        assertThat(StatUtils.mean(Inspection.of(orthogonal).capacities())).isCloseTo(2 * log2(11), within(1e-5));
        Drop rankOne = Scm.flat().rays(1).bs(Ula.of(2, 0.5)).ms(Ula.of(3, 0.5)).drop(0);
        assertThat(StatUtils.mean(Inspection.of(rankOne).snrDb(20).capacities()))
                .isCloseTo(log2(301), within(1e-4));
    }

    @Test
    void meanCapacityIsRayleighs() {
        // log2(e) exp(1/10) E1(1/10) = 2.9065. One time has a deviation of 1.3, and there are 4000.
        double mean = IntStream.range(0, 10)
                .mapToDouble(seed ->
                        StatUtils.mean(Inspection.of(Scm.flat().rays(101).drop(seed))
                                .seconds(1000)
                                .capacities()))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(2.9065, within(4 * 1.3 / Math.sqrt(4000)));
    }

    @Test
    void aChannelWithoutAnglesHasTextAndAPicture() {
        Inspection inspection = Inspection.of(Scm.vehA().drop(0).rays());
        assertThat(inspection.text()).containsPattern("as received +370.4 ns").doesNotContain("Angle");
        try {
            assertThat(inspection.png("rays")).startsWith(0x89, 'P', 'N', 'G');
        } catch (MissingFontsException e) {
            Require.that(false, "there are no fonts for the picture");
        }
    }

    @Test
    void theRaysOfADriftingDropAreInspectedAsItIs() {
        Drop drop = Scm.pedA().speedKmh(120).drift(Drifting.values()).drop(0);
        assertThat(Inspection.of(drop.rays()).text())
                .isEqualTo(Inspection.of(drop).text())
                .contains("follow the drift");
        // The drop's angles are those of another time.
        assertThat(Inspection.of(drop.rays().advancedBy(1)).text())
                .contains("follow the drift")
                .doesNotContain("Angle");
    }

    @Test
    void refusesASilentChannel() {
        assertThatThrownBy(() ->
                        Inspection.of(Rays.builder(1, 1, 1).path(0).ray(0, 0, 0).build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no power");
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }

    @Test
    void theResponseFollowsADriftingDelay() {
        // The mobile drives straight away from its one scatterer, so after 30 m the path is 100.07 ns longer.
        Drop drop = Scm.custom(new double[1], new double[1])
                .rays(1)
                .aoaDegrees(0)
                .directionDegrees(180)
                .speedKmh(108)
                .drift(Drifting.DELAYS)
                .drop(0);
        double[] later = Inspection.of(drop)
                .seconds(2)
                .overTime(2, h -> {
                    double[] centre = h.at(0, 1);
                    double[] above = h.at(1e6, 1);
                    return new double[] {
                        new Complex(above[0], above[1])
                                .divide(new Complex(centre[0], centre[1]))
                                .getArgument()
                    };
                })
                .get(1);
        assertThat(later[0] / (-2 * Math.PI * 1e6)).isCloseTo(100.07e-9, within(0.01e-9));
    }
}

package dev.rayfade.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Space;
import dev.rayfade.channel.SubPath;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TR 38.901 clause 7.7.5.1. The expected values follow from its tables. */
class CdlAnglesTest {
    /** Returns the mean and annex A's spread over all rays. */
    private static double[] meanAndSpread(Drop drop, CdlAngle angle) {
        Space space = drop.space().orElseThrow();
        LineOfSight los = drop.lineOfSight().orElse(new LineOfSight(0, 0, 0, 0));
        Complex sum = phasor(direct(drop, angle)).multiply(los.kLinear());
        for (int path = 0; path < drop.paths().size(); path++) {
            for (int m = 0; m < 20; m++) {
                SubPath ray = drop.paths().get(path).subPaths().get(m);
                double degrees = pick(
                        angle,
                        ray.aodDegrees(),
                        ray.aoaDegrees(),
                        space.zodDegrees().get(path).get(m),
                        space.zoaDegrees().get(path).get(m));
                sum = sum.add(phasor(degrees).multiply(drop.paths().get(path).power() / 20));
            }
        }
        return new double[] {
            Math.toDegrees(sum.getArgument()), Math.toDegrees(Math.sqrt(-2 * Math.log(sum.abs() / (1 + los.kLinear()))))
        };
    }

    private static double direct(Drop drop, CdlAngle angle) {
        Space space = drop.space().orElseThrow();
        LineOfSight los = drop.lineOfSight().orElse(new LineOfSight(0, 0, 0, 0));
        return pick(angle, los.aodDegrees(), los.aoaDegrees(), space.directZodDegrees(), space.directZoaDegrees());
    }

    private static double pick(CdlAngle angle, double... degrees) {
        return degrees[List.of(CdlAngle.values()).indexOf(angle)];
    }

    private static Complex phasor(double degrees) {
        return new Complex(0, Math.toRadians(degrees)).exp();
    }

    @Test
    void theRatioOfV16MissesSlightly() {
        assertThat(meanAndSpread(Cdl.named("cdl-c").drop(1), CdlAngle.AOD))
                .containsExactly(new double[] {-19.68, 37.40}, within(0.006));
        double[] scaled = meanAndSpread(
                Cdl.named("cdl-c").angleSpreadDegrees(CdlAngle.AOD, 10).drop(1), CdlAngle.AOD);
        assertThat(scaled[1]).isCloseTo(10.42, within(0.006));
        assertThat(Math.abs(scaled[0] + 19.68)).isCloseTo(0.76, within(0.011));
    }

    @ParameterizedTest
    @CsvSource({"AOD, 5, 0.3231", "ZOD, 1, 0.4477", "ZOA, 5, 4.327"})
    void v19SolvesForTheFactorOfItsTable(CdlAngle angle, double spreadDegrees, double factor) {
        Drop plain = Cdl.named("cdl-d").drop(1);
        Drop scaled = Cdl.named("cdl-d")
                .angleSpreadDegrees(angle, spreadDegrees)
                .release(NrRelease.V19)
                .drop(1);
        double mean = meanAndSpread(plain, angle)[0];
        assertThat((direct(scaled, angle) - mean) / (direct(plain, angle) - mean))
                .isCloseTo(factor, withinPercentage(0.02));
    }

    @Test
    void aMeanTurnsAllRaysAndFollowsALaterKFactor() {
        Drop turned = Cdl.named("cdl-e")
                .meanAngleDegrees(CdlAngle.AOA, 30)
                .kFactorDb(0)
                .drop(1);
        double spread = meanAndSpread(Cdl.named("cdl-e").kFactorDb(0).drop(1), CdlAngle.AOA)[1];
        assertThat(meanAndSpread(turned, CdlAngle.AOA)).containsExactly(new double[] {30, spread}, within(1e-9));
    }

    @Test
    void zenithsAreClippedAndAnUnreachableSpreadIsRefused() {
        assertThat(
                        Cdl.named("cdl-c")
                                .angleSpreadDegrees(CdlAngle.ZOD, 90)
                                .drop(1)
                                .space()
                                .orElseThrow()
                                .zodDegrees()
                                .stream()
                                .flatMap(List::stream))
                .contains(180.0);
        assertThatThrownBy(() -> Cdl.named("cdl-d").release(NrRelease.V19).angleSpreadDegrees(CdlAngle.ZOA, 179))
                .hasMessageContaining("no scaling gives");
    }
}

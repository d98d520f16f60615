package dev.rayfade.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Ula;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathLossTest {
    private static PathLoss standard(PathLossModel model, Environment environment, double carrierHz) {
        return new PathLoss(model, environment, carrierHz, environment.bsHeightMetres(), 1.5);
    }

    /** The straight lines of TR 25.996 clause 5.2, with Hata's unrounded, and of SCME. */
    @ParameterizedTest
    @CsvSource({
        "COST231, SUBURBAN_MACRO, 1.9e9, false, 31.48, 35.04, 8",
        "COST231, URBAN_MACRO, 1.9e9, false, 34.48, 35.04, 8",
        "COST231, URBAN_MICRO, 1.9e9, false, 34.53, 38, 10",
        "COST231, URBAN_MICRO, 1.9e9, true, 30.18, 26, 4",
        "SCME, SUBURBAN_MACRO, 2e9, false, 31.5, 35, 8",
        "SCME, URBAN_MACRO, 5.2e9, false, 42.5, 35, 8",
        "SCME, URBAN_MICRO, 5.2e9, false, 42.53, 38, 10",
        "SCME, URBAN_MACRO, 5.2e9, true, 38.18, 26, 4",
        "SCME_SHORT_RANGE, SUBURBAN_MACRO, 2e9, false, 7.17, 38, 10",
        "SCME_SHORT_RANGE, URBAN_MACRO, 2e9, false, 11.14, 38, 10",
        "SCME_SHORT_RANGE, URBAN_MICRO, 5e9, false, 39.81, 40.5, 10"
    })
    void matchesThePublishedLines(
            PathLossModel model,
            Environment environment,
            double hz,
            boolean los,
            double atOneMetre,
            double slope,
            double deviation) {
        PathLoss loss = standard(model, environment, hz);
        for (double metres : new double[] {35, 300, 2000}) {
            assertThat(loss.lossDb(metres, los)).isCloseTo(atOneMetre + slope * Math.log10(metres), within(0.015));
            assertThat(loss.warnings(metres, los)).isEmpty();
        }
        assertThat(loss.shadowingDeviationDb(los)).isEqualTo(deviation);
    }

    @Test
    void followsTheCarrierAndTheHeights() {
        assertThat(standard(PathLossModel.COST231, Environment.URBAN_MICRO, 925e6)
                        .lossDb(100, false))
                .isCloseTo(-55.9 + 76 + 26 * Math.log10(925), within(0.015));
        // COST 231's own form: 46.3 + 33.9 log f − 13.82 log hb − a(hm) + (44.9 − 6.55 log hb) log d + 3.
        double logF = Math.log10(1600);
        double mobileDb = (1.1 * logF - 0.7) * 4 - (1.56 * logF - 0.8);
        assertThat(new PathLoss(PathLossModel.COST231, Environment.URBAN_MACRO, 1.6e9, 100, 4).lossDb(10_000, false))
                .isCloseTo(46.3 + 33.9 * logF - 27.64 - mobileDb + 31.8 + 3, within(1e-9));
        // At 1 km the mast's terms are −18 log(1 + Δh) above the roofs and 0.8 dB a metre below them.
        double atRoofs =
                new PathLoss(PathLossModel.COST231, Environment.URBAN_MICRO, 1.9e9, 12, 1.5).lossDb(1000, false);
        assertThat(new PathLoss(PathLossModel.COST231, Environment.URBAN_MICRO, 1.9e9, 21, 1.5).lossDb(1000, false))
                .isCloseTo(atRoofs - 18, within(1e-9));
        assertThat(new PathLoss(PathLossModel.COST231, Environment.URBAN_MICRO, 1.9e9, 7, 1.5).lossDb(1000, false))
                .isCloseTo(atRoofs + 4, within(1e-9));
    }

    @Test
    void setsThePowerOfEveryKindOfModel() {
        for (ScmModel<?> model : List.of(Scm.vehA().aodDegrees(0).bsSpreadDegrees(0), Scm.urbanMacro15())) {
            model.distanceMetres(1000).pathLoss(true);
            assertThat(Decibels.of(model.drop(1).rays().meanPower())).isCloseTo(-139.60 - 1, within(0.01));
            Drop shadowed = model.shadowing(true)
                    .bs(Ula.of(1, 0).withPattern(ElementPattern.SECTOR3))
                    .drop(1);
            assertThat(shadowed.gainDb())
                    .isCloseTo(13 - 139.60 + shadowed.largeScale().get("shadowing_db"), within(0.01));
        }
    }

    @Test
    void warnsOutsideTheRangeAndRefusesTheAbsurd() {
        assertThat(Scm.urbanMicro().lineOfSight(Sight.RANDOM).pathLoss(true).warnings())
                .isEmpty();
        assertThat(Scm.urbanMicro().carrierHz(3.5e9).warnings()).isEmpty();
        assertThat(Scm.pedA()
                        .pathLoss(true)
                        .carrierHz(2.6e9)
                        .bsHeightMetres(10)
                        .distanceMetres(30_000)
                        .warnings())
                .hasSize(3)
                .contains("COST 231 Hata path loss holds for carriers from 1500 to 2000 MHz, not 2600 MHz");
        assertThatThrownBy(() -> Scm.urbanMicro().pathLoss(true).carrierHz(60e9).warnings())
                .hasMessageContaining("60000 MHz");
        assertThatThrownBy(() -> Scm.urbanMicro().msHeightMetres(12).drop(1)).hasMessageContaining("below the roofs");
    }

    /** COST 231's own terms, for a mast 5 m below the roofs at 925 MHz, where k_f is −4. */
    @ParameterizedTest
    @CsvSource({"0.1, 54.8", "0.5, 58", "2, 58"})
    void belowTheRoofsFollowsWalfischIkegami(double km, double ka) {
        double logF = Math.log10(925);
        double freeSpace = 32.4 + 20 * Math.log10(km) + 20 * logF;
        double roofToStreet = -16.9 - 10 * Math.log10(25) + 10 * logF + 20 * Math.log10(10.5) + 0.62;
        double screens = ka + 24.25 * Math.log10(km) - 4 * logF - 9 * Math.log10(50);
        assertThat(new PathLoss(PathLossModel.COST231, Environment.URBAN_MICRO, 925e6, 7, 1.5).lossDb(1000 * km, false))
                .isCloseTo(freeSpace + roofToStreet + screens, within(1e-9));
    }

    @Test
    void drawingRefusesAnAbsurdLossOnlyWhereItCounts() {
        for (ScmModel<?> model : List.of(Scm.flat(), Scm.urbanMacro8())) {
            model.distanceMetres(1e6).shadowing(true);
            assertThat(model.drop(1).largeScale().get("path_loss_db")).isCloseTo(34.48 + 6 * 35.04, within(0.02));
            assertThatThrownBy(() -> model.pathLoss(true).drop(1)).hasMessageContaining("a path loss of 245 dB");
        }
    }
}

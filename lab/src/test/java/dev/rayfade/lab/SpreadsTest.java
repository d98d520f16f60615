package dev.rayfade.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.channel.Drop;
import dev.rayfade.model.Scm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadsTest {
    @ParameterizedTest
    @CsvSource({"0", "170", "-900"})
    void angleSpreadIsTheSameAcrossTheSeam(double turn) {
        Drop drop = Scm.custom(new double[1], new double[1])
                .aodDegrees(turn)
                .aoaDegrees(turn)
                .drop(1);
        assertThat(Spreads.bsAngleDegrees(drop)).isCloseTo(2, within(1e-4));
        assertThat(Spreads.msAngleDegrees(drop)).isCloseTo(35.0008, within(1e-4));
    }

    @Test
    void matchesTheCalibrationCases() {
        assertThat(Spreads.delaySeconds(Scm.pedALos().drop(1))).isCloseTo(21.40e-9, within(1e-11));
        assertThat(Spreads.delaySeconds(Scm.pedB().drop(1))).isCloseTo(633.42e-9, within(1e-11));
        assertThat(Spreads.msAngleDegrees(Scm.flat().rays(1000).drop(1))).isCloseTo(360 / Math.sqrt(12), within(1e-3));
    }
}

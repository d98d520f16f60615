package dev.rayfade.jobs.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTest {
    @ParameterizedTest
    @CsvSource({
        "HZ, 3.5GHz, 3.5e9",
        "HZ, 1.92 mhz, 1.92e6",
        "HZ, 30.72MS/s, 30.72e6",
        "HZ, 7.68M, 7.68e6",
        "HZ, 70Hz, 70",
        "KMH, 30km/h, 30",
        "KMH, 10 m/s, 36",
        "NS, 300ns, 300",
        "NS, 0.31µs, 310",
        "NS, 1e-7s, 100",
        "DB, -10dB, -10",
        "DB, −3 dB, -3",
        "SECONDS, 20ms, 0.02",
        "SECONDS, 2min, 120",
        "M, 1.5km, 1500",
        "M, 25m, 25",
        "M, 2k, 2000",
        "DEG, 45°, 45",
        "DEG, 3.141592653589793rad, 180",
        "WL, 0.5λ, 0.5",
        "SHARE, 80%, 0.8"
    })
    void aValueMayCarryItsUnit(Unit unit, String text, double value) {
        assertThat(unit.number(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"HZ, 30km/h", "HZ, 5mHz", "KMH, 70Hz", "DB, 10dBm", "SECONDS, 5m", "NS, 3m"})
    void aUnitOfAnotherKindIsRefused(Unit unit, String text) {
        assertThatThrownBy(() -> unit.number(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has the unit");
    }

    @Test
    void aListLeavesNoDoubtAboutItsUnits() {
        assertThat(Unit.NS.numbers("0,0.11us,190ns")).containsExactly(0, 110, 190);
        assertThat(Unit.NS.numbers("0,110,190ns")).containsExactly(0, 110, 190);
        assertThatThrownBy(() -> Unit.NS.numbers("0,310,1.09us")).hasMessageContaining("give each its own");
    }
}

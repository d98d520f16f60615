package dev.rayfade.lab.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    private static boolean misses(Reference reference, DoubleUnaryOperator change) {
        return reference
                .judge(Arrays.stream(reference.percentiles().values).map(change).toArray(), 10_000)
                .misses();
    }

    @Test
    void theFaultsThatTheCurvesAreThereForAreCaught() {
        // Sectors that face the cells' corners lower the SIR, and the wrong sign of a correlation raises the delay
        // spread.
        Reference sir = Reference.of(Setup.LARGE_SCALE, "uma", "sir_db").get(0);
        assertThat(misses(sir, db -> db - 0.2)).isFalse();
        assertThat(misses(sir, db -> db - 0.9)).isTrue();
        assertThat(misses(sir, db -> Double.NaN)).isTrue();
        List<Reference> delays = Reference.of(Setup.CONFIG1, "uma", "ds_ns");
        assertThat(delays)
                .map(reference -> misses(reference, ns -> ns * 269 / 192))
                .containsExactly(false, true);
    }
}

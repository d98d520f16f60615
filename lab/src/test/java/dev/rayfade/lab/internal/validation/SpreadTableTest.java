package dev.rayfade.lab.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.model.Scm;
import org.junit.jupiter.api.Test;

class SpreadTableTest {
    @Test
    void aDelaySpreadThatIsFourPerCentOffMisses() {
        // The TR's own figure, which came from another mean than its table 5.1 has.
        SpreadTable.Case wrong = new SpreadTable.Case(
                "macro", Scm.urbanMacro8(), SpreadTable.delay(0.63, "0.627"), SpreadTable.delay(0.63, "0.651"));
        assertThat(wrong.compare(0, 20_000)).extracting(Comparison::passes).containsExactly(false, true);
    }
}

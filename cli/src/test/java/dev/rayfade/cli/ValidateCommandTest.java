package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.lab.internal.validation.Comparison;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValidateCommandTest extends CommandTestBase {
    @Test
    void theModelsMeetBothTables() {
        Result result = run("validate");
        assertThat(result.out())
                .contains("0.4743+0.8448j", "62.4800", "PASS: all 39 values")
                .doesNotContain("MISS");
        assertThat(result.status()).isZero();
        assertRefused("validate --count 10", "--count must be from 1000");
    }

    @ParameterizedTest
    @ValueSource(doubles = {5.2, 4.8, Double.NaN})
    void aWrongValueFails(double ours) {
        StringWriter out = new StringWriter();
        Comparison row = new Comparison("spread", new Complex(5), new Complex(5), new Complex(ours), 0.1);
        assertThat(ValidateCommand.report(List.of(), List.of(row), new PrintWriter(out)))
                .isEqualTo(1);
        assertThat(out.toString()).contains("MISS", "FAIL: 1 of 1");
    }
}

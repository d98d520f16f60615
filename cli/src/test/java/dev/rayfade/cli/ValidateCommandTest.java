package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.internal.Doubles;
import dev.rayfade.lab.internal.validation.Comparison;
import dev.rayfade.lab.internal.validation.Curve;
import dev.rayfade.lab.internal.validation.Reference;
import dev.rayfade.lab.internal.validation.Setup;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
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
                .contains("0.4743+0.8448j", "62.4800", "PASS: all 39 values", "PASS: all 46 curves")
                .doesNotContain("MISS");
        assertThat(result.status()).isZero();
        assertRefused("validate --count 10", "--count must be from 1000");
    }

    @Test
    void oneSetupIsWrittenAsPercentiles() throws IOException {
        assertThat(succeed("validate --model inh-open --setup large-scale --count 3k -o ~/curves.txt")
                        .out())
                .contains("PASS: all 2 curves");
        List<String> lines = Files.readAllLines(folder.resolve("curves.txt"));
        assertThat(lines)
                .hasSize(3)
                .first()
                .asString()
                .startsWith("setup,scenario,carrier_ghz,metric,p5,p10,")
                .endsWith(",p95");
        assertThat(lines.get(1)).startsWith("large-scale,inh,6,coupling_gain_db,");
        // 3GPP's median.
        assertThat(Double.parseDouble(lines.get(1).split(",")[13])).isCloseTo(-59.3, within(0.8));

        Result other = succeed("validate --model rma --setup least-loss --carrier 28G --count 200");
        assertThat(other.out()).contains("zsa_deg", "references only for");
        assertThat(other.err()).contains("from 0.5 to 7 GHz");
        assertRefused("validate --setup config1", "without --model");
        assertRefused("validate --model veh-a", "unknown TR 38.901 scenario");
        assertRefused("validate --model uma --setup config3", "config1");
    }

    @Test
    void aCurveThatMissesFails() {
        Reference reference = new Reference("3gpp", "config1", "uma", "sir_db", 0.3, 1e4, new Doubles(new double[19]));
        Curve curve = new Curve(
                Setup.CONFIG1,
                "uma",
                6e9,
                "sir_db",
                new Doubles(new double[19]),
                List.of(new Reference.Verdict(reference, 2, 4.1)));
        StringWriter out = new StringWriter();
        assertThat(Calibration.report(List.of(curve), 1000, new PrintWriter(out)))
                .isEqualTo(1);
        assertThat(out.toString()).contains("MISS", "FAIL: 1 of 1");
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

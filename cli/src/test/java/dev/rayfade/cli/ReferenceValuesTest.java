package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.lab.internal.validation.Comparison;
import dev.rayfade.lab.internal.validation.CorrelationTable;
import dev.rayfade.lab.internal.validation.SpreadTable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The expected values of {@code validate} are those that an independent NumPy script gives. */
class ReferenceValuesTest {
    @Test
    void correlations() throws Exception {
        List<double[]> script = List.copyOf(table("correlation").values());
        List<Comparison> rows = CorrelationTable.compare(0);
        assertThat(script).hasSameSizeAs(rows);
        for (int i = 0; i < rows.size(); i++) {
            // Rounded to four places here, and to five there.
            assertThat(new double[] {
                        rows.get(i).expected().getReal(), rows.get(i).expected().getImaginary()
                    })
                    .as(rows.get(i).name())
                    .containsExactly(script.get(i), within(5.5e-5));
        }
    }

    @Test
    void spreads() throws Exception {
        Map<String, double[]> script = table("spreads");
        assertThat(SpreadTable.compare(0, 2)).hasSize(19).allSatisfy(row -> {
            double expected = row.expected().getReal();
            BigDecimal digits = BigDecimal.valueOf(expected);
            double rounding = Math.pow(10, digits.precision() - digits.scale() - 3) / 2;
            // Both are means over 40,000 drops, each with the standard error that the script prints.
            assertThat(expected)
                    .as(row.name())
                    .isCloseTo(
                            script.get(row.name())[0], within(4 * Math.sqrt(2) * script.get(row.name())[1] + rounding));
        });
    }

    private static Map<String, double[]> table(String name) throws Exception {
        Map<String, double[]> table = new LinkedHashMap<>();
        DropsPythonTest.python("../lab/src/test/python/reference_values.py", name)
                .lines()
                .forEach(line -> {
                    int colon = line.lastIndexOf(": ");
                    table.put(
                            line.substring(0, colon),
                            Stream.of(line.substring(colon + 2).split(" "))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray());
                });
        return table;
    }
}

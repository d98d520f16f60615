package dev.rayfade.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.lab.MissingFontsException;
import dev.rayfade.lab.internal.plot.LinePlot;
import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class BenchCommandTest {
    @Test
    void writesARowForEachCaseWithinTheAccuracy(@TempDir Path folder) throws IOException {
        Require.that(SystemFonts.present(), "no fonts are installed");
        new CommandLine(new BenchCommand())
                .execute("--quick", "--backend", "vector", "--antennas", "2", "-o", folder.toString());
        List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
        assertThat(rows).hasSize(5);
        for (String row : rows.subList(1, 5)) {
            assertThat(Double.parseDouble(row.split(",")[6])).isPositive();
            assertThat(Double.parseDouble(row.split(",")[10])).isBetween(-150.0, -80.0);
        }
        assertThat(folder.resolve("vector.png")).isNotEmptyFile();
    }

    private static final class SystemFonts {
        static boolean present() {
            try {
                return new LinePlot("", "", "")
                                .series("a", new double[] {0, 1}, new double[] {0, 1})
                                .png()
                                .length
                        > 0;
            } catch (MissingFontsException e) {
                return false;
            }
        }
    }
}

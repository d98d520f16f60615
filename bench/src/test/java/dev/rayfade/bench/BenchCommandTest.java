package dev.rayfade.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.lab.MissingFontsException;
import dev.rayfade.lab.internal.plot.LinePlot;
import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class BenchCommandTest {
    @Test
    void writesARowForEachCaseWithinTheAccuracy(@TempDir Path folder) throws IOException {
        Require.that(SystemFonts.present(), "no fonts are installed");
        assertThat(bench("vector", folder)).isZero();
        List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
        assertThat(rows).hasSize(5);
        for (String row : rows.subList(1, 5)) {
            assertThat(Double.parseDouble(row.split(",")[6])).isPositive();
            assertThat(Double.parseDouble(row.split(",")[10])).isBetween(-150.0, -80.0);
        }
        assertThat(folder.resolve("vector.png")).isNotEmptyFile();
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(
                        System.getProperty("java.runtime.version"),
                        ">" + rows.get(1).split(",")[6] + "<",
                        Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve("vector.png"))))
                .doesNotContain("Which limit binds");
    }

    @Test
    void anOpenClDeviceIsHeldAgainstItsOwnLimits(@TempDir Path folder) throws IOException {
        Require.that(SystemFonts.present(), "no fonts are installed");
        Require.backend("opencl");
        assertThat(bench("opencl", folder)).isZero();
        String peakGflops =
                Files.readAllLines(folder.resolve("sweep.csv")).get(1).split(",")[8];
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("FMA peak</td><td class=\"number\">" + peakGflops + "<", "2x2 FIR", "2x2 FFT", "<td>fir_")
                .doesNotContain("not traced", "NaN<", "Infinity<", folder.toString())
                .doesNotContain(System.getProperty("user.dir"), System.getProperty("java.home"))
                .doesNotContainPattern("href=|url\\(|<script|src=\"(?!data:)");
    }

    private static int bench(String backend, Path folder) {
        return new CommandLine(new BenchCommand())
                .execute("--quick", "--backend", backend, "--antennas", "2", "-o", folder.toString());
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

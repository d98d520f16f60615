package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisCommandsTest extends CommandTestBase {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "flat --speed 0",
                "ped-a-los --tx 4 --rx 2 --uplink",
                "urban-micro --tx 2 --bs-slants 45,-45 --drift angles,delays"
            })
    void inspectsAModelAndItsDropFileAlike(String model) {
        Result drawn = run("inspect --model " + model + " --save-drop ~/drop.json -o ~/a.png");
        assertThat(drawn.out())
                .as(drawn.err())
                .contains("Coherence time", "bit/s/Hz")
                .doesNotContain("NaN");
        assertThat(run("inspect --drop ~/drop.json -o ~/b.png").out()).isEqualTo(drawn.out());
        Require.that(!drawn.err().contains("no fonts"), "there are no fonts for the picture");
        assertThat(drawn.status()).as(drawn.err()).isZero();
        assertThat(folder.resolve("a.png")).isNotEmptyFile();
    }

    @Test
    void writesCorrelationAndItsPlot() throws IOException {
        Result result = run("correlation --against distance --spectrum uniform --max 0.5 --points 2 -o ~/c.csv");
        // J0(π).
        assertThat(Files.readAllLines(folder.resolve("c.csv")).get(2)).startsWith("0.5,-0.304242,");
        Require.that(!result.err().contains("no fonts"), "there are no fonts for the plot");
        assertThat(folder.resolve("c.png")).isNotEmptyFile();
    }

    @Test
    void refusesBadInputAndWritesNothing() {
        assertRefused("correlation --against time -o ~/c.csv", "--against: unknown name 'time'");
        assertRefused("correlation --spacing 4 -o ~/c.csv", "--spacing needs");
        assertRefused("correlation --points 1 -o ~/c.csv", "--points must be");
        assertRefused("correlation -o ~/c --plot ~/c", "two outputs");
        assertRefused("inspect --model flat --seconds 0 -o ~/a.png", "--seconds");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theDemoWritesItsFilesAndPlot() throws IOException {
        Result result = run("demo --threads 1 -o ~/demo");
        assertThat(result.out()).contains("Real-time factor");
        assertThat(folder.resolve("demo/received.sigmf-data")).hasSize(16 * 307_200);
        assertThat(Files.readAllLines(folder.resolve("demo/fading.csv"))).hasSize(481);
        Require.that(!result.err().contains("no fonts"), "there are no fonts for the plot");
        assertThat(result.status()).isZero();
        assertThat(folder.resolve("demo/fading.png")).isNotEmptyFile();
    }
}

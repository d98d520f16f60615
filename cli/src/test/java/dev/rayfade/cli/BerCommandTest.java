package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.lab.MissingFontsException;
import dev.rayfade.lab.internal.plot.Figure;
import dev.rayfade.lab.internal.plot.LinePlot;
import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BerCommandTest extends CommandTestBase {
    /** Without fonts the numbers must still be there. */
    private void runToPlots(String line) {
        Result result = run(line);
        Require.that(!result.err().contains("fonts"), result.err());
        assertThat(result.status()).as(result.err()).isZero();
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    @Test
    void writesNumbersAndAPlot() throws IOException {
        runToPlots("ber --awgn --ebn0 -4:4:4,inf --frames 50 -o ~/a.csv");
        List<String> rows = lines("a.csv");
        assertThat(rows).hasSize(5).first().isEqualTo("ebn0_db,bits,errors,ber,ci_low,ci_high");
        assertThat(Double.parseDouble(rows.get(2).split(",", -1)[3])).isCloseTo(0.0786, within(0.006));
        assertThat(rows.get(4)).startsWith("inf,28800,0,");
        assertThat(folder.resolve("a.png")).isNotEmptyFile();
        runToPlots("ber --model ped-a --ebn0 inf --speed 0 --frames 5 -o ~/none.csv");
    }

    @Test
    void theScaledLinkIsTheFullRateOneAtEightTimesTheSpeed() throws IOException {
        String link = "ber --model veh-a --tx 2 --rx 2 --scheme mmse,alamouti --qam 16 --ebn0 30 --frames 20 ";
        succeed(link + "--scaled --speed 100 -o ~/a.txt");
        succeed(link + "--speed 800 -o ~/b.txt");
        assertThat(lines("a.txt")).isEqualTo(lines("b.txt")).last().asString().endsWith(",alamouti");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--awgn --tx 2 | at least as many receive",
                "--awgn --scheme alamouti | needs 2 transmit antennas",
                "--awgn --scheme rep8 --subcarriers 100 | multiple of 8",
                "--awgn --scheme zf,zf | only once",
                "--awgn --scheme mcr | unknown scheme",
                "--awgn --qam 8 | 4, 16, 64 or 256",
                "--awgn --ebn0 0:0:5 | not a range",
                "--awgn --speed 3 | --speed does not apply",
                "--awgn --profile ~/p.csv | --profile does not apply",
                "--awgn --frames 0 | --frames",
                "--awgn --subcarriers 129 | --subcarriers: ",
                "--awgn --plot ~/a.csv | a.csv",
                "--model flat --scaled --sample-rate 1M | --sample-rate does not apply",
                "--model flat --speed 1000 --sample-rate 100 | Doppler",
                "--frames 5 | --awgn"
            })
    void refuses(String options, String message) {
        assertRefused("ber -o ~/a.csv " + options, message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void figuresWritesEveryExperiment() throws IOException {
        runToPlots("figures --frames 4 -o ~/f");
        String page = Files.readString(folder.resolve("f/index.html"));
        List<String> ids =
                List.of("2.5 2.6 2.7 4.1 4.2 4.3 4.5 4.6 4.7 4.8 4.9 4.10 4.11 4.12 4.13 4.14 4.15 4.16".split(" "));
        assertThat(page)
                .containsSubsequence(
                        ids.stream().map(id -> "figure-" + id + ".png").toList());
        for (String id : ids) {
            assertThat(folder.resolve("f/figure-" + id + ".csv")).isNotEmptyFile();
            assertThat(folder.resolve("f/figure-" + id + ".png")).isNotEmptyFile();
        }
    }

    @Test
    void aPlotThatFailsCostsNeitherTheNumbersNorTheOldPlot() throws IOException {
        Path png = Files.writeString(folder.resolve("a.png"), "precious");
        Path csv = folder.resolve("a.csv");
        try (SideFiles files = new SideFiles(List.of(), List.of(), csv, png)) {
            files.writeText(csv, "numbers");
            files.draw(png, () -> {
                throw new IllegalStateException("no ink");
            });
            assertThat(csv).doesNotExist();
            assertThatThrownBy(files::commit).hasMessage("no ink");
        }
        assertThat(csv).hasContent("numbers");
        assertThat(png).hasContent("precious");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void figuresAppearAllOrNoneAndCaptionsStayText() throws IOException {
        List<Figure> figures = List.of(new Figure("1", "a<b & c", "x", new LinePlot("", "", "")));
        Files.createDirectory(folder.resolve("figure-1.png"));
        assertThatThrownBy(() -> FiguresCommand.write(figures, folder)).hasMessageContaining("it is a folder");
        assertThat(folder.toFile().list()).containsExactly("figure-1.png");
        Files.delete(folder.resolve("figure-1.png"));
        try {
            FiguresCommand.write(figures, folder);
        } catch (MissingFontsException e) {
            // The page is written all the same.
        }
        assertThat(folder.resolve("index.html")).content().contains("a&lt;b &amp; c");
        assertRefused("figures -o -", "names a folder");
    }
}

package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileModelsTest extends CommandTestBase {
    @BeforeEach
    void writeProfile() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "Delay (ns);Power (dB);x;y\n0;0;0;0\n310,5;-1;900;20\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cdl-d --bs-slants 45,-45 --bs-directional --bs-orientation 10,5,0 --ms-rows 2 --k-factor 3 --uplink",
                "tdl-e --doppler 300 --correlation high --delay-spread-ns 300 --fdd",
                "kronecker --profile ~/p.csv --bs-matrix 1,0.3+0.2j,0.3-0.2j,1 --ms-spread 35 --aoa 20 --k-factor 0",
                "custom --profile ~/p.csv",
                "cdl-b --bs-rows 4 --bs-tilt 8 --ms-weights 1,j,-1,0.5-2e-1j,0,1 --asd 5 --mean-zoa 80"
                        + " --release v19 --bs-speed 50",
                "uma --carrier 3.5G --bs-rows 4 --bs-slants 45,-45 --bs-port 4,2 --bs-tilt 12 --force-los"
                        + " --uplink --fdd",
                "inf-dh --carrier 60G --oxygen --ms-slants 0,90 --scatterer-speed 20 --bs-speed 9 --clutter 0.4,2,5",
                "rma --sites ~/p.csv --mobile-list 300,-40,,0,90 --link-rank 1 --attach line"
            })
    void workInEveryCommandAndSurviveTheirFiles(String model) throws IOException {
        String channel = "--model " + model + " --tx 2 --rx 2 ";
        succeed("signal --tx 2 --frames 300 -o ~/in.sigmf-meta");
        succeed("emulate " + channel + "--backend scalar --save-drop ~/saved.json ~/in.sigmf-meta ~/exact.cf32");
        succeed("drops " + channel + "--count 2 --rate 1k --time-samples 2 -o ~/d");
        succeed("ber " + channel + "--scheme zf --ebn0 10 --frames 2 -o ~/ber.txt");

        assertThat(folder.resolve("ber.txt")).content().contains("\n10,2304,");
        // This ends by drawing, which needs fonts, so only its numbers are asked for.
        assertThat(run("inspect " + channel + "-o ~/i.png").out()).contains("Delay spread");
        Files.delete(folder.resolve("p.csv"));
        succeed("drops --extract 0 ~/d -o ~/extracted.json");
        assertThat(folder.resolve("extracted.json")).hasSameBinaryContentAs(folder.resolve("saved.json"));
        succeed("emulate --drop ~/saved.json --backend scalar ~/in.sigmf-meta ~/again.cf32");
        assertThat(floats("again.cf32", 0)).isEqualTo(floats("exact.cf32", 0));
        for (String backend : List.of("vector", "opencl")) {
            Require.backend(backend);
            for (String method : List.of("fir", "fft")) {
                succeed("emulate --drop ~/saved.json --backend " + backend + " --method " + method
                        + " ~/in.sigmf-meta ~/tuned.cf32");
                assertThat(Signals.nmseDb(floats("tuned.cf32", 0), floats("exact.cf32", 0)))
                        .isLessThan(-80);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "eva --delay-spread-ns 30|delays are fixed",
                "cdl-a --k-factor 3|no direct ray",
                "tdl-a --doppler 5 --speed 3|give one of them",
                "cdl-a --tx 3 --bs-slants 45,-45|do not fill whole columns",
                "tdl-a --tx 2 --bs-matrix 1,2j,-2j,1|--bs-matrix: the entry in row 1, column 2 has a magnitude above 1",
                "tdl-a --tx 4 --bs-matrix 1,0,0,1|is for 2 antennas",
                "tdl-a --bs-spacing 4|has no effect",
                "kronecker|needs --profile",
                "veh-a --profile ~/p.csv|only to the models custom and kronecker",
                "tdl-a --drift angles|does not apply"
            })
    void optionsThatDoNotFitAreRefused(String model, String message) {
        assertRefused("coefficients --rate 1 --time-samples 1 -o ~/h.npy --model " + model, message);
    }
}

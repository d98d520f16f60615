package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Covers {@code tune} too. What would change later tests' choices runs in a process with a cache of its own. */
class DevicesCommandTest extends CommandTestBase {
    private String alone(String line, int status) throws Exception {
        // Without the optimising compiler, the vector kernels would take minutes over the largest array.
        ProcessBuilder builder = java(line);
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as(out + Files.readString(folder.resolve("stderr")))
                .isEqualTo(status);
        return out;
    }

    @ParameterizedTest
    @ValueSource(strings = {"vector", "opencl"})
    void theCheckPassesAndShowsEachError(String backend) {
        Require.backend(backend);
        assertThat(succeed("devices --check --device 0 --backend " + backend).out())
                .startsWith(backend + " 0: ")
                .containsPattern("ok +-\\d+\\.\\d dB  FFT 8x8")
                .containsPattern("ok +identical  FIR blending")
                .contains("All 26 cases pass.")
                .doesNotContain("MISS");
    }

    @Test
    void refusesWhatItCannotDo() {
        assertRefused("devices --backend vector", "only with --check");
        assertRefused("devices --check --backend scalar", "scalar is the reference");
        assertRefused("devices --check --backend vectr", "did you mean 'vector'");
        assertRefused("tune --backend vector --device 7", "no vector device matches '7'");
        assertRefused("tune --seconds 0", "--seconds");
    }

    @Test
    void aTuningDecidesTheMethodAndChangesNoBitOfANamedOne() throws Exception {
        succeed("signal --tx 2 --frames 2.2M -o ~/in.cf32");
        succeed("signal --tx 2 --frames 3000 -o ~/short.cf32");
        String job = "emulate --model veh-a --tx 2 --rx 2 --speed 120 --sample-rate 7.68M --backend vector ~/in.cf32 ";
        succeed(job + "~/untuned.cf32 --method fir");
        String out = alone("tune --backend vector --seconds 0.1", 0);
        Path file = Path.of(
                out.substring(out.indexOf("Saved in ") + "Saved in ".length()).strip());
        assertThat(file).hasParent(folder.resolve("cache/rayfade"));
        // On a processor this slow, even so short a file repays compiling the FFT.
        String saved = Files.readString(file) + "unit-seconds=1e-6\n";

        Files.writeString(file, saved + "fft-scale=0.001\n");
        alone(job + "~/auto.cf32 --report ~/cheap.json", 0);
        assertThat(folder.resolve("cheap.json")).content().contains("\"fft\"");
        alone(job.replace("in.cf32", "short.cf32") + "~/auto.cf32 --report ~/short.json", 0);
        assertThat(folder.resolve("short.json")).content().contains("\"fir\"");
        alone(job + "~/tuned.cf32 --method fir", 0);
        assertThat(folder.resolve("tuned.cf32")).hasSameBinaryContentAs(folder.resolve("untuned.cf32"));

        Files.writeString(file, saved + "fft-scale=1000\n");
        alone(job + "~/auto.cf32 --report ~/dear.json", 0);
        assertThat(folder.resolve("dear.json")).content().contains("\"fir\"");
    }
}

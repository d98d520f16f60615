package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmulateCommandTest extends CommandTestBase {
    @ParameterizedTest
    @ValueSource(ints = {3, 4096})
    void theFiltersLatencyIsRemoved(int block) throws IOException {
        succeed("signal --type tone --frequency 100k --sample-rate 1M --frames 300 -o ~/in.sigmf-meta");
        // One still ray of gain 1, half a sample late.
        DropFiles.write(
                Drop.builder()
                        .paths(List.of(new ChannelPath(0.5e-6, 1, List.of(new SubPath(0, 0, 0)))))
                        .build(),
                folder.resolve("d.json"));
        succeed("emulate --drop ~/d.json --report ~/r.json ~/in.sigmf-meta ~/out.cf32 --block " + block);
        float[] out = floats("out.cf32", 0);
        assertThat(out).hasSize(600);
        assertThat(Signals.nmseDb(
                        Arrays.copyOfRange(out, 100, 500), Arrays.copyOfRange(Signals.tone(0.1, 0.5, 300), 100, 500)))
                .isLessThan(-60);
        Node report = TextFiles.readJson(folder.resolve("r.json"));
        assertThat(report.members())
                .containsOnlyKeys(
                        "backend",
                        "device",
                        "method",
                        "frames",
                        "engine_seconds",
                        "wall_seconds",
                        "latency_samples",
                        "clipped");
        assertThat(report.get("frames").number()).isEqualTo(300);
        assertThat(report.get("latency_samples").number()).isPositive();
        assertThat(report.get("engine_seconds").number())
                .isPositive()
                .isLessThan(report.get("wall_seconds").number());
    }

    @Test
    void matchesTheLibraryAndTakesItsSettingsFromMetadata() throws IOException {
        succeed("signal --tx 2 --frames 1000 -o ~/in.sigmf-data");
        Result result = succeed("emulate --model veh-a --rx 3 --seed 4 --snr 10 --delays nearest --start-time 2"
                + " --backend scalar ~/in.sigmf-data ~/out.sigmf-meta");
        Emulator.Builder expected = Emulator.of(
                        Scm.vehA().bs(Ula.of(2, 0.5)).ms(Ula.of(3, 0.5)).drop(4))
                .sampleRateHz(7.68e6)
                .snrDb(10)
                .noiseSeed(4)
                .delays(Delays.NEAREST)
                .startTimeSeconds(2)
                .backend("scalar");
        assertThat(floats("out.sigmf-data", 0)).isEqualTo(Signals.run(expected, floats("in.sigmf-data", 0)));
        assertThat(IqFiles.describe(folder.resolve("out.sigmf-meta")))
                .isEqualTo(new IqHints(Datatype.CF32_LE, 3, 7.68e6));
        assertThat(result.err()).contains("scalar", "as asked").hasLineCount(1);
    }

    @Test
    void warnsWhenTheInputsPowerSpoilsTheSnr() {
        succeed("signal --type impulse --period 100 --frames 1000 -o ~/in.sigmf-meta");
        String line = "emulate --model flat --snr 30 ~/in.sigmf-meta ~/out.cf32";
        assertThat(succeed(line).err()).contains("real SNR is 10.0 dB", "--signal-power 0.01");
        assertThat(succeed(line + " --signal-power 0.012").err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~/absent.cf32                                | no such file
            ~/in.sigmf-meta --tx 3                       | antenna count
            ~/in.sigmf-meta --sample-rate 1M             | is 7680000, but 1000000
            ~/in.sigmf-meta --sample-rate 7.68m          | has the unit m
            ~/in.sigmf-meta --backend vectr              | did you mean 'vector'
            ~/in.sigmf-meta --backend scalar --device 9  | no scalar device
            ~/in.sigmf-meta --signal-power 2             | without --snr
            ~/in.sigmf-meta --accuracy 80                | --accuracy:
            ~/in.sigmf-meta --report ~/no/r.json         | cannot write
            ~/in.sigmf-meta --report ~/in.sigmf-data     | also the input
            ~/in.sigmf-meta --report ~/out.cf32          | two outputs
            ~/out.cf32 --sample-rate 1M                  | also the input
            ~/empty.cf32 --sample-rate 1M                | holds no samples
            """)
    void anErrorLeavesEveryFileAsItWas(String arguments, String message) throws IOException {
        succeed("signal --tx 2 --frames 30 -o ~/in.sigmf-meta");
        Files.createFile(folder.resolve("empty.cf32"));
        Path out = Files.writeString(folder.resolve("out.cf32"), "precious");
        Result result = run("emulate --model flat --save-drop ~/d.json " + arguments + " ~/out.cf32");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err().lines().filter(line -> !line.startsWith("Back end")))
                .singleElement()
                .asString()
                .contains(message);
        assertThat(out).hasContent("precious");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("in.sigmf-meta", "in.sigmf-data", "empty.cf32", "out.cf32");
    }
}

package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What shows only in a process of its own: pipes, signals and the JVM's flags. */
@Timeout(120)
class ProcessTest extends CommandTestBase {
    private static final String EMULATE = "emulate --model flat --sample-rate 1M --backend scalar ";

    @Test
    void aPipeGetsEachFrameAtOnceAndTheSameSamplesAsAFile() throws Exception {
        succeed("signal --frames 100 -o ~/in.cf32");
        succeed(EMULATE + "~/in.cf32 ~/out.cf32");
        Process process = java(EMULATE + "- -").start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(Files.readAllBytes(folder.resolve("in.cf32")));
            in.flush();
            assertThat(folder.resolve("out.cf32"))
                    .hasBinaryContent(process.getInputStream().readNBytes(800));
        }
        assertThat(process.getInputStream().read()).isEqualTo(-1);
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void aClosedPipeEndsQuietly() throws Exception {
        Process process = java("signal --seconds 1M -o -").start();
        assertThat(process.getInputStream().readNBytes(8)).hasSize(8);
        process.getInputStream().close();
        assertThat(process.waitFor()).isZero();
        assertThat(messages()).isEmpty();
    }

    @Test
    void beingStoppedLeavesTheOldFileAndNoOther() throws Exception {
        Path out = Files.writeString(folder.resolve("out.cf32"), "precious");
        Process process = java(EMULATE + "- ~/out.cf32").start();
        // More than a pipe holds, so the command is at work when this returns.
        process.getOutputStream().write(new byte[1 << 20]);
        process.getOutputStream().flush();
        assertThat(folder.toFile().list()).hasSize(3);
        // This also closes its input, as stopping a whole pipeline does.
        process.destroy();
        assertThat(process.waitFor()).isNotZero();
        assertThat(out).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.cf32", "stderr");
    }

    @Test
    void aSlowFallbackIsToldOnce() throws Exception {
        succeed("signal --frames 10 -o ~/in.sigmf-meta");
        ProcessBuilder plain = java("emulate --model flat ~/in.sigmf-meta ~/out.cf32");
        plain.command().remove(1);
        assertThat(plain.start().waitFor()).isZero();
        assertThat(messages().filter(line -> line.contains("ack end")))
                .singleElement()
                .asString()
                .startsWith("Back end");
    }

    @Test
    void theDemoWritesItsFilesAndPlot() throws Exception {
        Process process = java("demo").directory(folder.toFile()).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("Real-time factor");
        int status = process.waitFor();
        assertThat(folder.resolve("rayfade-demo/received.sigmf-data")).hasSize(16 * 307_200);
        assertThat(Files.readAllLines(folder.resolve("rayfade-demo/fading.csv")))
                .hasSize(481);
        Require.that(messages().noneMatch(line -> line.contains("no fonts")), "there are no fonts for the plot");
        assertThat(status).isZero();
        assertThat(folder.resolve("rayfade-demo/fading.png")).isNotEmptyFile();
    }

    private ProcessBuilder java(String line) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../config/jvm.options").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments(line)));
        return new ProcessBuilder(command)
                .redirectError(folder.resolve("stderr").toFile());
    }

    /** Returns standard error without the JVM's own notices. */
    private Stream<String> messages() throws IOException {
        return Files.readAllLines(folder.resolve("stderr")).stream()
                .filter(line -> !line.contains("Using incubator modules") && !line.contains("Picked up"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "custom --path-delays-ns 0,310e9 --path-powers-db 0,0|delay in seconds must be from 0 to 0.1, not 310",
                "veh-a --rx 1M|--rx",
                "veh-a --tx 1024 --rx 1024|rays x receive antennas x transmit antennas",
                "veh-a --tx 400 --rx 400|more than the Java heap",
                "veh-a --rays 1G|--rays",
                "eva --doppler 70M|--doppler"
            })
    void pastALimitASmallHeapIsEnoughToNameIt(String model, String message) throws Exception {
        ProcessBuilder command =
                java("emulate --backend vector --sample-rate 7.68M /dev/zero /dev/null --model " + model);
        command.command().add(1, "-Xmx256m");
        assertThat(command.start().waitFor()).isEqualTo(2);
        assertThat(folder.resolve("stderr")).content().contains(message);
    }
}

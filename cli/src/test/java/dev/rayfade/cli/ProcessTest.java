package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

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
    void textThatCannotBeWrittenIsAnError() throws Exception {
        File full = new File("/dev/full");
        Require.that(full.exists(), "there is no /dev/full");
        assertThat(java("models").redirectOutput(full).start().waitFor()).isOne();
        assertThat(messages()).singleElement().asString().startsWith("rayfade: cannot write standard output: ");
    }

    /** The limit falls among the writes that pass the system's cache by, and within a disk block. */
    @Test
    void aDiskThatFillsDuringALongOutputIsReportedAndTheOldFileStays() throws Exception {
        Require.that(Files.isExecutable(Path.of("/bin/sh")), "there is no shell to limit the size of files");
        Path old = Files.writeString(folder.resolve("long.cf32"), "old");
        succeed("signal --frames 5M -o ~/in.cf32");
        ProcessBuilder limited = java(EMULATE.replace("scalar", "auto") + "~/in.cf32 ~/long.cf32");
        limited.command().addAll(0, List.of("/bin/sh", "-c", "ulimit -f 30001 && exec \"$@\"", "sh"));
        assertThat(limited.start().waitFor()).isOne();
        assertThat(messages()).last().asString().contains("cannot write", "long.cf32", "too large");
        assertThat(old).hasContent("old");
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
    }

    @Test
    void textForAClosedPipeIsNoError() throws Exception {
        Process process = java("models").start();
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
    void everyCommandEndsQuietlyOnAClosedPipe() throws Exception {
        succeed("signal --frames 10 -o ~/in.cf32");

        String flat = " --model flat --backend scalar ";
        List<String> lines = List.of(
                "models",
                "ber --help",
                "ber --awgn --frames 1 --backend scalar -o -",
                "correlation --points 2 --count 2 -o -",
                "inspect --model flat --save-drop - -o /dev/null",
                "coefficients" + flat + "--rate 1 --time-samples 1 -o -",
                "emulate" + flat + "--sample-rate 1M in.cf32 -",
                "stream" + flat + "--sample-rate 1M --warm-up 0 --in in.cf32 --out -");
        Process process = java(Batch.class, lines).directory(folder.toFile()).start();
        process.getInputStream().close();
        assertThat(process.waitFor()).isZero();
        assertThat(messages())
                .hasSameSizeAs(lines)
                .allMatch(line -> line.startsWith("status 0") && !line.contains("rayfade:"));
    }

    /** Returns standard error without the JVM's own notices. */
    private Stream<String> messages() throws IOException {
        return Files.readAllLines(folder.resolve("stderr")).stream().filter(line -> !line.contains("Picked up"));
    }

    @Test
    void pastALimitASmallHeapIsEnoughToNameIt() throws Exception {
        Map<String, String> messages = new TreeMap<>(Map.of(
                "custom --path-delays-ns 0,310e9 --path-powers-db 0,0",
                        "delay in seconds must be from 0 to 0.1, not 310",
                "veh-a --rx 1M", "--rx",
                "veh-a --tx 1024 --rx 1024", "rays x receive antennas x transmit antennas",
                "veh-a --tx 400 --rx 400", "more than the Java heap",
                "veh-a --rays 1G", "--rays",
                "eva --doppler 70M", "--doppler"));
        List<String> lines = messages.keySet().stream()
                .map(model -> "emulate --backend vector --sample-rate 7.68M /dev/zero /dev/null --model " + model)
                .toList();
        assertThat(java(Batch.class, lines, "-Xmx256m").start().waitFor()).isZero();
        assertThat(messages())
                .zipSatisfy(
                        messages.values(),
                        (line, message) ->
                                assertThat(line).startsWith("status 2").contains(message));
    }
}

package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this JVM. In a command line, {@code ~} stands for a temporary folder. */
abstract class CommandTestBase {
    @TempDir
    Path folder;

    record Result(int status, String out, String err) {}

    String[] arguments(String line) {
        return Stream.of(line.split(" +"))
                .map(word -> word.replace("~", folder.toString()))
                .toArray(String[]::new);
    }

    Result run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(arguments(line), new PrintWriter(out), new PrintWriter(err));
        return new Result(status, out.toString(), err.toString());
    }

    Result succeed(String line) {
        Result result = run(line);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    void assertRefused(String line, String message) {
        Result result = run(line);
        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
    }

    /** Prepares a command in a JVM of its own, whose messages go to {@code ~/stderr}. */
    ProcessBuilder java(String line, String... jvmFlags) {
        return java(Main.class, List.of(arguments(line)), jvmFlags);
    }

    ProcessBuilder java(Class<?> main, List<String> arguments, String... jvmFlags) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../config/jvm.options").toAbsolutePath(),
                "-XX:-UsePerfData"));
        command.addAll(List.of(jvmFlags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        return new ProcessBuilder(command)
                .redirectError(folder.resolve("stderr").toFile());
    }

    float[] floats(String name, int headerBytes) throws IOException {
        FloatBuffer buffer = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)))
                .position(headerBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] values = new float[buffer.remaining()];
        buffer.get(values);
        return values;
    }
}

package dev.rayfade.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicOutputTest {
    @TempDir
    Path folder;

    @Test
    void anUncommittedOutputLeavesNoTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        try (AtomicOutput output = AtomicOutput.open(file)) {
            output.write(new byte[100]);
            assertThat(file).hasContent("old");
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void filesThatBelongTogetherAreReplacedAllOrNone() throws IOException {
        Path data = Files.writeString(folder.resolve("data"), "old");
        Path meta = folder.resolve("meta");
        try (AtomicOutput first = AtomicOutput.open(data);
                AtomicOutput fresh = AtomicOutput.open(folder.resolve("fresh"));
                AtomicOutput last = AtomicOutput.open(meta)) {
            Files.createDirectory(meta);
            assertThatThrownBy(() -> AtomicOutput.commit(List.of(first, fresh, last)))
                    .hasMessageContaining("cannot write " + meta);
        }
        assertThat(data).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data", "meta");

        Files.delete(meta);
        try (AtomicOutput first = AtomicOutput.open(data);
                AtomicOutput last = AtomicOutput.open(meta)) {
            first.write(new byte[] {'n'});
            AtomicOutput.commit(List.of(first, last));
        }
        assertThat(data).hasContent("n");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data", "meta");
    }

    @Test
    void anOutputWhoseWriteFailedCannotBeCommitted() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        try (AtomicOutput output = AtomicOutput.open(file)) {
            // An interrupt fails a write on every system, as a full disk would.
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> output.write(new byte[1])).isInstanceOf(UncheckedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThatThrownBy(output::commit).hasMessageContaining("cannot write " + file);
        }
        assertThat(file).hasContent("old");
    }

    @Test
    void replacingKeepsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a"));
        AtomicOutput.write(link, new byte[] {'n'});
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aFileIsRecognisedUnderAnyName() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        for (Path alias : List.of(
                folder.resolve("./a"),
                Files.createLink(folder.resolve("hard"), file),
                Files.createSymbolicLink(folder.resolve("soft"), file))) {
            assertThatThrownBy(() -> AtomicOutput.checkDistinct(List.of(file), List.of(alias)))
                    .hasMessageContaining("also the input");
        }
        assertThatThrownBy(() ->
                        AtomicOutput.checkDistinct(List.of(), List.of(folder.resolve("b"), folder.resolve("./b"))))
                .hasMessageContaining("two outputs");
    }

    @Test
    void aBadTargetFailsOnOpening() {
        assertThatThrownBy(() -> AtomicOutput.open(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> AtomicOutput.open(folder.resolve("no/a")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no such file or folder");
    }
}

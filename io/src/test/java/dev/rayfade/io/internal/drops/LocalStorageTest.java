package dev.rayfade.io.internal.drops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.io.internal.TemporaryFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files get their names in the background, and these are long enough for that to take a while. */
class LocalStorageTest {
    private static final byte[] CONTENT = new byte[9_000_001];

    @TempDir
    Path folder;

    @Test
    void anAddedFileIsSeenAtOnce() throws IOException {
        Storage storage = new LocalStorage(folder);
        assertThat(storage.add("a", out -> out.write(CONTENT))).isTrue();
        assertThat(storage.bytes("a")).isEqualTo(CONTENT.length);
        assertThat(storage.add("b", out -> out.write(CONTENT))).isTrue();
        assertThat(storage.add("b", out -> out.write(1))).isFalse();
        assertThat(storage.add("c", out -> out.write(CONTENT))).isTrue();
        assertThat(storage.list()).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(folder.resolve("b")).hasSize(CONTENT.length);
    }

    @Test
    void theLockOutlastsEveryFileThatIsOnItsWay() throws IOException {
        Storage storage = new LocalStorage(folder);
        List<String> files = IntStream.range(0, 8).mapToObj(i -> "part-" + i).toList();
        Closeable lock = storage.lock();
        for (String file : files) {
            storage.add(file, out -> out.write(CONTENT));
        }
        lock.close();
        assertThat(folder.toFile().list()).containsAll(files).noneMatch(TemporaryFiles::isTemporary);
    }

    @Test
    void aFileThatCannotGetItsNameStopsAllThatFollows() throws IOException {
        Storage storage = new LocalStorage(folder);
        Closeable lock = storage.lock();
        storage.add("lost", out -> {
            for (String name : storage.list()) {
                if (TemporaryFiles.isTemporary(name)) {
                    Files.delete(folder.resolve(name));
                }
            }
        });
        assertThatThrownBy(storage::list)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("lost");
        assertThatThrownBy(() -> storage.add("next", out -> out.write(1))).hasMessageContaining("lost");
        assertThatThrownBy(() -> storage.sync(List.of())).hasMessageContaining("lost");
        lock.close();
        assertThat(folder.toFile().list()).doesNotContain("lost", "next").noneMatch(TemporaryFiles::isTemporary);
    }
}

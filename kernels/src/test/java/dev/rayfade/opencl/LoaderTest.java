package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoaderTest {
    @Test
    void isMissingOnlyIfNeitherTheCacheNorAFolderHasIt(@TempDir Path folder) throws IOException {
        Path library = folder.resolve("libOpenCL.so.1");
        Path cache = folder.resolve("ld.so.cache");
        List<String> here = List.of(folder.toString());
        assertThat(Loader.missing(cache, here))
                .as("without a cache nothing is sure")
                .isFalse();

        Files.writeString(cache, "\0/gone/libOpenCL.so.1\0" + library + "\0/cut/libOpenCL.so");
        assertThat(Loader.missing(cache, here))
                .as("a cache that is out of date")
                .isTrue();

        Files.createFile(library);
        assertThat(Loader.missing(cache, List.of())).isFalse();

        Files.writeString(cache, "\0/lib/libc.so.6\0");
        assertThat(Loader.missing(cache, List.of())).isTrue();
        assertThat(Loader.missing(cache, here)).isFalse();
    }
}

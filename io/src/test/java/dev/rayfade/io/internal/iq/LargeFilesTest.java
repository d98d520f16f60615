package dev.rayfade.io.internal.iq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.IqSource;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lengths beyond the 32 bits of WAV and the 33 of tar, in sparse files. */
class LargeFilesTest {
    private static final long BYTES = 9L << 30;

    @TempDir
    Path folder;

    @Test
    void aWavBecomesRf64() throws IOException {
        IqFormat format = new IqFormat(Datatype.CI16_LE, 1, 1e6);
        byte[] header = WavContainer.header(format, BYTES, false);
        assertThat(new String(header, StandardCharsets.ISO_8859_1)).startsWith("RF64");
        assertFrames(sparse("a.wav", header, new byte[8]), BYTES / 4);
    }

    @Test
    void aWavWhoseLengthHasWrappedAroundIsReadToItsEnd() throws IOException {
        byte[] header = WavContainer.header(new IqFormat(Datatype.CI16_LE, 1, 1e6), BYTES % (1L << 32), false);
        assertFrames(sparse("a.wav", header, new byte[8]), BYTES / 4 + 2);
    }

    @Test
    void anArchivesHeadersAreLimited() throws IOException {
        Path path = folder.resolve("a.sigmf");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(path))) {
            TarArchiveEntry entry = new TarArchiveEntry("a");
            entry.addPaxHeader("comment", "a".repeat(8 << 20));
            tar.putArchiveEntry(entry);
            tar.closeArchiveEntry();
        }
        assertThatThrownBy(() -> IqFiles.describe(path)).hasMessageStartingWith(path + ": the headers of its members");
    }

    @Test
    void anArchivesHeaderKeepsItsLength() throws IOException {
        FileTime time = FileTime.fromMillis(0);
        String stem = "é".repeat(50) + "/" + "é".repeat(50);
        byte[] header = SigmfArchive.memberHeader(stem + ".sigmf-data", BYTES, time);
        assertThat(header).hasSameSizeAs(SigmfArchive.memberHeader(stem + ".sigmf-data", 0, time));
        byte[] meta = "{\"global\": {\"core:datatype\": \"ci8\"}}".getBytes(StandardCharsets.UTF_8);
        byte[] trailer = ByteBuffer.allocate(4096)
                .put(SigmfArchive.memberHeader(stem + ".sigmf-meta", meta.length, time))
                .put(meta)
                .array();
        assertFrames(sparse("a.sigmf", header, trailer), BYTES / 2);
    }

    private Path sparse(String name, byte[] header, byte[] trailer) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.write(header);
            file.seek(header.length + BYTES);
            file.write(trailer);
        }
        return folder.resolve(name);
    }

    private static void assertFrames(Path path, long frames) {
        try (IqSource source = IqFiles.open(path, new IqHints(null, 1, 1e6))) {
            assertThat(source.frames()).hasValue(frames);
        }
    }
}

package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.iq.IqOutput;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IqFilesTest {
    private static final IqHints TWO_AT_1M = new IqHints(null, 2, 1e6);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a.cf32", "a.sigmf-meta", "a.b.sigmf-data", "A.SIGMF-META"})
    void framesThatStraddleBuffersComeBackUnchanged(String name) throws IOException {
        Path path = folder.resolve(name);
        float[] samples = Signals.white(3, 30_001, 1);
        try (IqSink sink = IqFiles.create(path, null, 3, 1e6)) {
            sink.write(samples, 0, 1);
            sink.write(samples, 1, 30_000);
            sink.commit();
        }
        assertThat(Files.readAllBytes(IqOutput.files(List.of(path), 3).get(0))).isEqualTo(bytes(samples));
        try (IqSource source = IqFiles.open(path, new IqHints(null, 3, 1e6))) {
            float[] block = new float[6 * 40_000];
            assertThat(source.frames()).hasValue(30_001);
            assertThat(source.read(block, 40_000)).isEqualTo(30_001);
            assertThat(Arrays.copyOf(block, samples.length)).isEqualTo(samples);
            assertThat(source.read(block, 1)).isZero();
        }
    }

    @Test
    void sigmfOutputDescribesItself() throws IOException {
        Path path = folder.resolve("a.sigmf-data");
        try (IqSink sink = IqFiles.create(path, null, 4, 7.68e6)) {
            sink.commit();
        }
        assertThat(IqFiles.describe(path)).isEqualTo(new IqHints(Datatype.CF32_LE, 4, 7.68e6));
        assertThat(Files.readString(folder.resolve("a.sigmf-meta")))
                .contains("core:version", "captures", "annotations");
    }

    @Test
    void countsBeyondThirtyTwoBits() throws IOException {
        Path path = folder.resolve("sparse.cf32");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(16L << 31);
        }
        try (IqSource source = IqFiles.open(path, TWO_AT_1M)) {
            assertThat(source.frames()).hasValue(1L << 31);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cf32_le | "core:num_channels": 3                  | antenna count of
            cf32_le | "x:other": {}                           | is 1, but 2 was asked for
            cf32    | "core:num_channels": 2, "core:sample_rate": 2e6 | is 2000000, but 1000000
            cf32_le | "core:num_channels": 1.5                | core:num_channels: must be a whole number
            ri16_le | "core:num_channels": 2                  | real samples
            cf16_le | "core:num_channels": 2                  | cf16_le
            cf32_le | "core:num_channels": 2, "core:trailing_bytes": 97 | fewer than its 97 trailing
            cf32_le | "core:dataset": "../a.sigmf-data"       | in the same folder
            cf32_le | "core:dataset": "/a.sigmf-data"         | in the same folder
            cf32_le | "core:dataset": ".."                    | in the same folder
            cf32_le | "core:metadata_only": true              | no samples
            cf32_le | "core:extensions": [{"name": "e", "optional": false}] | extension 'e'
            """)
    void refusesMetadataThatContradictsOrWouldBeMisread(String type, String members, String message)
            throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), new byte[96]);
        Path meta = Files.writeString(
                folder.resolve("a.sigmf-meta"),
                "{\"global\": {\"core:datatype\": \"" + type + "\", " + members + "}, \"captures\": []}");
        assertRefused(meta, TWO_AT_1M, message);
    }

    @Test
    void guessesNothing() throws IOException {
        Path meta = Files.write(folder.resolve("a.sigmf-meta"), new byte[] {'{', '\n', '"', (byte) 0xB5, '"', '\n'});
        assertRefused(meta, TWO_AT_1M, "line 2 is not valid UTF-8");
        assertRefused(Files.write(folder.resolve("a.dat"), new byte[32]), TWO_AT_1M, "--input-format");
        assertRefused(Files.write(folder.resolve("a.sigmf.gz"), new byte[32]), TWO_AT_1M, "it is packed");
        assertRefused(
                Files.write(folder.resolve("a.cf32"), new byte[8]), TWO_AT_1M, "16-byte frames: frame 0 has only 8");
        assertRefused(folder.resolve("a.cf32"), new IqHints(null, 1, null), "--sample-rate");
        assertRefused(folder.resolve("absent.dat"), TWO_AT_1M, "no such file");
        assertRefused(folder, TWO_AT_1M, "folder");
    }

    @Test
    @Timeout(60)
    void aPipePassesOnWhatHasArrivedAndWarnsOfABrokenLastFrame() throws Exception {
        Path fifo = fifo();
        byte[] sent = bytes(1, 2, 3, 4, 5, 6, 7, 8, 9);
        float[] block = new float[400];
        // Opened for reading too, so that the call does not wait for a reader.
        OutputStream writer =
                Channels.newOutputStream(FileChannel.open(fifo, StandardOpenOption.READ, StandardOpenOption.WRITE));
        List<String> warnings = new ArrayList<>();
        try (IqSource source = IqFiles.open(List.of(fifo), TWO_AT_1M, warnings::add)) {
            try (writer) {
                writer.write(sent, 0, 21);
                assertThat(source.read(block, 100)).isEqualTo(1);
                assertThat(block).startsWith(1, 2, 3, 4);
                writer.write(sent, 21, 15);
                assertThat(source.read(block, 100)).isEqualTo(1);
                assertThat(block).startsWith(5, 6, 7, 8);
            }
            assertThat(source.read(block, 100)).isZero();
            assertThat(warnings).singleElement().asString().contains("36 bytes");
        }
    }

    @Test
    @Timeout(60)
    void aClosedPipeCutsNoOtherAntennasFileShort() throws Exception {
        Path fifo = fifo();
        Path file = folder.resolve("a.cf32");
        FileChannel reader = FileChannel.open(fifo, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try (IqSink sink = IqFiles.create(List.of(fifo, file), null, 2, 1e6);
                IqSink alone = IqFiles.create(fifo, null, 1, 1e6)) {
            reader.close();
            sink.write(new float[] {1, 2, 3, 4}, 0, 1);
            sink.write(new float[] {5, 6, 7, 8}, 0, 1);
            sink.commit();
            assertThatThrownBy(() -> alone.write(new float[2], 0, 1)).isInstanceOf(ClosedPipeException.class);
        }
        assertThat(file).hasBinaryContent(bytes(3, 4, 7, 8));
    }

    private Path fifo() throws Exception {
        Path fifo = folder.resolve("fifo");
        Require.that(Files.exists(Path.of("/dev/null")), "this system has no FIFOs");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        return fifo;
    }

    private static void assertRefused(Path path, IqHints hints, String message) {
        assertThatThrownBy(() -> IqFiles.open(path, hints))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static byte[] bytes(float... samples) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float sample : samples) {
            bytes.putFloat(sample);
        }
        return bytes.array();
    }
}

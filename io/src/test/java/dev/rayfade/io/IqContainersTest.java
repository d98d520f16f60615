package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IqContainersTest {
    private static final IqHints AT_1M = new IqHints(null, null, 1e6);
    private static final String CI8 = "{\"global\": {\"core:datatype\": \"ci8\"}}";

    @TempDir
    Path folder;

    /** The bytes are those of −1 and 0.5, from the definition of each type. */
    @ParameterizedTest
    @CsvSource({
        "cf32_le, 000080bf0000003f", "cf32_be, bf8000003f000000",
        "cf64_le, 000000000000f0bf000000000000e03f", "cf64_be, bff00000000000003fe0000000000000",
        "ci32_le, 0000008000000040", "ci32_be, 8000000040000000",
        "cu32_le, 00000000000000c0", "cu32_be, 00000000c0000000",
        "ci16_le, 00800040", "ci16_be, 80004000",
        "cu16_le, 000000c0", "cu16_be, 0000c000",
        "ci8, 8040", "cu8, 00c0"
    })
    void everyDatatypeHasItsBytes(String name, String hex) throws IOException {
        Path path = folder.resolve("a.dat");
        Datatype type = Datatype.parse(name);
        assertThat(write(List.of(path), type, 1, -1, 0.5f).clipped()).isZero();
        assertThat(path).hasBinaryContent(HexFormat.of().parseHex(hex));
        assertThat(read(new IqHints(type, 1, 1e6), path)).containsExactly(-1, 0.5f);
    }

    @Test
    void integersRoundAndSaturate() throws IOException {
        Path path = folder.resolve("a.cs8");
        IqSink sink = write(List.of(path), null, 1, 1.6f / 128, -1.6f / 128, 2.5f / 128, 127.4f / 128, 1, -9e30f);
        assertThat(path).hasBinaryContent(new byte[] {2, -2, 2, 127, 127, -128});
        assertThat(sink.clipped()).isEqualTo(2);
        assertThat(sink.roundedToZeros()).isFalse();
        Path wide = folder.resolve("a.dat");
        assertThat(write(List.of(wide), Datatype.CU32_BE, 1, 1, -2).clipped()).isEqualTo(2);
        assertThat(wide).hasBinaryContent(HexFormat.of().parseHex("ffffffff00000000"));
        assertThat(write(List.of(folder.resolve("a.cu8")), null, 1, 0.003f, 0).roundedToZeros())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.sigmf", "a.sigmf-collection", "a.wav", "a.rf64", "a.npy", "0.cf32 1.wav 2.sigmf-meta"})
    void longSignalsComeBackUnchanged(String names) {
        Path[] paths = Stream.of(names.split(" ")).map(folder::resolve).toArray(Path[]::new);
        float[] samples = Signals.white(3, 40_001, 1);
        write(List.of(paths), null, 3, samples);
        assertThat(read(AT_1M, paths)).isEqualTo(samples);
    }

    @Test
    void antennasMustAgree() throws IOException {
        assertRefused("has 2 frames, but", hex("0.cs8", "01020304"), hex("1.cs8", "0102"));
        assertThatThrownBy(() -> write(List.of(folder.resolve("0.cs8"), folder.resolve("1.cs8")), null, 3))
                .hasMessageContaining("2 outputs for 3 antennas");
    }

    @Test
    void headersAndTrailingBytesAreSkippedButSummed() throws Exception {
        Path data = hex("other.bin", "ffffff" + "10203040" + "ee" + "5060" + "dddd");
        String sha512 =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-512").digest(Files.readAllBytes(data)));
        Path meta =
                Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "ci8", "core:dataset": "other.bin", "core:trailing_bytes": 2,
                            "core:offset": 100, "core:sha512": "SUM"},
                 "captures": [{"core:sample_start": 100, "core:header_bytes": 3},
                              {"core:sample_start": 102, "core:header_bytes": 1},
                              {"core:sample_start": 900, "core:header_bytes": 7}]}
                """.replace("SUM", sha512.toUpperCase(Locale.ROOT)));
        assertThat(read(AT_1M, meta)).containsExactly(0.125f, 0.25f, 0.375f, 0.5f, 0.625f, 0.75f);
        hex("other.bin", "ffffff10203040ee5060dd00");
        assertRefused("but the metadata states " + sha512.toUpperCase(Locale.ROOT), meta);
    }

    @Test
    void aCollectionChecksItsMetadataAndStaysInItsFolder() throws IOException {
        Path path = folder.resolve("a.sigmf-collection");
        write(List.of(path), null, 2, 1, 2, 3, 4);
        assertThat(read(AT_1M, folder.resolve("a-1.sigmf-meta"))).containsExactly(3, 4);
        Files.writeString(folder.resolve("a-1.sigmf-meta"), Files.readString(folder.resolve("a-1.sigmf-meta")) + " ");
        assertRefused("a-1.sigmf-meta: its SHA-512", path);
        assertRefused(
                "same folder", Files.writeString(path, Files.readString(path).replace("a-0", "../a-0")));
    }

    @Test
    void archivesMayHaveAnyLayoutThatStaysInside() throws Exception {
        String hash = HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-512").digest(CI8.getBytes(StandardCharsets.UTF_8)));
        String streams = "{\"collection\": {\"core:streams\": [[\"y\", \"" + hash + "\"], {\"name\": \"x\"}]}}";
        List<String> two =
                List.of("./d/x.sigmf-meta", CI8, "d/x.sigmf-data", "@@", "y.sigmf-data", "  ", "y.sigmf-meta", CI8);
        List<String> listed = new ArrayList<>(two);
        listed.addAll(List.of("c.sigmf-collection", streams, "._c.sigmf-collection", "?"));
        assertThat(read(AT_1M, tar(listed))).containsExactly(0.25f, 0.25f, 0.5f, 0.5f);
        assertRefused("more than one recording", tar(two));
        assertRefused("leads outside", tar(List.of("../x.sigmf-meta", CI8, "../x.sigmf-data", "@@")));
        assertRefused("holds no file x.sigmf-data", tar(List.of("x.sigmf-meta", CI8)));
        assertRefused("not an uncompressed tar", Files.writeString(folder.resolve("b.sigmf"), "text".repeat(500)));
    }

    @Test
    void wavMayHaveOddChunksAndTwentyFourBits() throws IOException {
        String start = "52494646 00000000 57415645 4c495354 01000000 0000 666d7420 28000000 feff 0200 40420f00 808d5b00"
                + " 0600 1800 1600 1800 03000000 0100000000001000800000aa00389b71 64617461 06000000";
        assertThat(read(AT_1M, hex("a.wav", start + "010040 000080 4c495354 00000000")))
                .containsExactly(0.5f + 0x1p-23f, -1);
        assertRefused("frame 0 has only 3", hex("a.wav", start + "010040"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.cf32, 140003, NaN, frame 35000 holds NaN in Q of antenna 1",
        "a.cf32, 0, Infinity, frame 0 holds Infinity in I of antenna 0",
        "a.cf64, 6, -Infinity, frame 1 holds -Infinity in I of antenna 1"
    })
    void valuesThatAreNotFiniteAreLocated(String name, int index, float value, String message) {
        float[] samples = new float[160_000];
        Arrays.fill(samples, -Float.MAX_VALUE);
        samples[index] = value;
        write(List.of(folder.resolve(name)), null, 2, samples);
        assertThatThrownBy(() -> read(new IqHints(null, 2, 1e6), folder.resolve(name)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private Path hex(String name, String hex) throws IOException {
        return Files.write(folder.resolve(name), HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    private Path tar(List<String> namesAndContents) throws IOException {
        Path path = folder.resolve("a.sigmf");
        try (OutputStream file = Files.newOutputStream(path);
                TarArchiveOutputStream tar = new TarArchiveOutputStream(file)) {
            for (int i = 0; i < namesAndContents.size(); i += 2) {
                byte[] content = namesAndContents.get(i + 1).getBytes(StandardCharsets.UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(namesAndContents.get(i));
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        return path;
    }

    private static IqSink write(List<Path> paths, Datatype type, int antennas, float... samples) {
        try (IqSink sink = IqFiles.create(paths, type, antennas, 1e6)) {
            sink.write(samples, 0, samples.length / 2 / antennas);
            sink.commit();
            return sink;
        }
    }

    private static float[] read(IqHints hints, Path... paths) {
        try (IqSource source = IqFiles.open(List.of(paths), hints)) {
            int frames = (int) source.frames().orElseThrow();
            float[] samples = new float[2 * source.format().antennas() * frames];
            assertThat(source.read(samples, frames)).isEqualTo(frames);
            assertThat(source.read(samples, 1)).isZero();
            return samples;
        }
    }

    private static void assertRefused(String message, Path... paths) {
        assertThatThrownBy(() -> read(AT_1M, paths))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}

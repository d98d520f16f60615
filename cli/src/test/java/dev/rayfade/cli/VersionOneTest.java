package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.io.DropFiles;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that release 0.1.0 wrote. Every later release must open them, so they are never written anew. */
class VersionOneTest extends CommandTestBase {
    private static final String FIXTURES = "src/test/resources/version-1/";
    private static final Path RUNS = Path.of(FIXTURES, "runs");

    /** Extracting draws the drop again and compares it with the stored arrays, so this pins the seeds as well. */
    @ParameterizedTest
    @ValueSource(strings = {"scm", "scenario", "cdl", "tdl"})
    void foldersAndDropFilesStillOpen(String name) {
        succeed("drops --extract 1 " + FIXTURES + name + " -o ~/drop.json");
        assertThat(DropFiles.read(folder.resolve("drop.json")))
                .isEqualTo(DropFiles.read(Path.of(FIXTURES + name + ".drop.json")));
    }

    @Test
    void aConfigurationStillGivesItsDrop() {
        succeed("coefficients --config " + FIXTURES + "scm.yaml -o ~/h.npy --save-drop ~/drop.json");
        assertThat(DropFiles.read(folder.resolve("drop.json")))
                .isEqualTo(DropFiles.read(Path.of(FIXTURES + "scm.drop.json")));
    }

    @Test
    void aConfigurationStillGivesItsSamples() throws IOException {
        copyRuns();
        succeed("emulate --config ~/emulate.yaml");
        assertSameSamples("configured.cf32", "expected/configured.cf32", ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void aLinkFileStillGivesItsSamples() throws IOException {
        copyRuns();
        succeed("stream --link ~/link.yaml");
        for (String port : List.of("base-0", "base-1", "plain", "replayed", "duplex-0", "duplex-1", "listener")) {
            assertSameSamples(port + ".cf32", "expected/" + port + ".cf32", ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** The record has every option but noise_level, which cannot go with snr. Some show only in the new record. */
    @Test
    void aRecordStillRepeats() throws IOException {
        copyRuns();
        succeed("emulate --repeat ~/record.sigmf-meta ~/real.sigmf-meta ~/again.sigmf-meta");
        assertSameSamples("again.sigmf-data", "record.sigmf-data", ByteOrder.BIG_ENDIAN);
        assertThat(recordedOptions("again.sigmf-meta")).containsAll(recordedOptions("record.sigmf-meta"));
    }

    /** The files name their outputs, which are written beside them. */
    private void copyRuns() throws IOException {
        try (Stream<Path> files = Files.list(RUNS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    private List<String> recordedOptions(String name) throws IOException {
        String text = Files.readString(folder.resolve(name)).replaceAll("\\s", "");
        return List.of(text.split("\"rayfade:options\":\\{")[1].split("}")[0].split(","));
    }

    /** The bound leaves room for the last bit of a float, which may differ between machines. */
    private void assertSameSamples(String written, String stored, ByteOrder order) throws IOException {
        float[] expected = samples(RUNS.resolve(stored), order);
        assertThat(Signals.nmseDb(samples(folder.resolve(written), order), expected))
                .as(written)
                .isLessThan(-130);
    }

    private static float[] samples(Path file, ByteOrder order) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(order);
        float[] values = new float[bytes.remaining() / Float.BYTES];
        bytes.asFloatBuffer().get(values);
        return values;
    }
}

package dev.rayfade.io.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RelayTest {
    private static final StreamSettings SETTINGS =
            new StreamSettings(1e6, false, Long.MAX_VALUE, 1000, 1000, 60, null, null);

    @TempDir
    Path folder;

    @Test
    void aClosedPipeLeavesTheOtherAntennasRecording() throws Exception {
        Require.that(Files.exists(Path.of("/dev/zero")), "this system has no FIFOs");
        Path fifo = folder.resolve("fifo");
        Path file = folder.resolve("a.cf32");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        Process reader = new ProcessBuilder("head", "-c", "8000", fifo.toString()).start();
        Drop drop = Scm.flat().ms(Ula.of(2, 0.5)).drop(1);
        try (Emulator emulator =
                Emulator.of(drop).sampleRateHz(1e6).backend("scalar").open()) {
            Wiring.Route route =
                    new Wiring.Route(radio(true, 1, Path.of("/dev/zero")), emulator, radio(false, 1, fifo, file));
            try (Relay relay = new Relay(List.of(new Wiring("stream", List.of(route))), SETTINGS)) {
                assertThatThrownBy(() -> relay.run(() -> {}, warning -> {})).isInstanceOf(ClosedPipeException.class);
                assertThat(file).hasSize(8 * relay.snapshots().get(0).frames());
            }
        } finally {
            reader.destroy();
        }
    }

    @Test
    void aRadioKnowsTheFilesThatMetadataNames() throws IOException {
        Path data = Files.createFile(folder.resolve("other.bin"));
        Path meta = Files.writeString(
                folder.resolve("a.sigmf-meta"),
                "{\"global\": {\"core:datatype\": \"ci8\", \"core:dataset\": \"other.bin\"}}");
        assertThat(radio(true, 1, meta).files()).containsExactlyInAnyOrder(data, meta);
        assertThat(radio(false, 2, folder.resolve("b.sigmf-collection")).files())
                .hasSize(5)
                .contains(folder.resolve("b-1.sigmf-data"));
    }

    private static Wiring.Radio radio(boolean input, int antennasEach, Path... paths) {
        return new Wiring.Radio(
                Stream.of(paths)
                        .map(path -> Transport.parse(path.toString(), input))
                        .toList(),
                antennasEach);
    }
}

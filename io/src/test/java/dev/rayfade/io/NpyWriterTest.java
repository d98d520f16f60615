package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyWriterTest {
    @TempDir
    Path folder;

    @Test
    void theHeaderIsNumPys() throws IOException {
        // The reference file was written by NumPy, as complex128.
        byte[] theirs = Files.readAllBytes(Path.of("src/test/resources/scm-matlab/suburban-2x2.h.npy"));
        String header = new String(theirs, 0, 127, StandardCharsets.ISO_8859_1).replace("<c16", "<c8") + " \n";
        Path file = folder.resolve("h.npy");
        try (NpyWriter npy = NpyWriter.complex64(file, 2, 2, 6, 64)) {
            npy.write(new float[] {1, -2}, 2);
            npy.write(new float[4000], 2 * 1535);
            npy.commit();
        }
        byte[] ours = Files.readAllBytes(file);
        assertThat(new String(ours, 0, 128, StandardCharsets.ISO_8859_1)).isEqualTo(header);
        assertThat(ours).hasSize(128 + 8 * 1536);
        assertThat(ByteBuffer.wrap(ours).order(ByteOrder.LITTLE_ENDIAN).getFloat(132))
                .isEqualTo(-2);
    }

    @Test
    void anArrayOfTheWrongLengthNeverAppears() {
        try (NpyWriter npy = NpyWriter.complex64(folder.resolve("h.npy"), 3)) {
            assertThatThrownBy(() -> npy.write(new float[8], 8)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(npy::commit).hasMessageContaining("lacks 6 floats");
        }
        assertThat(folder).isEmptyDirectory();
    }
}

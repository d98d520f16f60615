package dev.rayfade.io.internal.iq;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BlobTest {
    @Test
    void aNameInMetadataIsAlwaysAFile() {
        Path metadata = Path.of("a.sigmf-meta");
        assertThatThrownBy(() -> Blob.beside(metadata, "-")).hasMessageContaining("no such file");
        assertThatThrownBy(() -> Blob.beside(metadata, "a\0"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot spell");
    }
}

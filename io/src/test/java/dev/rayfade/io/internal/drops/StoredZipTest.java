package dev.rayfade.io.internal.drops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class StoredZipTest {
    @Test
    void givesTheBytesOfTheJdksWriter() throws IOException {
        ByteArrayOutputStream ours = new ByteArrayOutputStream();
        ByteArrayOutputStream theirs = new ByteArrayOutputStream();
        StoredZip zip = new StoredZip(ours);
        try (ZipOutputStream reference = new ZipOutputStream(theirs)) {
            for (String name : List.of("h.npy", "spread_\u00b5s.npy")) {
                byte[] content = new byte[20_000 * name.length()];
                new Random(name.length()).nextBytes(content);
                byte[] withSpare = Arrays.copyOfRange(content, 128, content.length + 9);
                zip.add(name, Arrays.copyOf(content, 128), withSpare, content.length - 128);

                CRC32 crc = new CRC32();
                crc.update(content);
                ZipEntry entry = new ZipEntry(name);
                entry.setMethod(ZipEntry.STORED);
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                entry.setSize(content.length);
                entry.setCrc(crc.getValue());
                reference.putNextEntry(entry);
                reference.write(content);
            }
        }
        zip.finish();
        assertThat(Arrays.mismatch(ours.toByteArray(), theirs.toByteArray())).isEqualTo(-1);
    }
}

package dev.rayfade.io.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UncachedWriterTest {
    private static final int BUFFER = UncachedWriter.BUFFER_BYTES;

    @TempDir
    Path folder;

    /** The lengths surround the point where the writer takes over, and the ends of its buffers. */
    @ParameterizedTest
    @CsvSource({
        "0, -1, 99991",
        "0, 0, 262144",
        "0, 1, 262144",
        "1, 0, 99991",
        "9, 12345, 99991",
        "6, -1, 30000000",
        "2, 131072, 99991"
    })
    void aLongOutputHoldsEveryByteAndItsNewHeader(int buffers, int extraBytes, int writeBytes) throws IOException {
        byte[] content = random(UncachedWriter.ALIGNMENT_BYTES + buffers * BUFFER + extraBytes);
        Path file = folder.resolve("a");
        try (AtomicOutput output = AtomicOutput.open(file)) {
            output.write(Arrays.copyOf(content, 44));
            output.mayBypassCache();
            for (int at = 44; at < content.length; at += writeBytes) {
                output.write(ByteBuffer.wrap(content, at, Math.min(writeBytes, content.length - at)));
            }
            if (extraBytes != 0) {
                Arrays.fill(content, 0, 44, (byte) 7);
                output.rewriteStart(Arrays.copyOf(content, 44));
            }
            output.commit();
        }
        assertThat(Arrays.mismatch(Files.readAllBytes(file), content)).isEqualTo(-1);
    }

    @Test
    void aLongOutputThatIsGivenUpLeavesNoTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        try (AtomicOutput output = AtomicOutput.open(file)) {
            output.mayBypassCache();
            output.write(new byte[UncachedWriter.ALIGNMENT_BYTES + 3 * BUFFER]);
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    /** An ordinary channel stands in, so this runs on every file system. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatTheUncachedChannelRefusesGoesTheOrdinaryWay(boolean refuses) throws IOException {
        byte[] content = random(6 * BUFFER + 5);
        Path file = folder.resolve("a");
        try (FileChannel cached = FileChannel.open(file, CREATE, WRITE);
                FileChannel uncached = FileChannel.open(file, WRITE);
                UncachedWriter writer =
                        new UncachedWriter(cached, refuses ? closed(uncached) : uncached, UncachedWriter.newBuffer())) {
            writer.write(ByteBuffer.wrap(content));
            writer.handBack();
            assertThat(cached.position()).isEqualTo(content.length);
        }
        assertThat(Arrays.mismatch(Files.readAllBytes(file), content)).isEqualTo(-1);
    }

    @Test
    void aWriteThatFailsBothWaysIsReportedEvenIfItWasTheLast() throws IOException {
        try (FileChannel channel = FileChannel.open(folder.resolve("a"), CREATE, WRITE);
                UncachedWriter writer = new UncachedWriter(channel, channel, UncachedWriter.newBuffer())) {
            closed(channel);
            // A full buffer would be sent at once, and its failure might be seen before the end.
            writer.write(ByteBuffer.allocate(BUFFER - UncachedWriter.ALIGNMENT_BYTES));
            assertThatThrownBy(writer::handBack)
                    .isInstanceOf(ClosedChannelException.class)
                    .hasStackTraceContaining("UncachedWriter.writeAll");
        }
    }

    private static FileChannel closed(FileChannel channel) throws IOException {
        channel.close();
        return channel;
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        new SplittableRandom(length).nextBytes(bytes);
        return bytes;
    }
}

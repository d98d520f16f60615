package dev.rayfade.io.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Appends to a long file past the system's cache, while the caller goes on. Filling that cache can take longer than the
 * disk does, pushes the input out of it, and gains nothing for a job that waits for the disk in the end.
 */
final class UncachedWriter implements AutoCloseable {
    /** The file must have a multiple of this when the writer takes over. */
    static final int ALIGNMENT_BYTES = 1 << 16;

    /** The size of a write. */
    static final int BUFFER_BYTES = 1 << 20;

    private static final int BUFFERS = 6;

    /** Local ones that do this well. A network would wait for its server at every write. */
    private static final Set<String> FILE_SYSTEMS = Set.of("ext4", "xfs");

    /** Each part of a drops folder has a writer, and only a collection would free their memory. */
    private static final Queue<ByteBuffer> SPARE_MEMORY = new ConcurrentLinkedQueue<>();

    /** The last one on such a file system. Finding that out reads the table of mounts, which no part need repeat. */
    private static volatile @Nullable Path suitedFolder;

    private record Write(ByteBuffer buffer, CompletableFuture<Void> done) {}

    private final FileChannel cached;
    private final FileChannel uncached;
    private final ByteBuffer memory;
    private final Deque<Write> underWay = new ArrayDeque<>();
    private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);
    private ByteBuffer filling;
    private long position;

    UncachedWriter(FileChannel cached, FileChannel uncached, ByteBuffer memory) throws IOException {
        this.cached = cached;
        this.uncached = uncached;
        this.memory = memory;
        position = cached.position();
        filling = memory.slice(0, BUFFER_BYTES);
        for (int buffer = 1; buffer < BUFFERS; buffer++) {
            underWay.add(new Write(memory.slice(buffer * BUFFER_BYTES, BUFFER_BYTES), last));
        }
    }

    /** Takes over from a file's channel, if the system allows. */
    static Optional<UncachedWriter> after(FileChannel cached, Path file) {
        try {
            if (!suits(file.resolveSibling("."))) {
                return Optional.empty();
            }
            // By name, since the compiler warns of this module and a trimmed JDK may lack it.
            OpenOption direct = (OpenOption) Class.forName("com.sun.nio.file.ExtendedOpenOption")
                    .getField("DIRECT")
                    .get(null);
            ByteBuffer memory = newMemory();
            return Optional.of(
                    new UncachedWriter(cached, FileChannel.open(file, StandardOpenOption.WRITE, direct), memory));
        } catch (IOException | ReflectiveOperationException | UnsupportedOperationException | OutOfMemoryError e) {
            return Optional.empty();
        }
    }

    private static boolean suits(Path folder) throws IOException {
        if (!folder.equals(suitedFolder)) {
            if (!FILE_SYSTEMS.contains(Files.getFileStore(folder).type())) {
                return false;
            }
            suitedFolder = folder;
        }
        return true;
    }

    static ByteBuffer newMemory() {
        ByteBuffer spare = SPARE_MEMORY.poll();
        return spare != null
                ? spare
                : ByteBuffer.allocateDirect(BUFFERS * BUFFER_BYTES + ALIGNMENT_BYTES)
                        .alignedSlice(ALIGNMENT_BYTES);
    }

    /** Takes all that remains in a buffer, or throws what stopped an earlier write. */
    void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            int count = Math.min(bytes.remaining(), filling.remaining());
            filling.put(bytes.slice(bytes.position(), count));
            bytes.position(bytes.position() + count);
            if (!filling.hasRemaining()) {
                send(filling.flip());
                underWay.add(new Write(filling, last));
                Write oldest = underWay.remove();
                Disk.await(oldest.done());
                filling = oldest.buffer().clear();
            }
        }
    }

    /** Waits until all is written, and leaves the file's own channel at the end. Only closing may follow. */
    void handBack() throws IOException {
        int aligned = filling.position() / ALIGNMENT_BYTES * ALIGNMENT_BYTES;
        ByteBuffer rest = filling.slice(aligned, filling.position() - aligned);
        send(filling.slice(0, aligned));
        Disk.await(last);
        writeAll(cached, rest, position);
        cached.position(position + rest.limit());
        SPARE_MEMORY.add(memory);
    }

    private void send(ByteBuffer full) {
        long at = position;
        position += full.limit();
        last = Disk.later(last, () -> {
            try {
                writeAll(uncached, full, at);
            } catch (IOException refused) {
                // The ordinary way either works or names the real cause, such as a full disk.
                writeAll(cached, full.rewind(), at);
            }
        });
    }

    private static void writeAll(FileChannel channel, ByteBuffer bytes, long at) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes, at + bytes.position());
        }
    }

    @Override
    public void close() throws IOException {
        uncached.close();
    }
}

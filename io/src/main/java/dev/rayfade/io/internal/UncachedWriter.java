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
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Appends to a long file past the system's cache, while the caller goes on. Filling that cache can take longer than the
 * disk does, pushes the input out of it, and gains nothing for a job that waits for the disk in the end.
 */
final class UncachedWriter implements AutoCloseable {
    /** The file must have a multiple of this when the writer takes over. */
    static final int ALIGNMENT_BYTES = 1 << 16;

    /** The size of a write. A virtual disk was a fifth slower with a quarter of this. */
    static final int BUFFER_BYTES = 1 << 22;

    /** Enough for a usual part of a drops folder, so that its thread never waits for a disk that keeps up. */
    private static final int MAX_BUFFERS = 5;

    /** Beyond so many in the process, a writer gets only the one that it cannot do without. */
    private static final long SHARED_BUFFERS = Math.min(24, Runtime.getRuntime().maxMemory() / 8 / BUFFER_BYTES);

    /** Local ones that do this well. A network would wait for its server at every write. */
    private static final Set<String> FILE_SYSTEMS = Set.of("ext4", "xfs");

    /** Each part of a drops folder has a writer, and only a collection would free their memory. */
    private static final Queue<ByteBuffer> SPARE_BUFFERS = new ConcurrentLinkedQueue<>();

    private static final AtomicLong BUFFERS_MADE = new AtomicLong();

    /** The last one on such a file system. Finding that out reads the table of mounts, which no part need repeat. */
    private static volatile @Nullable Path suitedFolder;

    private record Write(ByteBuffer buffer, CompletableFuture<Void> done) {}

    private final FileChannel cached;
    private final FileChannel uncached;
    private final Deque<Write> underWay = new ArrayDeque<>();
    private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);
    private ByteBuffer filling;
    private long position;

    UncachedWriter(FileChannel cached, FileChannel uncached, ByteBuffer first) throws IOException {
        this.cached = cached;
        this.uncached = uncached;
        position = cached.position();
        filling = first;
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
            ByteBuffer first = newBuffer();
            return Optional.of(
                    new UncachedWriter(cached, FileChannel.open(file, StandardOpenOption.WRITE, direct), first));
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

    static ByteBuffer newBuffer() {
        ByteBuffer spare = SPARE_BUFFERS.poll();
        if (spare != null) {
            return spare.clear();
        }
        BUFFERS_MADE.incrementAndGet();
        return ByteBuffer.allocateDirect(BUFFER_BYTES + ALIGNMENT_BYTES)
                .alignedSlice(ALIGNMENT_BYTES)
                .slice(0, BUFFER_BYTES);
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
                filling = nextBuffer();
            }
        }
    }

    private ByteBuffer nextBuffer() throws IOException {
        boolean available = !SPARE_BUFFERS.isEmpty() || BUFFERS_MADE.get() < SHARED_BUFFERS;
        if (available
                && underWay.size() < MAX_BUFFERS
                && !underWay.element().done().isDone()) {
            try {
                return newBuffer();
            } catch (OutOfMemoryError limited) {
                // Each refusal takes half a second.
                BUFFERS_MADE.set(SHARED_BUFFERS);
            }
        }
        Write oldest = underWay.remove();
        Disk.await(oldest.done());
        return oldest.buffer().clear();
    }

    /** Waits until all is written, and leaves the file's own channel at the end. Only closing may follow. */
    void handBack() throws IOException {
        int aligned = filling.position() / ALIGNMENT_BYTES * ALIGNMENT_BYTES;
        ByteBuffer rest = filling.slice(aligned, filling.position() - aligned);
        send(filling.slice(0, aligned));
        Disk.await(last);
        writeAll(cached, rest, position);
        cached.position(position + rest.limit());
        SPARE_BUFFERS.add(filling);
        underWay.forEach(write -> SPARE_BUFFERS.add(write.buffer()));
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

package dev.rayfade.io.internal.iq;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A window that is mapped from a file, and moves along it. On Linux that costs less than half of a read, which copies
 * the bytes once more. To touch a window that is gone would crash the JVM, so all use of it holds the lock.
 */
final class Mapping implements AutoCloseable {
    private static final int WINDOW_BYTES = 1 << 23;

    /** Left to the collector, mappings would pile up, because a run makes almost no garbage. */
    private record Unmapper(Object unsafe, Method invokeCleaner) {}

    private static final @Nullable Unmapper UNMAPPER = unmapper();

    private final FileChannel file;
    private @Nullable Unmapper unmapper;
    private @Nullable ByteBuffer window;
    private long windowOffsetBytes;

    Mapping(FileChannel file) {
        this.file = file;
        unmapper = UNMAPPER;
    }

    /**
     * Lends a piece of the file, which starts no earlier than the last.
     *
     * @return false if it must be read instead, which also reports anything that is wrong with the file
     */
    synchronized boolean lend(long offsetBytes, int lengthBytes, Consumer<ByteBuffer> borrower) throws IOException {
        long restBytes = unmapper == null ? 0 : file.size() - offsetBytes;
        if (restBytes < lengthBytes) {
            return false;
        }
        if (window == null || offsetBytes + lengthBytes > windowOffsetBytes + window.capacity()) {
            unmap();
            try {
                window = file.map(FileChannel.MapMode.READ_ONLY, offsetBytes, Math.min(restBytes, WINDOW_BYTES));
            } catch (IOException notMappable) {
                close();
                return false;
            }
            windowOffsetBytes = offsetBytes;
        }
        try {
            borrower.accept(window.slice((int) (offsetBytes - windowOffsetBytes), lengthBytes));
        } catch (InternalError fault) {
            throw new IOException("it was cut short, or its disk failed", fault);
        }
        return true;
    }

    @Override
    public synchronized void close() {
        unmap();
        unmapper = null;
    }

    private void unmap() {
        ByteBuffer old = window;
        window = null;
        try {
            if (old != null && unmapper != null) {
                unmapper.invokeCleaner().invoke(unmapper.unsafe(), old);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot unmap a file", e);
        }
    }

    private static @Nullable Unmapper unmapper() {
        // JDK 24 and later print a warning unless this is set, as the launcher does.
        String access = System.getProperty(
                "sun.misc.unsafe.memory.access", Runtime.version().feature() < 24 ? "allow" : "warn");
        if (!access.equals("allow") || !System.getProperty("os.name").equals("Linux")) {
            return null;
        }
        try {
            Class<?> type = Class.forName("sun.misc.Unsafe");
            Field instance = type.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            return new Unmapper(instance.get(null), type.getMethod("invokeCleaner", ByteBuffer.class));
        } catch (ReflectiveOperationException removed) {
            return null;
        }
    }
}

package dev.rayfade.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Makes what was written outlast a power cut, unless the environment has {@code RAYFADE_SYNC=0}. */
public final class Disk {
    static final boolean SYNCS = !"0".equals(System.getenv("RAYFADE_SYNC"));

    private Disk() {}

    /** A wait for the disk. */
    public interface Sync {
        void run() throws IOException;
    }

    static void sync(FileChannel file) throws IOException {
        if (SYNCS) {
            file.force(false);
        }
    }

    /** Synchronises a file, or the names in a folder, if the system can open it for that. */
    public static void sync(Path path) throws IOException {
        FileChannel channel;
        try {
            channel = FileChannel.open(path);
        } catch (IOException e) {
            // Windows opens no folder, and a folder may allow writing without reading.
            return;
        }
        try (channel) {
            sync(channel);
        } catch (IOException e) {
            // Some network file systems refuse this for a folder, whose changes they never delay.
            if (!path.toFile().isDirectory()) {
                throw e;
            }
        }
    }

    /** Lets the disk work while the caller computes. The result fails if {@code before} has. */
    public static CompletableFuture<Void> later(CompletableFuture<Void> before, Sync sync) {
        return before.thenRunAsync(
                () -> {
                    try {
                        sync.run();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                Background.THREADS);
    }

    /** Waits for {@link #later}. The system reports a failed write only once, so that report must not be dropped. */
    public static void await(CompletableFuture<Void> syncs) throws IOException {
        try {
            syncs.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof UncheckedIOException failure ? failure.getCause() : new IOException(e);
        }
    }

    /** Apart, so that a short job starts no thread. */
    private static final class Background {
        /** There is a thread for every task, because a commit waits for writes. */
        static final Executor THREADS =
                new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> {
                    Thread thread = new Thread(work, "rayfade-sync");
                    thread.setDaemon(true);
                    return thread;
                });
    }
}

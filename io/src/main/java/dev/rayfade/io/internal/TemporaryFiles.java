package dev.rayfade.io.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Keeps track of unfinished files, and removes them if the JVM is stopped. */
final class TemporaryFiles {
    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::stop, "rayfade-cleanup"));
    }

    private TemporaryFiles() {}

    static synchronized FileChannel create(Path temporary) throws IOException {
        checkRunning();
        FileChannel channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        UNFINISHED.add(temporary);
        return channel;
    }

    static synchronized void rename(Path temporary, Path target) throws IOException {
        checkRunning();
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        UNFINISHED.remove(temporary);
    }

    static synchronized void discard(Path temporary) {
        if (UNFINISHED.contains(temporary) && temporary.toFile().delete()) {
            UNFINISHED.remove(temporary);
        }
    }

    /** Runs several renames with no stop between them. */
    static synchronized void together(Runnable renames) {
        renames.run();
    }

    private static synchronized void stop() {
        stopping = true;
        List.copyOf(UNFINISHED).forEach(TemporaryFiles::discard);
    }

    private static void checkRunning() throws IOException {
        if (stopping) {
            throw new IOException("interrupted");
        }
    }
}

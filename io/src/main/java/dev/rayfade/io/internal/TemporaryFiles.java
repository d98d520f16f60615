package dev.rayfade.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Keeps track of unfinished files, and removes them if the JVM is stopped. */
public final class TemporaryFiles {
    private static final String PREFIX = ".rayfade-";
    private static final String SUFFIX = ".tmp";
    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean stopping;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::stop, "rayfade-cleanup"));
    }

    /** A finished file, its place, and what messages call it. */
    record Move(Path temporary, Path target, String name) {}

    private TemporaryFiles() {}

    /** Returns a name for an unfinished file that no other process will choose. */
    public static String newName() {
        return PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX;
    }

    /** Returns whether a name is that of an unfinished file. */
    public static boolean isTemporary(String name) {
        return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
    }

    /** Returns whether a name is that of an unfinished file which this process is not writing. */
    public static synchronized boolean isLeftOver(String name) {
        return isTemporary(name) && UNFINISHED.stream().noneMatch(file -> file.endsWith(name));
    }

    static synchronized FileChannel create(Path temporary) throws IOException {
        checkRunning();
        FileChannel channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        UNFINISHED.add(temporary);
        return channel;
    }

    /**
     * Renames finished files. No system replaces several in one step, so their old versions are set aside first, and
     * put back on failure. Replacing them one by one would also free each one's blocks in between, which can take
     * seconds.
     */
    static synchronized void rename(List<Move> moves, boolean synced) {
        Deque<Runnable> undo = new ArrayDeque<>();
        List<Path> replaced = new ArrayList<>();
        try {
            // Backwards, so that metadata is the first to go and the last to come.
            for (int i = moves.size() - 1; i >= 0 && moves.size() > 1; i--) {
                Move move = moves.get(i);
                if (Files.isRegularFile(move.target())) {
                    Path aside =
                            move.temporary().resolveSibling(move.temporary().getFileName() + ".old");
                    rename(move.target(), aside, move.name());
                    undo.push(() -> rename(aside, move.target(), move.name()));
                    replaced.add(aside);
                }
            }
            for (Move move : moves) {
                rename(move.temporary(), move.target(), move.name());
                undo.push(() -> rename(move.target(), move.temporary(), move.name()));
            }
            // The old versions may go only when the new names will last.
            if (synced) {
                syncFolders(moves);
            }
        } catch (UncheckedIOException e) {
            undo.forEach(Runnable::run);
            throw e;
        }
        moves.forEach(move -> UNFINISHED.remove(move.temporary()));
        UNFINISHED.addAll(replaced);
        replaced.forEach(TemporaryFiles::discard);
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

    private static void syncFolders(List<Move> moves) {
        Set<Path> done = new HashSet<>();
        for (Move move : moves) {
            Path folder = move.target().getParent();
            try {
                if (folder != null && done.add(folder)) {
                    Disk.sync(folder);
                }
            } catch (IOException e) {
                throw FileErrors.failed("write", move.name(), e);
            }
        }
    }

    private static void rename(Path from, Path to, String name) {
        try {
            checkRunning();
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.failed("write", name, e);
        }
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

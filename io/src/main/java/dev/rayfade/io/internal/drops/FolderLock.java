package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps other commands out of a local folder. The system lets go of it when its process dies. */
public final class FolderLock {
    static final String FILE = ".rayfade-lock";

    /** Closing any channel of a file drops all of a process's locks on it, so a second job here must not open it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private FolderLock() {}

    public static Closeable take(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(FILE);
        if (!HELD.add(file)) {
            throw busy(folder);
        }
        try {
            FileChannel channel = lock(folder, file);
            return () -> {
                try (channel) {
                    if (channel != null) {
                        Files.deleteIfExists(file);
                    }
                } finally {
                    HELD.remove(file);
                }
            };
        } catch (IOException | RuntimeException e) {
            HELD.remove(file);
            throw e;
        }
    }

    /** Returns null for a folder that cannot be written, where a command can only verify. */
    private static @Nullable FileChannel lock(Path folder, Path file) throws IOException {
        if (!Files.isWritable(folder)) {
            return null;
        }
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        Object opened = identity(file);
        boolean locked;
        try {
            locked = channel.tryLock() != null;
        } catch (IOException e) {
            // Some cluster file systems have no locks. There, the first to write a part still wins.
            return channel;
        }
        // The last holder may have removed the file in the meantime.
        if (!locked || !Files.exists(file) || !Objects.equals(opened, identity(file))) {
            channel.close();
            throw busy(folder);
        }
        return channel;
    }

    private static @Nullable Object identity(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        } catch (IOException e) {
            return null;
        }
    }

    private static BadInputException busy(Path folder) {
        return new BadInputException(
                "another command is writing to " + folder + "; wait for it, or choose another folder");
    }
}

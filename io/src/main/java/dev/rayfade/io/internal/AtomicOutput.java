package dev.rayfade.io.internal;

import dev.rayfade.BadInputException;
import dev.rayfade.io.ClosedPipeException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An output that appears whole or not at all. Bytes go to a hidden file beside the target, which {@link #commit}
 * renames, and which {@link #close} or Ctrl-C removes. Pipes and devices are written directly.
 */
public final class AtomicOutput implements AutoCloseable {
    private static final int MAX_LINKS = 40;

    /** After so many bytes the system's cache and the disk's own are emptied, so that the end need not wait long. */
    private static final long SYNC_BYTES = 32 << 20;

    private final Path name;
    private final FileChannel channel;
    private final Path target;
    private final @Nullable Path temporary;
    private @Nullable UncheckedIOException failure;
    private @Nullable CompletableFuture<Void> syncs;
    private long unsyncedBytes;
    private long bytesUntilUncached = Long.MAX_VALUE;
    private @Nullable UncachedWriter uncached;

    private AtomicOutput(Path name, FileChannel channel, Path target, @Nullable Path temporary) {
        this.name = name;
        this.channel = channel;
        this.target = target;
        this.temporary = temporary;
    }

    /** Starts to write a file, a FIFO, a device, or standard output if the path is {@code -}. */
    public static AtomicOutput open(Path path) {
        if (isStandardOutput(path)) {
            return new AtomicOutput(path, new FileOutputStream(FileDescriptor.out).getChannel(), Pipes.STDOUT, null);
        }
        try {
            // A descriptor's name may lead to an ordinary file, but the shell holds that file open.
            if (Pipes.isStream(path) || path.startsWith("/dev/fd") || path.equals(Path.of("/dev/stderr"))) {
                FileChannel direct = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
                return new AtomicOutput(path, direct, path, null);
            }
            Path target = resolve(path);
            if (Files.isDirectory(target)) {
                throw new IOException("it is a folder");
            }
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw new AccessDeniedException(path.toString());
            }
            Path temporary = target.resolveSibling(TemporaryFiles.newName());
            AtomicOutput output = new AtomicOutput(path, TemporaryFiles.create(temporary), target, temporary);
            copyPermissions(target, temporary);
            return output;
        } catch (IOException e) {
            throw FileErrors.cannotOpen("write", path, e);
        }
    }

    /** Makes a folder for outputs, unless it is there. */
    public static void createFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw FileErrors.cannotOpen("create the folder", folder, e);
        }
    }

    /** Writes a whole file. */
    public static void write(Path path, byte[] content) {
        try (AtomicOutput output = open(path)) {
            output.write(content);
            output.commit();
        }
    }

    /** Returns whether the bytes go to a file that {@link #commit} puts in place, and not to a pipe or a device. */
    public boolean isFile() {
        return temporary != null;
    }

    /**
     * Says, while the file has no more than a header, that the file may get long and that its writer can wait for the
     * disk.
     */
    public void mayBypassCache() {
        int step = UncachedWriter.ALIGNMENT_BYTES;
        bytesUntilUncached = Disk.SYNCS ? step - unsyncedBytes % step : Long.MAX_VALUE;
    }

    public void write(byte[] bytes) {
        write(ByteBuffer.wrap(bytes));
    }

    /** Writes all that remains in a buffer. */
    public void write(ByteBuffer bytes) {
        try {
            unsyncedBytes += bytes.remaining();
            if (temporary != null && bytes.remaining() > bytesUntilUncached) {
                int count = (int) bytesUntilUncached;
                writeCached(bytes.slice(bytes.position(), count));
                bytes.position(bytes.position() + count);
                bytesUntilUncached = Long.MAX_VALUE;
                uncached = UncachedWriter.after(channel, temporary).orElse(null);
            }
            if (uncached == null) {
                writeCached(bytes);
            } else {
                uncached.write(bytes);
            }
            if (unsyncedBytes >= SYNC_BYTES && isFile() && (syncs == null || syncs.isDone())) {
                unsyncedBytes = 0;
                syncs = Disk.later(
                        syncs == null ? CompletableFuture.completedFuture(null) : syncs, () -> Disk.sync(channel));
            }
        } catch (IOException e) {
            if (Pipes.wasClosed(target, e)) {
                throw new ClosedPipeException("the reader of " + describe() + " has closed it", e);
            }
            failure = FileErrors.failed("write", describe(), e);
            throw failure;
        }
    }

    private void writeCached(ByteBuffer bytes) throws IOException {
        bytesUntilUncached -= bytes.remaining();
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    private void endUncached() throws IOException {
        bytesUntilUncached = Long.MAX_VALUE;
        try (UncachedWriter ending = uncached) {
            uncached = null;
            if (ending != null && failure == null) {
                ending.handBack();
            }
        }
    }

    /** Replaces the first bytes of a file, as the last write before {@link #commit}. */
    public void rewriteStart(byte[] bytes) {
        try {
            endUncached();
            channel.position(0);
        } catch (IOException e) {
            failure = FileErrors.failed("write", describe(), e);
            throw failure;
        }
        write(bytes);
    }

    /** Puts the file in place. If a write has failed, this throws that failure again. */
    public void commit() {
        commit(List.of(this));
    }

    /** The same without waiting for the disk, for a file whose reader verifies it. */
    public void commitUnsynced() {
        commit(List.of(this), false);
    }

    /** Puts files that make sense only together in place: all or none, and never a new one beside an old one. */
    public static void commit(List<AtomicOutput> outputs) {
        commit(outputs, true);
    }

    private static void commit(List<AtomicOutput> outputs, boolean synced) {
        List<TemporaryFiles.Move> moves = new ArrayList<>();
        for (AtomicOutput output : outputs) {
            output.finish(synced);
            if (output.temporary != null) {
                moves.add(new TemporaryFiles.Move(output.temporary, output.target, output.describe()));
            }
        }
        TemporaryFiles.rename(moves, synced);
    }

    /** Runs several commits so that Ctrl-C cannot fall between them. */
    public static void together(Runnable commits) {
        TemporaryFiles.together(commits);
    }

    /** Discards the file, unless it was committed. */
    @Override
    public void close() {
        try {
            closeChannel();
        } catch (IOException e) {
            throw FileErrors.failed("close", describe(), e);
        } finally {
            if (temporary != null) {
                TemporaryFiles.discard(temporary);
            }
        }
    }

    /** Refuses an output that is also an input or another output, under any name. */
    public static void checkDistinct(List<Path> inputs, List<Path> outputs) {
        Map<Object, Path> read = new HashMap<>();
        inputs.forEach(input -> read.putIfAbsent(identity(Pipes.isStandard(input) ? Pipes.STDIN : input), input));
        Set<Object> taken = new HashSet<>();
        for (Path output : outputs) {
            Path written = isStandardOutput(output) ? Pipes.STDOUT : output;
            Object file = identity(written);
            // A terminal, a socket or /dev/null may serve several ends.
            boolean device = Pipes.isStream(written) && !Pipes.isFifo(written);
            if (!device && Files.exists(written) && read.containsKey(file)) {
                throw new BadInputException(
                        "the output " + output + " is also the input " + read.get(file) + "; write to another file");
            }
            if ((!device || isStandardOutput(output)) && !taken.add(file)) {
                throw new BadInputException("two outputs would go to " + output + "; give each its own file");
            }
        }
    }

    /** A network file system may report a full disk only when the file is closed. */
    private void finish(boolean synced) {
        try {
            endUncached();
            if (syncs != null) {
                Disk.await(syncs);
            }
            // Otherwise a power cut could leave the name on a file that has no content yet.
            if (synced && isFile() && channel.isOpen()) {
                Disk.sync(channel);
            }
            closeChannel();
        } catch (IOException e) {
            failure = FileErrors.failed("write", describe(), e);
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void closeChannel() throws IOException {
        if (uncached != null) {
            uncached.close();
        }
        if (!isStandardOutput(name)) {
            channel.close();
        }
    }

    private String describe() {
        return isStandardOutput(name) ? "standard output" : name.toString();
    }

    private static boolean isStandardOutput(Path path) {
        return Pipes.isStandard(path) || path.equals(Pipes.STDOUT);
    }

    /** Returns what is equal for all names of a file, whether or not it exists. */
    private static Object identity(Path path) {
        try {
            if (!Files.exists(path)) {
                return resolve(path);
            }
            Object inode = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            return inode != null ? inode : path.toRealPath();
        } catch (IOException e) {
            // Opening the file will report what is wrong with it.
            return path;
        }
    }

    /** Follows links, also to a file that does not exist yet, so that the rename replaces the file and not the link. */
    private static Path resolve(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path folder = target.getParent();
        return folder == null ? target : folder.toRealPath().resolve(target.getFileName());
    }

    private static void copyPermissions(Path from, Path to) {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null && Files.exists(from)) {
            try {
                view.setPermissions(Files.getPosixFilePermissions(from));
            } catch (IOException e) {
                // FAT and some network file systems have no permissions to keep.
            }
        }
    }
}

package dev.rayfade.io.internal.drops;

import dev.rayfade.internal.Thrown;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.Disk;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * A folder on this machine. A file that is added gets its name in the background, once the disk has taken it, so that
 * its thread can go on to the next. Whatever could tell the difference waits for that, and reports its failure.
 */
public final class LocalStorage implements Storage {
    /** The JDK copies each write into a native buffer of its size, and keeps that buffer for the thread. */
    private static final int MAX_WRITE_BYTES = 1 << 18;

    /** Each holds buffers and open files. */
    private static final int MAX_COMMITS = 4;

    private record Commit(String file, CompletableFuture<Void> done) {
        void await() {
            Thrown.await(done);
        }
    }

    private final Path folder;
    private final List<Commit> commits = new ArrayList<>();
    private CompletableFuture<Void> syncs = CompletableFuture.completedFuture(null);

    public LocalStorage(Path folder) {
        this.folder = folder;
    }

    @Override
    public String name() {
        return folder.toString();
    }

    @Override
    public List<String> list() throws IOException {
        awaitCommits(0);
        if (!Files.exists(folder)) {
            return List.of();
        }
        if (!Files.isDirectory(folder)) {
            throw new IOException("it is not a folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Override
    public long freeBytes() throws IOException {
        File existing = folder.toAbsolutePath().toFile();
        while (!existing.exists() && existing.getParentFile() != null) {
            existing = existing.getParentFile();
        }
        // Some network and FUSE file systems report no size at all.
        return existing.getTotalSpace() == 0 ? Long.MAX_VALUE : existing.getUsableSpace();
    }

    @Override
    public void create() {
        AtomicOutput.createFolder(folder);
    }

    @Override
    public boolean exists(String file) {
        return Files.exists(settled(file));
    }

    @Override
    public InputStream open(String file) throws IOException {
        return Files.newInputStream(settled(file));
    }

    @Override
    public long bytes(String file) throws IOException {
        return Files.size(settled(file));
    }

    @Override
    public Closeable lock() throws IOException {
        Closeable lock = FolderLock.take(folder);
        return () -> {
            try (lock) {
                // After a failure, the next command must not meet files that are still on their way.
                unsettled()
                        .forEach(commit ->
                                commit.done().exceptionally(failure -> null).join());
            }
        };
    }

    @Override
    public void write(String file, byte[] content) {
        AtomicOutput.write(folder.resolve(file), content);
    }

    @Override
    public boolean add(String file, Content content) throws IOException {
        awaitCommits(MAX_COMMITS);
        AtomicOutput output = AtomicOutput.open(folder.resolve(file));
        boolean added = false;
        try {
            output.mayBypassCache();
            content.writeTo(new OutputStream() {
                @Override
                public void write(int value) {
                    output.write(new byte[] {(byte) value});
                }

                @Override
                public void write(byte[] bytes, int from, int length) {
                    for (int done = 0; done < length; done += MAX_WRITE_BYTES) {
                        output.write(ByteBuffer.wrap(bytes, from + done, Math.min(MAX_WRITE_BYTES, length - done)));
                    }
                }
            });
            added = !exists(file);
        } finally {
            if (!added) {
                output.close();
            }
        }
        if (added) {
            commitLater(file, output);
        }
        return added;
    }

    private synchronized void commitLater(String file, AtomicOutput output) {
        CompletableFuture<Void> commit = Disk.later(CompletableFuture.completedFuture(null), () -> {
            try (output) {
                output.commitUnsynced();
            }
        });
        commits.add(new Commit(file, commit));
        syncs = Disk.later(CompletableFuture.allOf(syncs, commit), () -> Disk.sync(folder.resolve(file)));
    }

    /** Returns the commits that are under way or have failed, oldest first. */
    private synchronized List<Commit> unsettled() {
        commits.removeIf(commit -> commit.done().isDone() && !commit.done().isCompletedExceptionally());
        return List.copyOf(commits);
    }

    /** Waits for all but the newest commits, and throws the failure of any. */
    private void awaitCommits(int newest) {
        List<Commit> unsettled = unsettled();
        for (int i = 0; i < unsettled.size(); i++) {
            if (i + newest < unsettled.size() || unsettled.get(i).done().isDone()) {
                unsettled.get(i).await();
            }
        }
    }

    private Path settled(String file) {
        unsettled().stream().filter(commit -> commit.file().equals(file)).forEach(Commit::await);
        return folder.resolve(file);
    }

    @Override
    public void touch(String file) throws IOException {
        Files.write(folder.resolve(file), new byte[0]);
    }

    @Override
    public synchronized void sync(List<String> files) throws IOException {
        awaitCommits(0);
        Disk.await(syncs);
        // Those that a killed run wrote may still be in memory only.
        for (String file : files) {
            Disk.sync(folder.resolve(file));
        }
        Disk.sync(folder);
    }

    @Override
    public void delete(String file) throws IOException {
        Files.deleteIfExists(settled(file));
    }
}

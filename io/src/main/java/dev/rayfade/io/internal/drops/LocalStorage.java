package dev.rayfade.io.internal.drops;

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
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A folder on this machine. */
public final class LocalStorage implements Storage {
    /** The JDK copies each write into a native buffer of its size, and keeps that buffer for the thread. */
    private static final int MAX_WRITE_BYTES = 1 << 18;

    private final Path folder;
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
        return Files.exists(folder.resolve(file));
    }

    @Override
    public InputStream open(String file) throws IOException {
        return Files.newInputStream(folder.resolve(file));
    }

    @Override
    public long bytes(String file) throws IOException {
        return Files.size(folder.resolve(file));
    }

    @Override
    public Closeable lock() throws IOException {
        return FolderLock.take(folder);
    }

    @Override
    public void write(String file, byte[] content) {
        AtomicOutput.write(folder.resolve(file), content);
    }

    @Override
    public boolean add(String file, Content content) throws IOException {
        try (AtomicOutput output = AtomicOutput.open(folder.resolve(file))) {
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
            if (exists(file)) {
                return false;
            }
            output.commitUnsynced();
        }
        synchronized (this) {
            syncs = Disk.later(syncs, () -> Disk.sync(folder.resolve(file)));
        }
        return true;
    }

    @Override
    public void touch(String file) throws IOException {
        Files.write(folder.resolve(file), new byte[0]);
    }

    @Override
    public synchronized void sync(List<String> files) throws IOException {
        Disk.await(syncs);
        // Those that a killed run wrote may still be in memory only.
        for (String file : files) {
            Disk.sync(folder.resolve(file));
        }
        Disk.sync(folder);
    }

    @Override
    public void delete(String file) throws IOException {
        Files.deleteIfExists(folder.resolve(file));
    }
}

package dev.rayfade.spark;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.Disk;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.TemporaryFiles;
import dev.rayfade.io.internal.drops.FolderLock;
import dev.rayfade.io.internal.drops.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A folder on any file system that Hadoop knows. */
final class HadoopStorage implements Storage {
    private static final Set<String> OBJECT_STORES =
            Set.of("s3", "s3a", "s3n", "gs", "oss", "obs", "cos", "cosn", "swift");

    private final FileSystem files;
    private final Path folder;

    HadoopStorage(String name, Configuration configuration) {
        try {
            Path path = new Path(name);
            FileSystem found = path.getFileSystem(configuration);
            // The checksumming layer over local disks would put a .crc file beside each of ours.
            files = found instanceof ChecksumFileSystem layered ? layered.getRawFileSystem() : found;
            folder = files.makeQualified(path);
        } catch (IOException e) {
            throw FileErrors.cannotOpen("use", name, e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("cannot use '" + name + "' as a folder: " + e.getMessage(), e);
        }
    }

    @Override
    public String name() {
        return folder.toString();
    }

    @Override
    public List<String> list() throws IOException {
        if (!files.exists(folder)) {
            return List.of();
        }
        if (!files.getFileStatus(folder).isDirectory()) {
            throw new IOException("it is not a folder");
        }
        return Stream.of(files.listStatus(folder))
                .map(file -> file.getPath().getName())
                .toList();
    }

    @Override
    public long freeBytes() throws IOException {
        Path existing = folder;
        while (!existing.isRoot() && !files.exists(existing)) {
            existing = existing.getParent();
        }
        // HDFS counts raw bytes, and keeps several copies of each.
        return files.getStatus(existing).getRemaining() / Math.max(1, files.getDefaultReplication(existing));
    }

    @Override
    public void create() throws IOException {
        if (!files.mkdirs(folder)) {
            throw new IOException("the folder cannot be made");
        }
    }

    @Override
    public boolean exists(String file) throws IOException {
        return files.exists(new Path(folder, file));
    }

    @Override
    public InputStream open(String file) throws IOException {
        return files.open(new Path(folder, file));
    }

    @Override
    public long bytes(String file) throws IOException {
        return files.getFileStatus(new Path(folder, file)).getLen();
    }

    @Override
    public Closeable lock() throws IOException {
        return files instanceof RawLocalFileSystem local
                ? FolderLock.take(local.pathToFile(folder).toPath())
                : () -> {};
    }

    @Override
    public void write(String file, byte[] content) throws IOException {
        Path target = new Path(folder, file);
        if (isObjectStore()) {
            // There an upload replaces an object in one step, and a rename is a deletion and a copy.
            try (OutputStream out = files.create(target, true)) {
                out.write(content);
            }
            return;
        }
        writeAside(out -> out.write(content), temporary -> {
            replace(temporary, target);
            return true;
        });
        sync(List.of());
    }

    @Override
    public boolean add(String file, Content content) throws IOException {
        Path target = new Path(folder, file);
        return writeAside(content, temporary -> {
            // A local disk's rename would replace the file.
            if (!files.exists(target) && rename(temporary, target)) {
                return true;
            }
            if (!files.exists(target)) {
                throw new IOException("the file system refused to rename " + temporary.getName());
            }
            return false;
        });
    }

    @Override
    public void touch(String file) throws IOException {
        if (!exists(file)) {
            files.create(new Path(folder, file), true).close();
        }
    }

    @Override
    public void sync(List<String> written) throws IOException {
        // Each file's content was synchronised when it was written.
        if (files instanceof RawLocalFileSystem local) {
            Disk.sync(local.pathToFile(folder).toPath());
        }
    }

    private boolean isObjectStore() throws IOException {
        return OBJECT_STORES.contains(files.getUri().getScheme())
                || files.hasPathCapability(folder, CommonPathCapabilities.ABORTABLE_STREAM);
    }

    private interface Placing {
        boolean place(Path temporary) throws IOException;
    }

    private boolean writeAside(Content content, Placing placing) throws IOException {
        Path temporary = new Path(folder, TemporaryFiles.newName());
        boolean renamed = false;
        try {
            try (FSDataOutputStream out = files.create(temporary, false)) {
                content.writeTo(out);
                if (out.hasCapability(StreamCapabilities.HSYNC)) {
                    out.hsync();
                }
            }
            renamed = placing.place(temporary);
            return renamed;
        } catch (FSError e) {
            // This is how the local file system reports a full disk. As an Error it would end the executor.
            throw new IOException(
                    e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), e);
        } finally {
            if (!renamed) {
                files.delete(temporary, false);
            }
        }
    }

    @Override
    public void delete(String file) throws IOException {
        files.delete(new Path(folder, file), false);
    }

    private void replace(Path temporary, Path target) throws IOException {
        if (rename(temporary, target)) {
            return;
        }
        try {
            // Only a local disk's plain rename replaces a file. HDFS does it in one step through this other API.
            FileContext.getFileContext(files.getUri(), files.getConf())
                    .rename(temporary, target, Options.Rename.OVERWRITE);
        } catch (UnsupportedFileSystemException e) {
            files.delete(target, false);
            if (!rename(temporary, target)) {
                throw new IOException("the file system refused to rename " + temporary.getName(), e);
            }
        }
    }

    private boolean rename(Path from, Path to) throws IOException {
        try {
            return files.rename(from, to);
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }
}

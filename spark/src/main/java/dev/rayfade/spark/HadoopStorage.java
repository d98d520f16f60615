package dev.rayfade.spark;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.TemporaryFiles;
import dev.rayfade.io.internal.drops.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A folder on any file system that Hadoop knows. */
final class HadoopStorage implements Storage {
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
        return files.getStatus(existing).getRemaining();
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
    public void write(String file, Content content) throws IOException {
        Path temporary = new Path(folder, TemporaryFiles.newName());
        boolean renamed = false;
        try {
            try (OutputStream out = files.create(temporary, false)) {
                content.writeTo(out);
            }
            replace(temporary, new Path(folder, file));
            renamed = true;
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

package dev.rayfade.io.internal.drops;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** A flat folder of files. Threads and processes may use one at the same time. */
public interface Storage {
    /** Writes the bytes of a file. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Returns the folder's name, for messages. */
    String name();

    /** Returns the names in the folder; none if it does not exist. */
    List<String> list() throws IOException;

    /** Returns the bytes that may still be written, also before the folder exists. */
    long freeBytes() throws IOException;

    /** Makes the folder, unless it is there. */
    void create() throws IOException;

    boolean exists(String file) throws IOException;

    InputStream open(String file) throws IOException;

    long bytes(String file) throws IOException;

    /** Keeps other commands out until the result is closed, where the file system can. The folder must exist. */
    Closeable lock() throws IOException;

    /**
     * Writes a small file that appears whole and in one step, and outlasts a power cut. It replaces any of that name.
     */
    void write(String file, byte[] content) throws IOException;

    /** Writes a file that appears whole, unless another writer's is there first. Returns whether it did. */
    boolean add(String file, Content content) throws IOException;

    /** Makes an empty file, unless it is there. */
    void touch(String file) throws IOException;

    /** Waits until files, and their names, would outlast a power cut. */
    void sync(List<String> files) throws IOException;

    /** Removes a file, if it is there. */
    void delete(String file) throws IOException;
}

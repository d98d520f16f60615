package dev.rayfade.io.internal.drops;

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

    /** Writes a file under a temporary name and then renames it, replacing any file of that name. */
    void write(String file, Content content) throws IOException;

    /** Removes a file, if it is there. */
    void delete(String file) throws IOException;
}

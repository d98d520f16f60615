package dev.rayfade.io.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells pipes and devices from ordinary files. */
public final class Pipes {
    static final Path STDIN = Path.of("/dev/stdin");
    public static final Path STDOUT = Path.of("/dev/stdout");

    private static final int FILE_TYPE_MASK = 0xF000;
    private static final int FIFO_TYPE = 0x1000;

    private Pipes() {}

    /** Returns whether a path is {@code -}, which stands for standard input or output. */
    public static boolean isStandard(Path path) {
        return path.toString().equals("-");
    }

    /** Returns whether a path is {@code -}, a FIFO or a device: something with no size that cannot be replaced. */
    public static boolean isStream(Path path) {
        return isStandard(path) || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Returns whether a write failed because the reader of a pipe has gone. */
    public static boolean wasClosed(Path path, IOException failure) {
        // Java gives no error number and the message may be translated, but a FIFO has no other way to fail.
        return isFifo(path) || String.valueOf(failure.getMessage()).contains("Broken pipe");
    }

    static boolean isFifo(Path path) {
        try {
            return ((Integer) Files.getAttribute(path, "unix:mode") & FILE_TYPE_MASK) == FIFO_TYPE;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}

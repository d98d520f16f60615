package dev.rayfade.io.internal;

import dev.rayfade.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Words for failed file operations, whose exceptions often carry nothing but a path. */
public final class FileErrors {
    private FileErrors() {}

    /** Returns the error for a file that the user named and that cannot be opened to read or write. */
    public static BadInputException cannotOpen(String verb, Object name, IOException cause) {
        return new BadInputException(message(verb, name, cause), cause);
    }

    /** Returns the error for a file that failed after it was opened. */
    public static UncheckedIOException failed(String verb, Object name, IOException cause) {
        return new UncheckedIOException(message(verb, name, cause), cause);
    }

    private static String message(String verb, Object name, IOException cause) {
        return "cannot " + verb + " " + name + ": " + reason(cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason != null ? reason : cause.getClass().getSimpleName();
    }
}

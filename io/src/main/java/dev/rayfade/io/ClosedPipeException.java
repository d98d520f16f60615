package dev.rayfade.io;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The reader of an output pipe has gone away, as {@code head} does when it has had enough. */
public final class ClosedPipeException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    /** Wraps the failure of a write. */
    public ClosedPipeException(String message, IOException cause) {
        super(message, cause);
    }
}

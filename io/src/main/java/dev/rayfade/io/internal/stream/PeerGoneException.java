package dev.rayfade.io.internal.stream;

import java.io.IOException;
import java.io.UncheckedIOException;

/** A peer closed its connection. The wire has no mark for a proper end, so this may be a crash. */
public final class PeerGoneException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    PeerGoneException(String message) {
        super(message, new IOException("disconnected"));
    }
}

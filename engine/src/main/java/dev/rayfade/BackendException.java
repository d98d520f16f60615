package dev.rayfade;

/** A back end cannot run on this machine, or its device failed. */
public final class BackendException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes the cause and the remedy in words. */
    public BackendException(String message) {
        super(message);
    }

    /** Takes the cause and the remedy in words, and the error beneath. */
    public BackendException(String message, Throwable cause) {
        super(message, cause);
    }
}

package dev.rayfade;

/** An option, file or argument is wrong. The message names the cause and, where there is one, the remedy. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Takes the cause and the remedy in words. */
    public BadInputException(String message) {
        super(message);
    }

    /** Takes the cause and the remedy in words, and the error beneath. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}

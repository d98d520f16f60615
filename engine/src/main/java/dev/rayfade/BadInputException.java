package dev.rayfade;

/** An option, file or argument is wrong. The message names the cause and, where there is one, the remedy. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}

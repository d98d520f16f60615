package dev.rayfade.lab;

/** A plot cannot be drawn, because Java finds no fonts. The message says what to install. */
public final class MissingFontsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Wraps what Java threw on looking for a font. */
    public MissingFontsException(Throwable cause) {
        super(
                "cannot draw the plot, because Java finds no fonts; install some, for instance with"
                        + " 'apt-get install fontconfig fonts-dejavu-core libharfbuzz0b'",
                cause);
    }
}

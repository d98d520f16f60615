package dev.rayfade.lab.internal.plot;

import dev.rayfade.lab.MissingFontsException;
import java.awt.Font;
import java.awt.font.FontRenderContext;

/** The font of the plots. */
public final class Fonts {
    private Fonts() {}

    /** Returns a font that can be drawn, or throws {@link MissingFontsException}. */
    public static Font usable() {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
            font.getStringBounds("0", new FontRenderContext(null, true, true));
            return font;
        } catch (RuntimeException | LinkageError | InternalError e) {
            // Which of these is thrown depends on the JDK, and on whether fonts or their libraries are missing.
            throw new MissingFontsException(e);
        }
    }
}

package dev.rayfade.io.internal.iq;

import java.nio.file.Path;

/** A way in which inputs hold samples. */
interface Format {
    /** Reads the headers and metadata. */
    Contents read(Path path, Reading reading);
}

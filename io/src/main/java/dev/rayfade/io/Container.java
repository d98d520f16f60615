package dev.rayfade.io;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to keep samples in files. {@link IqFiles} picks one by the file's name. */
interface Container {
    /** Returns all the files that a name stands for. */
    List<Path> files(Path path);

    /** Returns what the file says about itself. */
    IqHints describe(Path path);

    IqSource open(Path path, IqFormat format);

    /** Returns the datatype that an output of this name must have, or null if it may have any. */
    @Nullable
    Datatype requiredDatatype(Path path);

    IqSink create(Path path, IqFormat format);
}

package dev.rayfade.io;

import dev.rayfade.io.internal.AtomicOutput;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Samples and nothing else, in a file or a pipe. */
final class RawContainer implements Container {
    private static final Map<String, Datatype> EXTENSIONS =
            Map.of("cf32", Datatype.CF32_LE, "fc32", Datatype.CF32_LE, "cfile", Datatype.CF32_LE);

    @Override
    public List<Path> files(Path path) {
        return List.of(path);
    }

    @Override
    public IqHints describe(Path path) {
        RawSource.checkReadable(path);
        return new IqHints(requiredDatatype(path), null, null);
    }

    @Override
    public IqSource open(Path path, IqFormat format) {
        return RawSource.open(path, format);
    }

    @Override
    public @Nullable Datatype requiredDatatype(Path path) {
        return EXTENSIONS.get(IqFiles.extension(path));
    }

    @Override
    public IqSink create(Path path, IqFormat format) {
        return new RawSink(AtomicOutput.open(path), format);
    }
}

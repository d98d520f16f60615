package dev.rayfade.io;

import dev.rayfade.channel.Rays;
import dev.rayfade.channel.TraceEnd;
import dev.rayfade.internal.trace.Trace;
import dev.rayfade.io.internal.trace.TraceFile;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/** Reads channels that other programs made: gains over time, from {@code .npz} or {@code .mat} files. */
public final class TraceFiles {
    private TraceFiles() {}

    /**
     * Checks a trace, and returns it as a channel that reads the file as it is needed. The rays' accessors describe
     * time 0, but their mean power is that of the whole trace.
     *
     * @param warnings gets a sentence if the gains are sampled too slowly
     * @throws dev.rayfade.BadInputException naming the file and the array at fault
     */
    public static Rays read(Path file, TraceEnd end, Consumer<String> warnings) {
        Trace trace = Trace.of(TraceFile.open(file), Objects.requireNonNull(end, "what happens at the end"));
        trace.warnings().forEach(warnings);
        return trace.rays();
    }
}

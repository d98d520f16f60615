package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.IqOutput;
import dev.rayfade.io.internal.iq.Notes;
import dev.rayfade.io.internal.iq.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Opens IQ files and pipes. An input with a header is known by its content, and an output by its extension.
 * {@code -} is standard input or output. Memory use does not depend on the length.
 */
public final class IqFiles {
    private IqFiles() {}

    /** Returns what an input's metadata or extension states, without reading any samples. */
    public static IqHints describe(Path path) {
        return IqInput.of(List.of(path), Reading.PLAIN).stated();
    }

    /**
     * Opens an input. Pipes carry {@code cf32_le} unless the hints say otherwise; nothing is assumed about a file.
     *
     * @throws BadInputException if the hints contradict the file, or if neither states a member of the format
     */
    public static IqSource open(Path path, IqHints given) {
        return open(List.of(path), given);
    }

    /** Opens equally long inputs as one, with their antennas in order. Among several, a raw file holds one antenna. */
    public static IqSource open(List<Path> paths, IqHints given) {
        return open(paths, given, text -> System.getLogger("dev.rayfade").log(System.Logger.Level.WARNING, text));
    }

    /**
     * The same, with someone to tell what is doubtful, such as a recording that is cut short. Otherwise it is logged.
     */
    public static IqSource open(List<Path> paths, IqHints given, Consumer<String> warnings) {
        return IqInput.of(paths, Reading.PLAIN.with(given).telling(warnings)).open(given, true);
    }

    /**
     * Starts an output.
     *
     * @param datatype null for the one that the extension implies, or else {@code cf32_le}
     * @throws BadInputException if the file cannot be made, or its kind cannot hold this datatype or rate
     */
    public static IqSink create(Path path, @Nullable Datatype datatype, int antennas, double sampleRateHz) {
        return create(List.of(path), datatype, antennas, sampleRateHz);
    }

    /** Starts one output for all antennas, or one for each. */
    public static IqSink create(List<Path> paths, @Nullable Datatype datatype, int antennas, double sampleRateHz) {
        return new IqOutput(datatype, antennas, sampleRateHz, true, () -> Notes.NONE).create(paths);
    }
}

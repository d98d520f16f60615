package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.OutputNames;
import java.nio.file.Path;
import java.util.List;

/** A format that is also written. */
interface Container extends Format {
    /** Picks an output's container by its name. */
    static Container of(Path path) {
        Container container = named(path);
        if (container instanceof RawContainer && OutputNames.promises(path)) {
            throw new BadInputException(path + ": IQ cannot be written as ." + extension(path) + "; choose .sigmf-meta,"
                    + " .sigmf, .wav or .npy, or a name such as .cf32 or .bin for raw samples");
        }
        return container;
    }

    static Container named(Path path) {
        return switch (extension(path)) {
            case "sigmf-meta", "sigmf-data" -> new SigmfRecording();
            case "sigmf-collection" -> new SigmfCollection();
            case "sigmf" -> new SigmfArchive();
            case "wav", "rf64" -> new WavContainer();
            case "npy" -> new NpyContainer();
            default -> new RawContainer();
        };
    }

    static String extension(Path path) {
        return OutputNames.extension(path);
    }

    /** Returns the file's name without its extension, which it must have. */
    static String baseName(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.substring(0, name.lastIndexOf('.'));
    }

    /** Returns all the files that an output of this name makes. */
    default List<Path> outputFiles(Path path, int antennas) {
        return List.of(path);
    }

    /** Adds the files of an output to a sink. */
    void create(Path path, IqOutput output, JoinedSink sink);
}

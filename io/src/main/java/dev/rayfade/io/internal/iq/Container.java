package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A way to keep samples in files. */
interface Container {
    /** Picks the container by the file's name. */
    static Container of(Path path) {
        String extension = extension(path);
        return switch (extension) {
            case "sigmf-meta", "sigmf-data" -> new SigmfRecording();
            case "sigmf-collection" -> new SigmfCollection();
            case "sigmf" -> new SigmfArchive();
            case "wav", "rf64" -> new WavContainer();
            case "npy" -> new NpyContainer();
            case "gz", "xz", "bz2", "zst", "zip", "npz", "mat" ->
                throw new BadInputException(path + ": ." + extension + " files are not supported for IQ; use one that"
                        + " is not packed, such as .cf32, .sigmf, .wav or .npy");
            default -> new RawContainer();
        };
    }

    static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Returns the file's name without its extension, which it must have. */
    static String baseName(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.substring(0, name.lastIndexOf('.'));
    }

    /**
     * Reads the headers and metadata.
     *
     * @param antennas the count that the user expects, if any, for a file that can be read in two ways
     */
    Contents read(Path path, @Nullable Integer antennas);

    /** Returns all the files that an output of this name makes. */
    default List<Path> outputFiles(Path path, int antennas) {
        return List.of(path);
    }

    /** Adds the files of an output to a sink. */
    void create(Path path, IqOutput output, JoinedSink sink);
}

package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A format that is also written. */
interface Container extends Format {
    /** Extensions that promise something other than raw samples. */
    Set<String> UNWRITABLE =
            Set.of(("gz xz bz2 zst lz4 zip 7z tar tgz npz mat h5 hdf5 hdf he5 nc csv tsv txt json yaml yml"
                            + " xml xls xlsx wv iqw tiq siq sdriq tdms blue vrt pcap pcapng parquet pkl"
                            + " pickle pt pth flac mp3 ogg"
                            + " aif aiff au w64 png pdf")
                    .split(" "));

    /** Picks an output's container by its name. */
    static Container of(Path path) {
        String extension = extension(path);
        if (UNWRITABLE.contains(extension)) {
            throw new BadInputException(
                    path + ": IQ cannot be written as ." + extension + "; choose .sigmf-meta, .sigmf,"
                            + " .wav or .npy, or a name such as .cf32 or .bin for raw samples");
        }
        return named(path);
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
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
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

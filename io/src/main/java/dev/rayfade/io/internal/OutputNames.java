package dev.rayfade.io.internal;

import dev.rayfade.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Keeps an output's name from promising a format that it does not have. */
public final class OutputNames {
    private static final Set<String> FORMATS =
            Set.of(("gz xz bz2 zst lz4 zip 7z tar tgz npy npz mat h5 hdf5 hdf he5 nc csv"
                            + " tsv txt json yaml yml xml html xls xlsx wv iqw tiq siq sdriq tdms blue vrt"
                            + " pcap pcapng parquet pkl"
                            + " pickle pt pth wav flac mp3 ogg aif aiff au w64 png jpg jpeg gif svg eps pdf sigmf")
                    .split(" "));

    private OutputNames() {}

    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Returns whether a name says what is in the file, as {@code .bin} and {@code .dat} do not. */
    public static boolean promises(Path path) {
        return FORMATS.contains(extension(path));
    }

    /**
     * Returns a path for a format, which is named by its extension. Any text may be {@code .txt}, and JSON is YAML
     * too.
     */
    public static Path check(Path path, String format) {
        List<String> fitting = switch (format) {
            case "json" -> List.of("json", "yaml", "yml", "txt");
            case "csv" -> List.of("csv", "txt");
            default -> List.of(format);
        };
        if (promises(path) && !fitting.contains(extension(path))) {
            throw new BadInputException(path + " would hold " + format.toUpperCase(Locale.ROOT)
                    + ", and not what its name says; name it ." + format);
        }
        return path;
    }
}

package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.Pipes;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Opens IQ files and pipes by name. {@code NAME.sigmf-meta} or {@code NAME.sigmf-data} is a SigMF recording, {@code -}
 * is standard input or output, and any other name holds raw frames. Memory use does not depend on the length.
 */
public final class IqFiles {
    private static final Container RAW = new RawContainer();
    private static final Container SIGMF = new SigmfContainer();
    private static final Map<String, Container> BY_EXTENSION = Map.of("sigmf-meta", SIGMF, "sigmf-data", SIGMF);

    /** Names that promise another layout, which raw floats must not be read from or written under. */
    private static final Set<String> UNSUPPORTED = Set.of(
            "sigmf",
            "sigmf-collection",
            "wav",
            "rf64",
            "npy",
            "npz",
            "mat",
            "gz",
            "xz",
            "zip",
            "sc16",
            "cs16",
            "ci16",
            "sc8",
            "cs8",
            "ci8",
            "cu8",
            "cf64",
            "fc64",
            "complex16s",
            "complex16u",
            "complex32s");

    private IqFiles() {}

    /** Returns all the files that a name stands for: two for a SigMF recording. */
    public static List<Path> files(Path path) {
        return containerOf(path).files(path);
    }

    /** Returns what an input's metadata or extension states, without reading any samples. */
    public static IqHints describe(Path path) {
        return containerOf(path).describe(path);
    }

    /**
     * Opens an input. Pipes carry {@code cf32_le} unless the hints say otherwise; nothing is assumed about a file.
     *
     * @throws BadInputException if the hints contradict the file, or if neither states a member of the format
     */
    public static IqSource open(Path path, IqHints given) {
        IqHints stated = describe(path);
        String name = inputName(path);
        Datatype datatype = agree(name, "datatype", stated.datatype(), given.datatype());
        Integer antennas = agree(name, "antenna count", stated.antennas(), given.antennas());
        Double rateHz = agree(name, "sample rate", stated.sampleRateHz(), given.sampleRateHz());
        if (datatype == null && !Pipes.isStream(path)) {
            throw new BadInputException("the datatype of " + name + " is not known from its name; if it holds 32-bit"
                    + " float pairs, give --input-format cf32_le" + (rateHz == null ? " and --sample-rate" : ""));
        }
        if (antennas == null || rateHz == null) {
            throw new BadInputException(name + " does not state its "
                    + (rateHz == null ? "sample rate; give --sample-rate" : "antenna count; give --tx"));
        }
        IqFormat format = new IqFormat(datatype == null ? Datatype.CF32_LE : datatype, antennas, rateHz);
        return containerOf(path).open(path, format);
    }

    /**
     * Starts an output.
     *
     * @param datatype null for the one that the extension implies, or else {@code cf32_le}
     */
    public static IqSink create(Path path, @Nullable Datatype datatype, int antennas, double sampleRateHz) {
        Container container = containerOf(path);
        Datatype agreed = agree(path.toString(), "datatype", container.requiredDatatype(path), datatype);
        return container.create(path, new IqFormat(agreed == null ? Datatype.CF32_LE : agreed, antennas, sampleRateHz));
    }

    static String inputName(Path path) {
        return Pipes.isStandard(path) ? "standard input" : path.toString();
    }

    static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    private static Container containerOf(Path path) {
        String extension = extension(path);
        if (UNSUPPORTED.contains(extension)) {
            throw new BadInputException(path + ": ." + extension
                    + " files are not supported for IQ; use raw floats (.cf32) or a SigMF recording (.sigmf-meta)");
        }
        return BY_EXTENSION.getOrDefault(extension, RAW);
    }

    private static <T> @Nullable T agree(String file, String what, @Nullable T stated, @Nullable T given) {
        if (stated != null && given != null && !stated.equals(given)) {
            throw new BadInputException("the " + what + " of " + file + " is " + text(stated) + ", but " + text(given)
                    + " was asked for; the two must agree");
        }
        return stated != null ? stated : given;
    }

    private static String text(Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return value instanceof Datatype datatype ? datatype.sigmfName() : value.toString();
    }
}

package dev.rayfade.cli;

import dev.rayfade.io.internal.Pipes;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the plot of a CSV. */
final class PlotOption {
    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "The PNG (default: beside an output that ends in .csv).")
    private @Nullable Path file;

    /** Returns the plot's file, if there is to be one. A pipe or a device has no place beside it. */
    @Nullable
    Path beside(Path csv) {
        String name = csv.toString();
        return file == null && name.toLowerCase(Locale.ROOT).endsWith(".csv") && !Pipes.isStream(csv)
                ? Path.of(name.substring(0, name.length() - "csv".length()) + "png")
                : file;
    }
}

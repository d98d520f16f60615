package dev.rayfade.cli;

import dev.rayfade.io.internal.OutputNames;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The plot that goes with a CSV. */
final class Plots {
    static final Setting<Path> PLOT =
            Setting.output("plot", "png", "The PNG (default: beside an output that ends in .csv).");

    private Plots() {}

    /** Returns the plot's file, if there is to be one. A pipe has no place beside it. This checks both names. */
    static @Nullable Path beside(Path csv, Settings settings) {
        String name = OutputNames.check(csv, "csv").toString();
        return !PLOT.isIn(settings) && name.toLowerCase(Locale.ROOT).endsWith(".csv") && !Pipes.isStream(csv)
                ? Path.of(name.substring(0, name.length() - "csv".length()) + "png")
                : PLOT.orNull(settings);
    }
}

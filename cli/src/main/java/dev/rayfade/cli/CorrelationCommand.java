package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.lab.internal.correlation.Correlation;
import dev.rayfade.lab.internal.correlation.CorrelationCurve;
import dev.rayfade.model.AngleSpectrum;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Compare a path's correlation in closed form, summed over rays, and measured; as CSV and a plot.")
final class CorrelationCommand implements Runnable {
    private enum Against {
        SPACING,
        ANGLE,
        DISTANCE
    }

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The CSV (default correlation.csv); - for standard output.")
    private Path output = Path.of("correlation.csv");

    @Mixin
    private PlotOption plotOption;

    @Option(names = "--against", paramLabel = "NAME", description = "spacing (default), angle, or distance travelled.")
    private String againstName = "spacing";

    @Option(names = "--spectrum", paramLabel = "NAME", description = "laplacian (default) or uniform.")
    private String spectrumName = "laplacian";

    @Option(names = "--spread", paramLabel = "DEG", description = "For laplacian: the RMS angle spread (default 35).")
    private @Nullable Double spreadDegrees;

    @Option(
            names = "--half-width",
            paramLabel = "DEG",
            description = "For uniform: the reach on each side (default 180).")
    private @Nullable Double halfWidthDegrees;

    @Option(
            names = "--angle",
            paramLabel = "DEG",
            description = "The mean angle from broadside, or from the direction of travel (default 0).")
    private @Nullable Double angleDegrees;

    @Option(
            names = "--spacing",
            paramLabel = "WL",
            description = "Against angle: the element spacing in wavelengths (default 0.5).")
    private @Nullable Double spacingWavelengths;

    @Option(names = "--max", paramLabel = "X", description = "The sweep's end (default 5 wavelengths, or 90 degrees).")
    private @Nullable Double max;

    @Option(names = "--points", paramLabel = "N", description = "Points in the sweep (default 101).")
    private int points = 101;

    @Option(names = "--rays", paramLabel = "N", description = "Rays in the path (default 20).")
    private int rays = 20;

    @Option(names = "--count", paramLabel = "K", description = "Drops to measure (default 2000).")
    private int count = 2000;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the drops (default 0).")
    private long seed;

    @Override
    public void run() {
        Against against = Names.parse("sweep", Against.class, againstName);
        boolean uniform = Names.parse("spectrum", AngleSpectrum.class, spectrumName) == AngleSpectrum.UNIFORM;
        refuse(uniform && spreadDegrees != null, "--spread is for a Laplacian spectrum; give --half-width");
        refuse(!uniform && halfWidthDegrees != null, "--half-width needs --spectrum uniform");
        refuse(against == Against.ANGLE && angleDegrees != null, "--angle has no effect with --against angle");
        refuse(against != Against.ANGLE && spacingWavelengths != null, "--spacing needs --against angle");
        double width = uniform ? or(halfWidthDegrees, 180) : or(spreadDegrees, 35);
        Correlation correlation = (uniform
                        ? Values.named("--half-width", () -> Correlation.uniform(width))
                        : Values.named("--spread", () -> Correlation.laplacian(width)))
                .seed(seed);
        Values.apply("--rays", rays, correlation::rays);
        Values.apply("--count", count, correlation::drops);
        double fixed = against == Against.ANGLE
                ? Check.range("--spacing", or(spacingWavelengths, 0.5), 0, Correlation.MAX_WAVELENGTHS)
                : Check.range("--angle", or(angleDegrees, 0), -ModelOption.MAX_DEGREES, ModelOption.MAX_DEGREES);
        Check.range("--points", points, 2, Correlation.MAX_POINTS);
        String title = (uniform ? "Uniform within ±" : "Laplacian with a spread of ") + Check.text(width) + "°, " + rays
                + " rays, "
                + Check.text(fixed)
                + switch (against) {
                    case SPACING -> "° from broadside";
                    case ANGLE -> "λ apart";
                    case DISTANCE -> "° from the direction of travel";
                };
        Path plot = plotOption.beside(output);
        try (SideFiles files = new SideFiles(List.of(), List.of(), output, plot)) {
            // All else has been checked.
            CorrelationCurve curve = Values.named("--max", () -> switch (against) {
                case SPACING -> correlation.againstSpacing(fixed, or(max, 5), points);
                case ANGLE -> correlation.againstAngle(fixed, or(max, 90), points);
                case DISTANCE -> correlation.againstDistance(fixed, or(max, 5), points);
            });
            files.writeText(output, curve.csv());
            files.draw(plot, () -> curve.plot(title).png());
            files.commit();
        }
        if (plot != null) {
            spec.commandLine().getErr().println("Plot: " + plot);
        }
    }

    private static double or(@Nullable Double given, double otherwise) {
        return given == null ? otherwise : given;
    }

    private static void refuse(boolean idle, String message) {
        if (idle) {
            throw new BadInputException(message);
        }
    }
}

package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.models.LinkModels;
import dev.rayfade.jobs.internal.models.ModelOptions;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.internal.correlation.Correlation;
import dev.rayfade.lab.internal.correlation.CorrelationCurve;
import dev.rayfade.model.AngleSpectrum;
import java.nio.file.Path;
import java.util.List;

final class CorrelationCommand extends Command {
    private enum Against {
        SPACING,
        ANGLE,
        DISTANCE
    }

    private static final Setting<Against> AGAINST =
            Setting.choice("against", Against.class, "spacing (default), angle, or distance travelled.");
    private static final Setting<AngleSpectrum> SPECTRUM =
            Setting.choice("spectrum", AngleSpectrum.class, "laplacian (default) or uniform.");
    private static final Setting<Double> SPREAD =
            Setting.number("spread", "DEG", "For laplacian: the RMS angle spread (default 35).");
    private static final Setting<Double> HALF_WIDTH =
            Setting.number("half-width", "DEG", "For uniform: the reach on each side (default 180).");
    private static final Setting<Double> ANGLE =
            ModelOptions.angle("angle", "The mean angle from broadside, or from the direction of travel (default 0).");
    private static final Setting<Double> SPACING =
            Setting.number("spacing", "WL", "Against angle: the element spacing in wavelengths (default 0.5).");
    private static final Setting<Double> MAX =
            Setting.number("max", "X", "The sweep's end (default 5 wavelengths, or 90 degrees).");
    private static final Setting<Integer> POINTS =
            Setting.count("points", "N", "Points in the sweep (default 101).", 2, Correlation.MAX_POINTS);

    CorrelationCommand() {
        super(
                "Compare a path's correlation in closed form, summed over rays, and measured; as CSV and a plot.",
                Vocabulary.of(
                        Table.OUTPUT.described("FILE", "The CSV (default correlation.csv); - for standard output."),
                        Plots.PLOT,
                        AGAINST,
                        SPECTRUM,
                        SPREAD,
                        HALF_WIDTH,
                        ANGLE,
                        SPACING,
                        MAX,
                        POINTS,
                        LinkModels.RAYS.described("N", "Rays in the path (default 20)."),
                        Table.COUNT.described("K", "Drops to measure (default 2000)."),
                        Table.SEED.described("N", "Seeds the drops (default 0).")));
    }

    @Override
    int run(Settings flags, Console console) {
        vocabulary().resolve(flags);
        Against against = AGAINST.get(flags, Against.SPACING);
        boolean uniform = SPECTRUM.orNull(flags) == AngleSpectrum.UNIFORM;
        refuse(uniform && SPREAD.isIn(flags), "--spread is for a Laplacian spectrum; give --half-width");
        refuse(!uniform && HALF_WIDTH.isIn(flags), "--half-width needs --spectrum uniform");
        refuse(against == Against.ANGLE && ANGLE.isIn(flags), "--angle has no effect with --against angle");
        refuse(against != Against.ANGLE && SPACING.isIn(flags), "--spacing needs --against angle");

        double width = uniform ? HALF_WIDTH.get(flags, 180.0) : SPREAD.get(flags, 35.0);
        Correlation correlation = (uniform
                        ? Values.named("--half-width", () -> Correlation.uniform(width))
                        : Values.named("--spread", () -> Correlation.laplacian(width)))
                .seed(Table.SEED.get(flags, 0L));
        int rays = LinkModels.RAYS.get(flags, 20);
        Values.apply("--rays", rays, correlation::rays);
        Values.apply("--count", (int) Math.min(Integer.MAX_VALUE, Table.COUNT.get(flags, 2000L)), correlation::drops);
        double fixed = against == Against.ANGLE
                ? Check.range("--spacing", SPACING.get(flags, 0.5), 0, Correlation.MAX_WAVELENGTHS)
                : ANGLE.get(flags, 0.0);
        double max = MAX.get(flags, against == Against.ANGLE ? 90.0 : 5.0);
        int points = POINTS.get(flags, 101);
        String title = (uniform ? "Uniform within ±" : "Laplacian with a spread of ") + Check.text(width) + "°, " + rays
                + " rays, "
                + Check.text(fixed)
                + switch (against) {
                    case SPACING -> "° from broadside";
                    case ANGLE -> "λ apart";
                    case DISTANCE -> "° from the direction of travel";
                };
        Path output = Table.OUTPUT.get(flags, Path.of("correlation.csv"));
        Path plot = Plots.beside(output, flags);
        try (SideFiles files = new SideFiles(List.of(), List.of(), output, plot)) {
            // All else has been checked.
            CorrelationCurve curve = Values.named("--max", () -> switch (against) {
                case SPACING -> correlation.againstSpacing(fixed, max, points);
                case ANGLE -> correlation.againstAngle(fixed, max, points);
                case DISTANCE -> correlation.againstDistance(fixed, max, points);
            });
            files.writeText(output, curve.csv());
            files.draw(plot, () -> curve.plot(title).png());
            files.commit();
        }
        if (plot != null) {
            console.message("Plot: " + plot);
        }
        return 0;
    }

    private static void refuse(boolean idle, String message) {
        if (idle) {
            throw new BadInputException(message);
        }
    }
}

package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.angle;
import static dev.rayfade.jobs.internal.models.ModelOptions.angles;
import static dev.rayfade.jobs.internal.models.ModelOptions.choice;
import static dev.rayfade.jobs.internal.models.ModelOptions.spacing;
import static dev.rayfade.jobs.internal.settings.Setting.number;
import static dev.rayfade.jobs.internal.settings.Setting.toggle;

import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Names;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.PathLossModel;
import dev.rayfade.model.ScmModel;
import java.util.List;
import java.util.stream.Stream;

/** The options that the calibration cases and the scenarios share. */
public final class ScmOptions {
    static final Setting<ElementPattern> BS_PATTERN =
            choice("bs-pattern", ElementPattern.class, "The base station's elements (default omni).");
    static final Setting<double[]> BS_SLANTS =
            angles("bs-slants", "Polarise the base station: degrees from vertical at each position, such as 45,-45.");
    static final Setting<double[]> MS_SLANTS = angles("ms-slants", "Polarise the mobile likewise, such as 0,90.");
    static final Setting<Double> DISTANCE =
            number("distance", "M", "Between the two ends (default: drawn in a scenario, else 500).");
    public static final Setting<Boolean> PATH_LOSS =
            toggle("path-loss", "Apply path loss and the antennas' gains, instead of unit mean power.");
    public static final Setting<Boolean> SHADOWING =
            toggle("shadowing", "Apply shadowing and the antennas' gains, instead of unit mean power.");
    static final Setting<Drifting[]> DRIFT = Setting.of(
            "drift",
            "LIST",
            "What changes as the mobile moves: any of angles, delays, shadowing.",
            text -> Stream.of(text.split(",", -1))
                    .map(name -> Names.parse("kind of drift", Drifting.class, name.strip()))
                    .toArray(Drifting[]::new));

    private static final double DEFAULT_SPACING_WAVELENGTHS = 0.5;

    static final Setting<Double> DIRECTION =
            angle("direction", "The direction of travel, from the mobile's broadside.");
    static final Setting<Double> BS_SPACING =
            spacing("bs-spacing", "The base station's element spacing in wavelengths (default 0.5).");
    static final Setting<Double> MS_SPACING =
            spacing("ms-spacing", "The mobile's element spacing in wavelengths (default 0.5).");
    private static final Setting<ElementPattern> MS_PATTERN =
            choice("ms-pattern", ElementPattern.class, "The mobile's elements (default omni).");
    private static final Setting<PathLossModel> PATH_LOSS_MODEL =
            choice("path-loss-model", PathLossModel.class, "The formulas (default cost231).");
    static final Setting<Double> BS_HEIGHT =
            number("bs-height", "M", "The base station's height (default: the model's).");
    static final Setting<Double> MS_HEIGHT = number("ms-height", "M", "The mobile's height (default: the model's).");
    private static final Setting<Double> DEVIATION =
            number("shadowing-deviation", "DB", "The shadowing's standard deviation (default: the model's).");
    private static final Setting<Double> BS_GAIN =
            number("bs-gain", "DBI", "The base station's peak gain (default 0, sector3 14, sector6 17).");
    private static final Setting<Double> MS_GAIN =
            number("ms-gain", "DBI", "The mobile's peak gain (default -1, sector3 14, sector6 17).");

    private static final List<Setting<?>> ALL = List.of(
            ModelOptions.SPEED,
            ModelOptions.CARRIER,
            DIRECTION,
            BS_SPACING,
            MS_SPACING,
            BS_PATTERN,
            MS_PATTERN,
            BS_SLANTS,
            MS_SLANTS,
            DISTANCE,
            PATH_LOSS,
            PATH_LOSS_MODEL,
            BS_HEIGHT,
            MS_HEIGHT,
            SHADOWING,
            DEVIATION,
            BS_GAIN,
            MS_GAIN,
            DRIFT);

    private ScmOptions() {}

    /** Returns the shared options, followed by a family's own. */
    static List<Setting<?>> and(Setting<?>... own) {
        return Stream.concat(ALL.stream(), Stream.of(own)).toList();
    }

    /**
     * Passes the shared options to a model.
     *
     * @param inLayout whether path loss and shadowing rank the links, and so matter even when they are not applied
     */
    static void apply(ModelSettings settings, ScmModel<?> model, boolean inLayout) {
        refuseIdleOptions(settings, inLayout);
        model.bs(array(settings, settings.bsAntennas(), BS_SPACING, BS_PATTERN, BS_SLANTS));
        model.ms(array(settings, settings.msAntennas(), MS_SPACING, MS_PATTERN, MS_SLANTS));
        settings.apply(ModelOptions.SPEED, model::speedKmh);
        settings.apply(ModelOptions.CARRIER, model::carrierHz);
        settings.apply(DIRECTION, model::directionDegrees);
        settings.apply(DISTANCE, model::distanceMetres);
        settings.apply(PATH_LOSS, model::pathLoss);
        settings.apply(PATH_LOSS_MODEL, model::pathLossModel);
        settings.apply(BS_HEIGHT, model::bsHeightMetres);
        settings.apply(MS_HEIGHT, model::msHeightMetres);
        settings.apply(SHADOWING, model::shadowing);
        settings.apply(DEVIATION, model::shadowingDeviationDb);
        settings.apply(BS_GAIN, model::bsGainDbi);
        settings.apply(MS_GAIN, model::msGainDbi);
        settings.apply(DRIFT, model::drift);
    }

    private static Ula array(
            ModelSettings settings,
            int elements,
            Setting<Double> spacing,
            Setting<ElementPattern> pattern,
            Setting<double[]> slants) {
        double wavelengths = settings.get(spacing).orElse(DEFAULT_SPACING_WAVELENGTHS);
        Ula vertical = Ula.of(elements, wavelengths);
        return settings.map(slants, degrees -> Ula.slanted(elements, wavelengths, degrees))
                .orElse(vertical)
                .withPattern(settings.get(pattern).orElse(ElementPattern.OMNI));
    }

    private static void refuseIdleOptions(ModelSettings settings, boolean inLayout) {
        boolean shadowed = settings.has(SHADOWING)
                || settings.get(DRIFT)
                        .filter(kinds -> List.of(kinds).contains(Drifting.SHADOWING))
                        .isPresent();
        if (!settings.has(PATH_LOSS) && !inLayout) {
            Stream.of(PATH_LOSS_MODEL, BS_HEIGHT, MS_HEIGHT).forEach(o -> settings.refuse(o, "without --path-loss"));
        }
        if (settings.get(PATH_LOSS_MODEL).orElse(PathLossModel.COST231) != PathLossModel.COST231) {
            Stream.of(BS_HEIGHT, MS_HEIGHT).forEach(o -> settings.refuse(o, "on SCME's path loss"));
        }
        if (!shadowed && !inLayout) {
            settings.refuse(DEVIATION, "without --shadowing");
        }
        if (!shadowed && !settings.has(PATH_LOSS)) {
            Stream.of(BS_GAIN, MS_GAIN)
                    .forEach(o -> settings.refuse(o, "at unit mean power; give --path-loss or --shadowing"));
        }
    }
}

package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.angle;
import static dev.rayfade.jobs.internal.models.ModelOptions.angles;
import static dev.rayfade.jobs.internal.models.ModelOptions.choice;
import static dev.rayfade.jobs.internal.models.ModelOptions.list;
import static dev.rayfade.jobs.internal.models.ModelOptions.spread;
import static dev.rayfade.jobs.internal.settings.Setting.number;

import dev.rayfade.BadInputException;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Unit;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.model.AngleSpectrum;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.Environment;
import dev.rayfade.model.LinkModel;
import dev.rayfade.model.RayMethod;
import dev.rayfade.model.Scm;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The calibration cases of TR 25.996, and the user's own paths. */
public final class LinkModels implements ModelFamily {
    private static final Setting<Environment> ENVIRONMENT = choice(
            "environment", Environment.class, "For path loss, shadowing, drift and slants (default urban-macro).");
    static final Setting<AngleSpectrum> BS_SPECTRUM =
            choice("bs-spectrum", AngleSpectrum.class, "The angle spectrum at the base station.");
    static final Setting<AngleSpectrum> MS_SPECTRUM =
            choice("ms-spectrum", AngleSpectrum.class, "The angle spectrum at the mobile.");
    static final Setting<Double> BS_SPREAD = spread("bs-spread", "Each path's RMS angle spread at the base station.");
    static final Setting<Double> MS_SPREAD = spread("ms-spread", "Each path's RMS angle spread at the mobile.");
    static final Setting<double[]> AOD =
            angles("aod", "Mean angles at the base station in degrees: one, or one for each path.");
    static final Setting<double[]> AOA =
            angles("aoa", "Mean angles at the mobile in degrees: one, or one for each path.");
    public static final Setting<Integer> RAYS =
            Setting.of("rays", "N", "The rays in each path (default 20).", Values::count);
    private static final Setting<RayMethod> RAY_METHOD =
            choice("ray-method", RayMethod.class, "How rays stand in for a Laplacian (default equal-power).");
    static final Setting<Double> K_FACTOR =
            number("k-factor", "DB", "Add a direct ray with this ratio to all scattered power.");
    static final Setting<Double> LOS_AOD = angle("los-aod", "The direct ray's angle at the base station.");
    static final Setting<Double> LOS_AOA = angle("los-aoa", "The direct ray's angle at the mobile.");
    static final Setting<double[]> DELAYS =
            ModelOptions.delays("path-delays-ns", "For custom and kronecker: each path's delay in ns.");
    static final Setting<double[]> POWERS =
            list("path-powers-db", Unit.DB, "For custom and kronecker: each path's relative power in dB.");

    /** The models whose rays reach the mobile from all sides unless told otherwise. */
    private static final Set<String> UNIFORM_AT_MOBILE = Set.of("ped-a-los", "flat");

    @Override
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        models.put("ped-a", "TR 25.996 case I, modified Pedestrian A: 4 paths to 410 ns, 30 km/h");
        models.put("ped-a-los", "TR 25.996 case I with line of sight at K = 6 dB, 3 km/h");
        models.put("veh-a", "TR 25.996 case II, Vehicular A: 6 paths to 2510 ns, 30 km/h");
        models.put("ped-b", "TR 25.996 case III, Pedestrian B: 6 paths to 3700 ns, 3 km/h");
        models.put("flat", "TR 25.996 case IV: one path that arrives from all sides, 3 km/h");
        models.put("custom", "your own paths, from --path-delays-ns and --path-powers-db, 3 km/h");
        return models;
    }

    @Override
    public List<Setting<?>> options() {
        return ScmOptions.and(
                ENVIRONMENT,
                BS_SPECTRUM,
                MS_SPECTRUM,
                BS_SPREAD,
                MS_SPREAD,
                AOD,
                AOA,
                RAYS,
                RAY_METHOD,
                K_FACTOR,
                LOS_AOD,
                LOS_AOA,
                DELAYS,
                POWERS);
    }

    @Override
    public ChannelModel create(String name, ModelSettings settings) {
        LinkModel model = switch (name) {
            case "ped-a" -> Scm.pedA();
            case "ped-a-los" -> Scm.pedALos();
            case "veh-a" -> Scm.vehA();
            case "ped-b" -> Scm.pedB();
            case "flat" -> Scm.flat();
            default -> custom(settings);
        };
        refuseIdleOptions(name, settings);
        ScmOptions.apply(settings, model, false);
        settings.apply(ENVIRONMENT, model::environment);
        settings.apply(BS_SPECTRUM, model::bsSpectrum);
        settings.apply(MS_SPECTRUM, model::msSpectrum);
        settings.apply(BS_SPREAD, model::bsSpreadDegrees);
        settings.apply(MS_SPREAD, model::msSpreadDegrees);
        settings.apply(AOD, model::aodDegrees);
        settings.apply(AOA, model::aoaDegrees);
        settings.apply(RAYS, model::rays);
        settings.apply(RAY_METHOD, model::rayMethod);
        settings.apply(K_FACTOR, model::kFactorDb);
        settings.apply(LOS_AOD, model::directAodDegrees);
        settings.apply(LOS_AOA, model::directAoaDegrees);
        return model;
    }

    private static LinkModel custom(ModelSettings settings) {
        if (!settings.has(DELAYS) || !settings.has(POWERS)) {
            throw new BadInputException(
                    "the model custom needs " + DELAYS.flag() + " and " + POWERS.flag() + ", or --profile FILE");
        }
        return profile(settings, Scm::custom);
    }

    /** Makes a model from the given delays, in seconds, and powers. */
    static <M> M profile(ModelSettings settings, BiFunction<double[], double[], M> make) {
        double[] delaysSeconds = Arrays.stream(settings.get(DELAYS).orElseThrow())
                .map(ns -> ns / 1e9)
                .toArray();
        double[] powersDb = settings.get(POWERS).orElseThrow();
        return Values.named(DELAYS.flag() + " and " + POWERS.flag(), () -> make.apply(delaysSeconds, powersDb));
    }

    private static void refuseIdleOptions(String name, ModelSettings settings) {
        boolean bsUniform =
                settings.get(BS_SPECTRUM).map(AngleSpectrum.UNIFORM::equals).orElse(false);
        boolean msUniform =
                settings.get(MS_SPECTRUM).map(AngleSpectrum.UNIFORM::equals).orElse(UNIFORM_AT_MOBILE.contains(name));
        if (bsUniform) {
            Stream.of(BS_SPREAD, AOD).forEach(o -> settings.refuse(o, "with --bs-spectrum uniform"));
        }
        if (msUniform) {
            Stream.of(MS_SPREAD, AOA)
                    .forEach(o ->
                            settings.refuse(o, "on a uniform spectrum at the mobile; give --ms-spectrum laplacian"));
        }
        if (bsUniform && msUniform) {
            settings.refuse(RAY_METHOD, "when both spectra are uniform");
        }
        if (!settings.has(ScmOptions.PATH_LOSS) && !settings.has(ScmOptions.DRIFT)) {
            settings.refuse(ScmOptions.DISTANCE, "without --path-loss or --drift");
            if (Stream.of(ScmOptions.SHADOWING, ScmOptions.BS_SLANTS, ScmOptions.MS_SLANTS)
                    .noneMatch(settings::has)) {
                settings.refuse(ENVIRONMENT, "without --path-loss, --shadowing, --drift or slants");
            }
        }
        if (!name.equals("ped-a-los") && settings.get(K_FACTOR).isEmpty()) {
            Stream.of(LOS_AOD, LOS_AOA).forEach(o -> settings.refuse(o, "without a direct ray; give --k-factor"));
        }
    }
}

package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.angle;
import static dev.rayfade.jobs.internal.settings.Setting.number;
import static dev.rayfade.jobs.internal.settings.Setting.toggle;

import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.HexLayout;
import dev.rayfade.model.ScenarioModel;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Sight;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The system-level scenarios of TR 25.996, alone or in the 19-site layout. */
final class ScenarioModels implements ModelFamily {
    static final Setting<Double> SITE_DISTANCE =
            number("site-distance", "M", "Between neighbouring sites (default: the scenario's).");
    static final Setting<Double> BS_ANGLE =
            angle("bs-angle", "The mobile's direction from the base station's broadside (default: drawn).");
    private static final Setting<Double> MS_ANGLE =
            angle("ms-angle", "The base station's direction from the mobile's broadside (default: drawn).");
    static final Setting<Boolean> LOS =
            toggle("los", "Give links line of sight with a probability that falls with distance.");
    static final Setting<Boolean> FORCE_LOS =
            toggle("force-los", "Give every link line of sight.").displacing("force-nlos");
    private static final Setting<Boolean> CANYON =
            toggle("urban-canyon", "Let nine links in ten arrive along the street.");
    private static final Setting<Boolean> FAR =
            toggle("far-scatterers", "For urban macro: two of the six paths come from a far scatterer.");
    private static final Setting<Boolean> MID_PATHS =
            toggle("mid-paths", "Split each path into SCME's mid-paths, for up to 100 MHz.");
    private static final Setting<Double> DELAY_STEP =
            ModelOptions.delay("delay-step-ns", "Round delays to this; 0 for not (default 16.276, with mid-paths 5).");
    static final Setting<Integer> LAYOUT = Setting.of(
            "sectors",
            "N",
            "Drop the mobile among many sites, each of 3 or 6 sectors; for TR 38.901 also 1.",
            Values::count);
    static final Setting<Integer> LINK_RANK = Setting.of(
            "link-rank",
            "N",
            "Among many sites: 0 for the serving link (default), 1 up for interferers.",
            Values::count);

    @Override
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        models.put("suburban-macro", "TR 25.996 suburban macro cell: mean spreads of 0.17 us and 5 degrees, 3 km/h");
        models.put("urban-macro-8", "TR 25.996 urban macro cell: 0.65 us and 8 degrees, 3 km/h");
        models.put("urban-macro-15", "TR 25.996 urban macro cell: 0.65 us and 15 degrees, 3 km/h");
        models.put("urban-micro", "TR 25.996 urban micro cell: 0.25 us and 19 degrees, 3 km/h");
        return models;
    }

    @Override
    public List<Setting<?>> options() {
        return ScmOptions.and(
                SITE_DISTANCE,
                BS_ANGLE,
                MS_ANGLE,
                LOS,
                FORCE_LOS,
                CANYON,
                FAR,
                MID_PATHS,
                DELAY_STEP,
                LAYOUT,
                LINK_RANK);
    }

    @Override
    public ChannelModel create(String name, ModelSettings settings) {
        ScenarioModel model = switch (name) {
            case "suburban-macro" -> Scm.suburbanMacro();
            case "urban-macro-8" -> Scm.urbanMacro8();
            case "urban-macro-15" -> Scm.urbanMacro15();
            default -> Scm.urbanMicro();
        };
        refuseIdleOptions(settings);
        ScmOptions.apply(settings, model, settings.has(LAYOUT));
        settings.apply(SITE_DISTANCE, model::siteDistanceMetres);
        settings.apply(BS_ANGLE, model::bsAngleDegrees);
        settings.apply(MS_ANGLE, model::msAngleDegrees);
        settings.apply(LOS, on -> model.lineOfSight(Sight.RANDOM));
        settings.apply(FORCE_LOS, on -> model.lineOfSight(Sight.ALWAYS));
        settings.apply(CANYON, model::urbanCanyon);
        settings.apply(FAR, model::farScatterers);
        settings.apply(MID_PATHS, model::midPaths);
        settings.apply(DELAY_STEP, ns -> model.delayStepSeconds(ns / 1e9));
        return settings.has(LAYOUT) ? linkInLayout(model, settings) : model;
    }

    private static ChannelModel linkInLayout(ScenarioModel model, ModelSettings settings) {
        HexLayout layout =
                settings.map(LAYOUT, sectors -> HexLayout.of(model, sectors)).orElseThrow();
        return new RankedLink(
                settings.map(LINK_RANK, layout::link).orElseGet(() -> layout.link(0)),
                layout::links,
                19 * settings.get(LAYOUT).orElseThrow(),
                null);
    }

    private static void refuseIdleOptions(ModelSettings settings) {
        if (settings.has(LAYOUT)) {
            Stream.of(ScmOptions.DISTANCE, BS_ANGLE, MS_ANGLE, ScmOptions.BS_PATTERN)
                    .forEach(o -> settings.refuse(o, "with --sectors, which decides it"));
        } else {
            settings.refuse(LINK_RANK, "without --sectors");
        }
        if (settings.has(ScmOptions.DISTANCE) && !settings.has(FAR)) {
            settings.refuse(SITE_DISTANCE, "with --distance");
        }
    }
}

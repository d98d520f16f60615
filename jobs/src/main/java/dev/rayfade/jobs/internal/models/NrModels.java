package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.list;
import static dev.rayfade.jobs.internal.models.SpaceOptions.share;
import static dev.rayfade.jobs.internal.settings.Setting.number;
import static dev.rayfade.jobs.internal.settings.Setting.toggle;

import dev.rayfade.BadInputException;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Unit;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.Nr;
import dev.rayfade.model.NrModel;
import dev.rayfade.model.Sight;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The system-level scenarios of TR 38.901, alone or in a network. */
final class NrModels implements ModelFamily {
    private static final Setting<Boolean> FORCE_NLOS =
            toggle("force-nlos", "Give no link line of sight.").displacing("force-los");
    private static final Setting<Double> INDOOR =
            share("indoor-share", "The share of mobiles in buildings (default 0.8, rma 0.5).");
    private static final Setting<Double> HIGH_LOSS =
            share("high-loss-share", "The share of buildings with high-loss walls (default 0.5).");
    private static final Setting<Boolean> LEGACY_WALLS =
            toggle("legacy-walls", "Below 6 GHz: all walls lose 20 dB, as in TR 36.873.");
    private static final Setting<Double> CARS =
            share("car-share", "The share of outdoor mobiles in cars (default 0, rma 1).");
    private static final Setting<Boolean> METALLISED = toggle("metallised-windows", "Cars lose 20 dB instead of 9.");
    private static final Setting<Double> BUILDINGS =
            number("building-height", "M", "For rma: the mean building height (default 5).");
    private static final Setting<Double> STREETS =
            number("street-width", "M", "For rma: the mean street width (default 20).");
    private static final Setting<double[]> HALL =
            list("hall", Unit.M, "An office's or factory's length, width and height in metres.");
    private static final Setting<double[]> CLUTTER =
            list("clutter", "A factory's clutter: its density, then its size and height in metres.");
    private static final Setting<Boolean> OXYGEN = toggle("oxygen", "Add the absorption by oxygen, from 52 to 68 GHz.");
    private static final Setting<Boolean> RANDOM_BEARING =
            toggle("random-ms-bearing", "Draw the mobile's bearing even with --ms-orientation.");

    @Override
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        models.put("uma", "TR 38.901 urban macro cell: masts of 25 m, 500 m apart, 3 km/h");
        models.put("umi", "TR 38.901 urban micro cell: masts of 10 m, 200 m apart, 3 km/h");
        models.put("rma", "TR 38.901 rural macro cell: masts of 35 m, 1732 m apart, 3 km/h");
        models.put("inh-open", "TR 38.901 open office, 3 km/h");
        models.put("inh-mixed", "TR 38.901 office with walls, 3 km/h");
        models.put("inf-sl", "TR 38.901 factory: sparse clutter, low base stations, 3 km/h");
        models.put("inf-dl", "TR 38.901 factory: dense clutter, low base stations, 3 km/h");
        models.put("inf-sh", "TR 38.901 factory: sparse clutter, high base stations, 3 km/h");
        models.put("inf-dh", "TR 38.901 factory: dense clutter, high base stations, 3 km/h");
        return models;
    }

    @Override
    public List<Setting<?>> options() {
        List<Setting<?>> own = new ArrayList<>(List.of(
                ModelOptions.SPEED,
                ProfileOptions.DOPPLER,
                ModelOptions.CARRIER,
                ScmOptions.BS_SPACING,
                ScmOptions.MS_SPACING,
                ScmOptions.DISTANCE,
                ScmOptions.BS_HEIGHT,
                ScmOptions.MS_HEIGHT,
                ScmOptions.PATH_LOSS,
                ScmOptions.SHADOWING,
                ScenarioModels.SITE_DISTANCE,
                ScenarioModels.BS_ANGLE,
                ScenarioModels.LOS,
                ScenarioModels.FORCE_LOS,
                FORCE_NLOS,
                INDOOR,
                HIGH_LOSS,
                LEGACY_WALLS,
                CARS,
                METALLISED,
                BUILDINGS,
                STREETS,
                HALL,
                CLUTTER,
                OXYGEN,
                RANDOM_BEARING));
        own.addAll(NetworkOptions.ALL);
        return SpaceOptions.and(own);
    }

    @Override
    public ChannelModel create(String name, ModelSettings settings) {
        refuseIdleOptions(settings);
        PanelOptions.Array bs = PanelOptions.BS.array(settings, settings.bsAntennas());
        PanelOptions.Array ms = PanelOptions.MS.array(settings, settings.msAntennas());
        NrModel model = Nr.named(name)
                .bs(bs.panel())
                .ms(ms.panel())
                .ports(bs.ports(), ms.ports())
                .msBearingDrawn(!settings.has(PanelOptions.MS.orientation))
                .mobility(SpaceOptions.mobility(settings));
        settings.apply(RANDOM_BEARING, model::msBearingDrawn);
        settings.apply(SpaceOptions.RELEASE, model::release);
        settings.apply(ModelOptions.CARRIER, model::carrierHz);
        settings.apply(ModelOptions.SPEED, model::speedKmh);
        settings.apply(ProfileOptions.DOPPLER, model::dopplerHz);
        settings.apply(ScmOptions.DIRECTION, model::directionDegrees);
        settings.apply(SpaceOptions.TRAVEL_ZENITH, model::travelZenithDegrees);
        settings.apply(ScenarioModels.SITE_DISTANCE, model::siteDistanceMetres);
        settings.apply(ScmOptions.DISTANCE, model::distanceMetres);
        settings.apply(ScenarioModels.BS_ANGLE, model::bsAngleDegrees);
        settings.apply(ScmOptions.BS_HEIGHT, model::bsHeightMetres);
        settings.apply(ScmOptions.MS_HEIGHT, model::msHeightMetres);
        settings.apply(ScenarioModels.LOS, on -> model.lineOfSight(Sight.RANDOM));
        settings.apply(ScenarioModels.FORCE_LOS, on -> model.lineOfSight(Sight.ALWAYS));
        settings.apply(FORCE_NLOS, on -> model.lineOfSight(Sight.NEVER));
        settings.apply(OXYGEN, model::oxygen);
        settings.apply(ScmOptions.PATH_LOSS, model::pathLoss);
        settings.apply(ScmOptions.SHADOWING, model::shadowing);
        settings.apply(SpaceOptions.ELEMENT_GAINS, on -> model.normalised(false));
        applySurroundings(name, settings, model);
        return NetworkOptions.apply(settings, model, bs.panel());
    }

    /** Reads only what the scenario has, so that the rest is neither offered nor taken. */
    private static void applySurroundings(String name, ModelSettings settings, NrModel model) {
        if (name.startsWith("in")) {
            if (name.startsWith("inh") && settings.has(NetworkOptions.SITE_LIST)) {
                settings.refuse(HALL, "in an office with your own sites");
            }
            settings.apply(HALL, size -> model.hallMetres(three(size, "120,50,3")[0], size[1], size[2]));
            if (name.startsWith("inf")) {
                settings.apply(CLUTTER, values -> model.clutter(three(values, "0.6,2,6")[0], values[1], values[2]));
            }
            return;
        }
        boolean rural = name.equals("rma");
        if (settings.has(ScenarioModels.FORCE_LOS)) {
            // Whoever asks for line of sight expects a direct ray, which never reaches indoors.
            model.indoorShare(0);
        }
        settings.apply(INDOOR, model::indoorShare);
        double indoors = settings.has(NetworkOptions.MOBILE_LIST)
                ? 0.5
                : settings.get(INDOOR).orElse(0.5);
        (indoors == 0
                        ? List.of(HIGH_LOSS, LEGACY_WALLS)
                        : indoors == 1 ? List.of(CARS, METALLISED) : List.<Setting<?>>of())
                .forEach(o -> settings.refuse(o, "at this --indoor-share"));
        settings.apply(CARS, model::carShare);
        if (!rural && !settings.has(CARS)) {
            settings.refuse(METALLISED, "without --car-share");
        }
        settings.apply(METALLISED, model::metallisedWindows);
        if (rural) {
            settings.apply(BUILDINGS, model::buildingHeightMetres);
            settings.apply(STREETS, model::streetWidthMetres);
        } else {
            if (settings.has(LEGACY_WALLS)) {
                settings.refuse(HIGH_LOSS, "with --legacy-walls");
            }
            settings.apply(LEGACY_WALLS, model::legacyWalls);
            settings.apply(HIGH_LOSS, model::highLossShare);
        }
    }

    private static double[] three(double[] values, String example) {
        if (values.length != 3) {
            throw new BadInputException("give three numbers, such as " + example);
        }
        return values;
    }

    private static void refuseIdleOptions(ModelSettings settings) {
        if (settings.has(ProfileOptions.DOPPLER)) {
            settings.refuse(ModelOptions.SPEED, "with --doppler; give one of them");
        }
        if (settings.has(FORCE_NLOS)) {
            Stream.of(ScenarioModels.LOS, ScenarioModels.FORCE_LOS)
                    .forEach(o -> settings.refuse(o, "with --force-nlos; give one of them"));
        }
        if (settings.has(ScmOptions.DISTANCE)) {
            settings.refuse(ScenarioModels.SITE_DISTANCE, "with --distance");
        }
    }
}

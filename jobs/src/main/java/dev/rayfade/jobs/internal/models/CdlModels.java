package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.angle;

import dev.rayfade.internal.Names;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.model.Cdl;
import dev.rayfade.model.CdlAngle;
import dev.rayfade.model.CdlModel;
import dev.rayfade.model.ChannelModel;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The clustered delay lines of TR 38.901. */
final class CdlModels implements ModelFamily {
    private static final Map<CdlAngle, Setting<Double>> SPREADS = new EnumMap<>(CdlAngle.class);
    private static final Map<CdlAngle, Setting<Double>> MEANS = new EnumMap<>(CdlAngle.class);

    static {
        for (CdlAngle angle : CdlAngle.values()) {
            String letters = Names.of(angle);
            String what = (letters.startsWith("a") ? "azimuth" : "zenith angle") + " at the "
                    + (letters.endsWith("d") ? "base station" : "mobile");
            SPREADS.put(
                    angle,
                    ModelOptions.spread(
                            letters.replace('o', 's'), "For the cdl models: the spread of the " + what + "."));
            MEANS.put(angle, angle("mean-" + letters, "For the cdl models: the mean " + what + "."));
        }
    }

    @Override
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        Cdl.names()
                .forEach(name -> models.put(
                        name,
                        "TR 38.901 clustered delay line, " + (name.compareTo("cdl-d") < 0 ? "without" : "with")
                                + " line of sight, 3 km/h"));
        return models;
    }

    @Override
    public List<Setting<?>> options() {
        return ProfileOptions.and(
                SpaceOptions.and(Stream.<Setting<?>>concat(SPREADS.values().stream(), MEANS.values().stream())
                        .toList()));
    }

    @Override
    public ChannelModel create(String name, ModelSettings settings) {
        PanelOptions.Array bs = PanelOptions.BS.array(settings, settings.bsAntennas());
        PanelOptions.Array ms = PanelOptions.MS.array(settings, settings.msAntennas());
        CdlModel model = Cdl.named(name)
                .bs(bs.panel())
                .ms(ms.panel())
                .ports(bs.ports(), ms.ports())
                .mobility(SpaceOptions.mobility(settings));
        ProfileOptions.apply(settings, model);
        settings.apply(SpaceOptions.ELEMENT_GAINS, on -> model.normalised(false));
        settings.apply(ScmOptions.DIRECTION, model::directionDegrees);
        settings.apply(SpaceOptions.TRAVEL_ZENITH, model::travelZenithDegrees);
        if (SPREADS.values().stream().noneMatch(settings::has)) {
            settings.refuse(SpaceOptions.RELEASE, "on a clustered delay line without --asd, --asa, --zsd or --zsa");
        }
        settings.apply(SpaceOptions.RELEASE, model::release);
        SPREADS.forEach((angle, option) -> settings.apply(option, degrees -> model.angleSpreadDegrees(angle, degrees)));
        MEANS.forEach((angle, option) -> settings.apply(option, degrees -> model.meanAngleDegrees(angle, degrees)));
        return model;
    }
}

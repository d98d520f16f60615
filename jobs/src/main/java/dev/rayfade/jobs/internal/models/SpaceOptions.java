package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.angle;
import static dev.rayfade.jobs.internal.settings.Setting.number;
import static dev.rayfade.jobs.internal.settings.Setting.toggle;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Unit;
import dev.rayfade.model.DualMobility;
import dev.rayfade.model.NrRelease;
import java.util.List;
import java.util.stream.Stream;

/** The options that the three-dimensional models of TR 38.901 share. */
public final class SpaceOptions {
    static final Setting<Double> TRAVEL_ZENITH =
            angle("travel-zenith", "The direction of travel from straight up (default 90).");
    static final Setting<Boolean> ELEMENT_GAINS =
            toggle("element-gains", "Keep the elements' gains, instead of unit mean power.");
    public static final Setting<NrRelease> RELEASE =
            ModelOptions.choice("release", NrRelease.class, "The version of TR 38.901 (default v16).");

    private static final Setting<Double> BS_SPEED = number("bs-speed", "KMH", "The base station's speed (default 0).");
    private static final Setting<Double> BS_DIRECTION = angle("bs-direction", "The azimuth of its travel (default 0).");
    private static final Setting<Double> SCATTERER_SPEED =
            number("scatterer-speed", "KMH", "The scatterers' greatest speed (default 0).");
    private static final Setting<Double> SCATTERER_SHARE =
            share("scatterer-share", "The share of scatterers that move (default 0.2).");

    private SpaceOptions() {}

    /** Returns the shared options, followed by a family's own. */
    static List<Setting<?>> and(List<Setting<?>> own) {
        return Stream.of(
                        List.<Setting<?>>of(ScmOptions.DIRECTION, TRAVEL_ZENITH, ELEMENT_GAINS),
                        PanelOptions.BS.options(),
                        PanelOptions.MS.options(),
                        List.<Setting<?>>of(BS_SPEED, BS_DIRECTION, SCATTERER_SPEED, SCATTERER_SHARE, RELEASE),
                        own)
                .<Setting<?>>flatMap(List::stream)
                .toList();
    }

    static Setting<Double> share(String name, String help) {
        return Setting.of(name, "SHARE", help, text -> Check.range("the share", Unit.SHARE.number(text), 0, 1));
    }

    static DualMobility mobility(ModelSettings settings) {
        if (!settings.has(BS_SPEED)) {
            settings.refuse(BS_DIRECTION, "without --bs-speed");
        }
        if (!settings.has(SCATTERER_SPEED)) {
            settings.refuse(SCATTERER_SHARE, "without --scatterer-speed");
        }
        return new DualMobility(
                settings.map(BS_SPEED, SpaceOptions::checkSpeed).orElse(0.0),
                settings.get(BS_DIRECTION).orElse(0.0),
                settings.map(SCATTERER_SPEED, SpaceOptions::checkSpeed).orElse(0.0),
                settings.get(SCATTERER_SHARE).orElse(0.2));
    }

    private static double checkSpeed(double kmh) {
        return Check.range("the speed in km/h", kmh, 0, Limits.MAX_SPEED_KMH);
    }
}

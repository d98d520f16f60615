package dev.rayfade.drift;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drift;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A drifting drop's geometry at any time, in closed form, so that no time depends on an earlier one. It is for one
 * thread at a time.
 */
public final class Motion {
    private final Drop drop;
    private final Drift drift;
    private final @Nullable ShadowTrack shadowing;

    private Motion(Drop drop, Drift drift) {
        this.drop = drop;
        this.drift = drift;
        shadowing = drift.shadowing() == null ? null : new ShadowTrack(drift.shadowing());
    }

    /** Returns a channel's motion, if it is a drop that drifts and its mobile moves. */
    public static Optional<Motion> of(Channel channel) {
        return channel instanceof Drop drop && drop.speedMps() > 0
                ? drop.drift().map(drift -> new Motion(drop, drift))
                : Optional.empty();
    }

    /** Returns rays whose gains at time 0 are the channel's at this time. Their delays are the initial ones. */
    public Rays snapshot(double seconds) {
        double travelMetres = drop.speedMps() * seconds;
        List<ChannelPath> paths = new ArrayList<>();
        for (ChannelPath path : drop.paths()) {
            double distance = drift.scattererDistancesMetres().get(paths.size());
            List<SubPath> rays = new ArrayList<>();
            for (SubPath ray : path.subPaths()) {
                Sight sight = sight(ray.aoaDegrees(), distance, travelMetres);
                rays.add(ray.moved(sight.aoaDegrees, sight.advanceDegrees));
            }
            paths.add(path.withSubPaths(rays));
        }
        Drop.Builder moved = drop.toBuilder().paths(paths).drift(null);
        drop.lineOfSight().ifPresent(los -> {
            Sight sight = sight(los.aoaDegrees(), drift.directDistanceMetres(), travelMetres);
            // The line between the two ends turns as one, so both angles change alike.
            double aodDegrees = los.aodDegrees() + sight.aoaDegrees - los.aoaDegrees();
            moved.lineOfSight(new LineOfSight(
                    los.kLinear(), aodDegrees, sight.aoaDegrees, los.phaseDegrees() + sight.advanceDegrees));
        });
        if (shadowing != null) {
            moved.gainDb(drop.gainDb() + shadowing.changeDb(travelMetres));
        }
        return moved.build().rays();
    }

    /** Returns the shift of a ray that is approached head-on. */
    public double maxDopplerHz() {
        return drop.maxDopplerHz();
    }

    /** Returns whether the delays change. */
    public boolean delaysDrift() {
        return drift.delays();
    }

    /** Returns a drifting delay. It is negative once the mobile has come close enough to an early path's scatterer. */
    public double delaySeconds(int path, double seconds) {
        ChannelPath initial = drop.paths().get(path);
        double distance = drift.scattererDistancesMetres().get(path);
        double radians = Math.toRadians(initial.subPaths().get(0).aoaDegrees() - drop.directionDegrees());
        double metres =
                Math.hypot(distance * Math.cos(radians) - drop.speedMps() * seconds, distance * Math.sin(radians));
        return initial.delaySeconds() + (metres - distance) / Drop.LIGHT_SPEED_MPS;
    }

    /** Returns a bound that no drifting delay ever falls below, at most 0: the mobile can only reach a scatterer. */
    double earliestDelaySeconds() {
        double earliest = 0;
        for (int path = 0; path < drop.paths().size(); path++) {
            double reachSeconds = drift.scattererDistancesMetres().get(path) / Drop.LIGHT_SPEED_MPS;
            earliest = Math.min(earliest, drop.paths().get(path).delaySeconds() - reachSeconds);
        }
        return earliest;
    }

    /** Returns a bound on the drifting delays until the mobile has travelled {@link Drift#MAX_TRAVEL_METRES}. */
    double latestDelaySeconds() {
        return drop.paths().stream()
                        .mapToDouble(ChannelPath::delaySeconds)
                        .max()
                        .orElseThrow()
                + Drift.MAX_TRAVEL_METRES / Drop.LIGHT_SPEED_MPS;
    }

    double travelMetres(double seconds) {
        return drop.speedMps() * seconds;
    }

    /** Where a scatterer is seen, and the phase that its ray has gained since time 0. */
    private record Sight(double aoaDegrees, double advanceDegrees) {}

    private Sight sight(double aoaDegrees, double distanceMetres, double travelMetres) {
        double radians = Math.toRadians(aoaDegrees - drop.directionDegrees());
        double wavelengthsPerMetre = drop.carrierHz() / Drop.LIGHT_SPEED_MPS;
        if (!drift.angles()) {
            return new Sight(aoaDegrees, degrees(travelMetres * Math.cos(radians) * wavelengthsPerMetre));
        }
        double ahead = distanceMetres * Math.cos(radians) - travelMetres;
        double aside = distanceMetres * Math.sin(radians);
        double closerMetres = distanceMetres - Math.sqrt(ahead * ahead + aside * aside);
        return new Sight(
                drop.directionDegrees() + Math.toDegrees(Math.atan2(aside, ahead)),
                degrees(closerMetres * wavelengthsPerMetre));
    }

    private static double degrees(double turns) {
        return 360 * (turns - Math.rint(turns));
    }
}

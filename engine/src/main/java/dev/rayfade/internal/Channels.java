package dev.rayfade.internal;

import dev.rayfade.Delays;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Rays;
import dev.rayfade.drift.Motion;
import dev.rayfade.internal.trace.Trace;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What Rayfade may know of a channel beyond its public face. Only this class asks what kind of channel it has. */
public final class Channels {
    private static final Access ACCESS = Hidden.load("dev.rayfade.channel.PackageAccess", Access.class);

    /** Reaches members of the {@code channel} package that, if they were public, would be promised for ever. */
    public interface Access {
        @Nullable
        Origin origin(Rays rays);

        @Nullable
        Trace trace(Rays rays);

        Rays traced(Rays rays, Trace trace);

        PathGains pathGains(Drop drop);

        Rays view(
                int rxAntennas,
                int txAntennas,
                double[] delaysSeconds,
                double[] shiftsHz,
                int pathRays,
                double[] gains);

        Rays frozen(Rays rays);

        boolean hasAngles(Drop drop);

        double[] sectorPowers(Drop drop, List<Panel.Orientation> sectors);

        void factor(Drop drop, RayFactors out);

        void factor(Rays rays, RayFactors out);
    }

    private Channels() {}

    /** Returns where a channel comes from. Rays remember that only if they drift. */
    public static Optional<Origin> origin(Channel channel) {
        return Optional.ofNullable(channel instanceof Drop drop ? new Origin(drop) : ACCESS.origin(channel.rays()));
    }

    /** Returns the recording that a channel follows, if it does. */
    public static Optional<Trace> trace(Channel channel) {
        return Optional.ofNullable(channel instanceof Rays rays ? ACCESS.trace(rays) : null);
    }

    /** Returns rays that follow a recording from their time 0 on. */
    public static Rays traced(Rays rays, Trace trace) {
        return ACCESS.traced(rays, trace);
    }

    /** Returns what a channel does if no fixed rays can follow it. */
    public static Optional<Course> course(Channel channel) {
        return trace(channel).map(Trace::course).or(() -> Motion.of(channel));
    }

    /** Returns the rays to run at a sample rate. They are these, unless a trace's delays move. */
    public static Rays atRate(Rays rays, double sampleRateHz, Delays delays) {
        return trace(rays)
                .map(trace -> trace.atRate(sampleRateHz, delays).rays())
                .orElse(rays);
    }

    /** Returns a drop or a trace with the other end transmitting. */
    public static Channel reciprocal(Channel channel) {
        return channel instanceof Drop drop
                ? drop.reciprocal()
                : trace(channel).orElseThrow().reciprocal().rays();
    }

    /** Returns a bound on the Doppler shifts at any time. For a trace without any it is an estimate. */
    public static double maxDopplerHz(Channel channel) {
        return origin(channel)
                .map(origin -> origin.drop().maxDopplerHz())
                .or(() -> trace(channel).map(Trace::maxDopplerHz))
                .orElseGet(() -> channel.rays().maxDopplerHz());
    }

    /** Returns the drop that is this very channel, neither scaled nor advanced. */
    public static Optional<Drop> drop(Channel channel) {
        return origin(channel)
                .filter(origin -> origin.amplitude() == 1 && origin.offsetSeconds() == 0)
                .map(Origin::drop);
    }

    /** Returns the gains of a drop that has a drift, for one thread. */
    public static PathGains pathGains(Drop drop) {
        return ACCESS.pathGains(drop);
    }

    /**
     * Returns rays that read their gains from an array, which its owner may change. They must not reach an application.
     *
     * @param shiftsHz the Doppler shifts of all rays, or of one path's if they are the same for every path
     * @param pathRays the rays in each path
     * @param gains {@code [path][ray][pair][re, im]}
     */
    public static Rays view(
            int rxAntennas, int txAntennas, double[] delaysSeconds, double[] shiftsHz, int pathRays, double[] gains) {
        return ACCESS.view(rxAntennas, txAntennas, delaysSeconds, shiftsHz, pathRays, gains);
    }

    /** Returns the rays as their accessors describe them, without any drift. */
    public static Rays frozen(Rays rays) {
        return ACCESS.frozen(rays);
    }

    /** Returns whether a drop's angles are directions in which its arrays see the rays. */
    public static boolean hasAngles(Drop drop) {
        return ACCESS.hasAngles(drop);
    }

    /**
     * Returns the power from the base station's antenna 0, for each way to turn its panel. It is the mean over the
     * mobile's antennas and the rays' phases, before the drop's gain.
     */
    public static double[] sectorPowers(Drop drop, List<Panel.Orientation> sectors) {
        return ACCESS.sectorPowers(drop, sectors);
    }

    /** Writes a channel's rays as they are at time 0, without multiplying out a drop's gains. */
    public static void factor(Channel channel, RayFactors out) {
        if (channel instanceof Drop drop) {
            ACCESS.factor(drop, out);
        } else {
            ACCESS.factor(channel.rays(), out);
        }
    }

    /** Returns the number of paths, without compiling a drop. */
    public static int paths(Channel channel) {
        return channel instanceof Drop drop
                ? drop.paths().size()
                : channel.rays().paths();
    }

    /** Returns a path's delay at time 0, without compiling a drop. */
    public static double delaySeconds(Channel channel, int path) {
        return channel instanceof Drop drop
                ? drop.paths().get(path).delaySeconds()
                : channel.rays().delaySeconds(path);
    }
}

package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drift;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings that all models of TR 25.996 share: arrays, motion, path loss, shadowing and drift.
 *
 * <p>A drop has unit mean power over its antenna pairs, unless path loss or shadowing is on. Then nothing is
 * normalised, and the elements' peak gains, patterns and slants count as well.
 *
 * <p>Each setter changes this model and returns it; drawing drops changes nothing, so many threads may draw at once.
 *
 * @param <M> the model's own type
 */
public abstract sealed class ScmModel<M extends ScmModel<M>> implements ChannelModel permits LinkModel, ScenarioModel {
    /** Leaves room for shadowing within the gain that a drop can hold. */
    private static final double MAX_PATH_LOSS_DB = 240;

    Environment environment;
    Ula bs = Ula.of(1, 0);
    Ula ms = Ula.of(1, 0);
    double distanceMetres = Double.NaN;
    double directionDegrees = Double.NaN;
    boolean pathLoss;

    private final Travel travel = new Travel();
    private boolean shadowing;
    private double shadowingDeviationDb = Double.NaN;
    private PathLossModel pathLossModel = PathLossModel.COST231;
    private double bsHeightMetres = Double.NaN;
    private double msHeightMetres = 1.5;
    private double bsGainDbi = Double.NaN;
    private double msGainDbi = Double.NaN;
    private Set<Drifting> drifting = Set.of();

    ScmModel(Environment environment) {
        this.environment = environment;
    }

    abstract M self();

    /** Sets the base station's array. The default is one omnidirectional element. Slants make the rays polarised. */
    public M bs(Ula array) {
        bs = Objects.requireNonNull(array, "the base station's array");
        return self();
    }

    /** Sets the mobile's array. The default is one omnidirectional element. Slants make the rays polarised. */
    public M ms(Ula array) {
        ms = Objects.requireNonNull(array, "the mobile's array");
        return self();
    }

    /** Sets the carrier, above 0. The default is 1.9 GHz. */
    public M carrierHz(double hz) {
        travel.carrierHz(hz);
        return self();
    }

    /** Sets the mobile's speed, from 0 to 100,000 km/h. {@link Scm} gives each model's default. */
    public M speedKmh(double kmh) {
        travel.speedKmh(kmh);
        return self();
    }

    /** Sets the direction of travel, from the mobile's broadside. A scenario draws it otherwise. */
    public M directionDegrees(double degrees) {
        directionDegrees = Check.finite("the direction of travel", degrees);
        return self();
    }

    /**
     * Sets the distance between the two ends, from 1 m to 1000 km. Otherwise a scenario draws it, and a link model
     * takes 500 m.
     */
    public M distanceMetres(double metres) {
        distanceMetres = Check.range("the distance in metres", metres, 1, PathLoss.MAX_DISTANCE_METRES);
        return self();
    }

    /** Sets whether path loss counts in a drop's gain. It is off by default. A loss above 240 dB is refused. */
    public M pathLoss(boolean on) {
        pathLoss = on;
        return self();
    }

    /** Chooses the path-loss formulas. The default is COST 231. */
    public M pathLossModel(PathLossModel model) {
        pathLossModel = Objects.requireNonNull(model, "the path-loss model");
        return self();
    }

    /**
     * Sets the base station's height for COST 231, up to 1000 m. The default is 32 m in a macro cell and 12.5 m in a
     * micro cell.
     */
    public M bsHeightMetres(double metres) {
        bsHeightMetres = Check.positive("the base station's height in metres", metres, PathLoss.MAX_HEIGHT_METRES);
        return self();
    }

    /**
     * Sets the mobile's height for COST 231, up to 1000 m, and in a micro cell below the roofs at 12 m. The default is
     * 1.5 m.
     */
    public M msHeightMetres(double metres) {
        msHeightMetres = Check.positive("the mobile's height in metres", metres, PathLoss.MAX_HEIGHT_METRES);
        return self();
    }

    /** Sets whether log-normal shadowing counts in a drop's gain. It is off by default. */
    public M shadowing(boolean on) {
        shadowing = on;
        return self();
    }

    /**
     * Sets the shadowing's standard deviation, from 0 to 16 dB. The default is 4 dB with line of sight. Without, it is
     * 8 dB in a macro cell, and 10 dB in a micro cell or with {@link PathLossModel#SCME_SHORT_RANGE}.
     */
    public M shadowingDeviationDb(double db) {
        shadowingDeviationDb = Check.range("the shadowing's deviation in dB", db, 0, 16);
        return self();
    }

    /**
     * Sets the peak gain of the base station's elements, within ±50 dBi. The default is 0 dBi, or 14 and 17 dBi for
     * sectors. It counts only with path loss or shadowing.
     */
    public M bsGainDbi(double dbi) {
        bsGainDbi = Check.range("the base station's gain in dBi", dbi, -50, 50);
        return self();
    }

    /**
     * Sets the peak gain of the mobile's elements, within ±50 dBi. The default is the TR's −1 dBi, or 14 and 17 dBi for
     * sectors. It counts only with path loss or shadowing.
     */
    public M msGainDbi(double dbi) {
        msGainDbi = Check.range("the mobile's gain in dBi", dbi, -50, 50);
        return self();
    }

    /** Sets what changes within a drop. The default is nothing. The drop at time 0 has the same rays either way. */
    public M drift(Drifting... what) {
        drifting = Set.copyOf(List.of(what));
        return self();
    }

    private PathLoss formula() {
        return new PathLoss(
                pathLossModel,
                environment,
                travel.carrierHz(),
                or(bsHeightMetres, environment.bsHeightMetres()),
                msHeightMetres);
    }

    final List<String> pathLossWarnings(double metres, boolean lineOfSight) {
        checkLoss(formula().lossDb(metres, lineOfSight), metres, lineOfSight);
        return formula().warnings(metres, lineOfSight);
    }

    private void checkLoss(double lossDb, double metres, boolean lineOfSight) {
        if (Math.abs(lossDb) > MAX_PATH_LOSS_DB) {
            throw new BadInputException("a path loss of " + Math.round(lossDb) + " dB is more than can be emulated; "
                    + String.join("; ", formula().warnings(metres, lineOfSight)));
        }
    }

    /** Returns a link's path loss. It is recorded in any case, and so refused only where it counts. */
    final double lossDb(double metres, boolean lineOfSight) {
        double lossDb = formula().lossDb(metres, lineOfSight);
        if (pathLoss) {
            checkLoss(lossDb, metres, lineOfSight);
        }
        return lossDb;
    }

    private boolean shadowed() {
        return shadowing || drifting.contains(Drifting.SHADOWING);
    }

    /** Returns whether drops keep their physical level. */
    final boolean physical() {
        return pathLoss || shadowed();
    }

    final double deviationDb(boolean lineOfSight) {
        return or(shadowingDeviationDb, formula().shadowingDeviationDb(lineOfSight));
    }

    /** Returns the sum of the peak gains and of whichever of the two values is turned on. */
    final double physicalGainDb(ElementPattern bsPattern, double lossDb, double shadowingDb) {
        double peaksDb = or(bsGainDbi, peakDbi(bsPattern, 0)) + or(msGainDbi, peakDbi(ms.pattern(), -1));
        return peaksDb - (pathLoss ? lossDb : 0) + (shadowed() ? shadowingDb : 0);
    }

    final boolean polarised() {
        return bs.polarised() || ms.polarised();
    }

    final Drop.Builder builder() {
        return travel.builder().bs(bs).ms(ms);
    }

    /** Draws each path's scatterer distance and the course of the shadowing, if anything drifts. */
    final @Nullable Drift drawDrift(
            List<ChannelPath> paths, double metres, double shadowingDb, boolean lineOfSight, Draws draws) {
        if (drifting.isEmpty()) {
            return null;
        }
        double first = Double.POSITIVE_INFINITY;
        double last = 0;
        for (ChannelPath path : paths) {
            first = Math.min(first, path.delaySeconds());
            last = Math.max(last, path.delaySeconds());
        }
        // 53 bits survive a JSON tool that reads every number as a double.
        long seed = draws.nextLong() >>> 11;
        Drift.Shadowing course =
                new Drift.Shadowing(shadowingDb, deviationDb(lineOfSight), environment.shadowingDistanceMetres(), seed);
        List<Double> distances = new ArrayList<>(paths.size());
        for (ChannelPath path : paths) {
            double lateness = environment.macro() && last > first ? (path.delaySeconds() - first) / (last - first) : 0;
            distances.add(10 + StrictMath.exp(2 + 2 * lateness + draws.gaussian()));
        }
        return new Drift(
                drifting.contains(Drifting.ANGLES),
                drifting.contains(Drifting.DELAYS),
                distances,
                metres,
                drifting.contains(Drifting.SHADOWING) ? course : null);
    }

    /** Gives each path its two cross-polar ratios, and each ray its other three phases. */
    final List<ChannelPath> polarise(List<ChannelPath> paths, Draws ratios, Draws phases) {
        List<ChannelPath> result = new ArrayList<>(paths.size());
        for (ChannelPath path : paths) {
            List<SubPath> rays = new ArrayList<>(path.subPaths().size());
            for (SubPath ray : path.subPaths()) {
                rays.add(new SubPath(
                        ray.aodDegrees(),
                        ray.aoaDegrees(),
                        ray.phaseDegrees(),
                        ray.weight(),
                        new SubPath.PolarPhases(phases.angleDegrees(), phases.angleDegrees(), phases.angleDegrees())));
            }
            result.add(new ChannelPath(
                    path.delaySeconds(),
                    path.power(),
                    rays,
                    Decibels.toLinear(-environment.drawXpdDb(path.power(), ratios)),
                    Decibels.toLinear(-environment.drawXpdDb(path.power(), ratios))));
        }
        return result;
    }

    /** Returns a setting, or its default if it was never set. */
    static double or(double setting, double otherwise) {
        return Double.isNaN(setting) ? otherwise : setting;
    }

    private static double peakDbi(ElementPattern pattern, double omniDbi) {
        return switch (pattern) {
            case OMNI -> omniDbi;
            case SECTOR3 -> 14;
            case SECTOR6 -> 17;
        };
    }
}

package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.NamedValues;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A system-level scenario of TR 25.996 clause 5, with the extensions of SCME. Each drop places a mobile in a hexagonal
 * cell and draws its spreads, its shadowing and six paths of 20 rays. Get one from {@link Scm}.
 */
public final class ScenarioModel extends ScmModel<ScenarioModel> {
    private static final double SIXTEENTH_CHIP_SECONDS = 1 / (16 * 3.84e6);
    private static final double MID_PATH_STEP_SECONDS = 5e-9;
    private static final double CANYON_PROBABILITY = 0.9;

    /** Leaves a quarter of the cell beyond the far scatterers' least distance. */
    private static final double MIN_SITE_DISTANCE_FOR_FAR_METRES = 1100;

    private static final RayFan MACRO_BS_RAYS = RayFan.equalPower(20, 2);
    private static final RayFan MICRO_BS_RAYS = RayFan.equalPower(20, 5);
    private static final RayFan MS_RAYS = RayFan.equalPower(20, 35);

    // The streams of a site's seed. They are apart so that an option changes only what it is about.
    private static final int PATH_STREAM = 0;
    private static final int XPD_STREAM = 1;
    private static final int DRIFT_STREAM = 2;
    private static final int FIRST_SECTOR_STREAM = 3;

    final Scenario scenario;
    double siteDistanceMetres;
    Sight sight = Sight.NEVER;
    double bsAngleDegrees = Double.NaN;
    double msAngleDegrees = Double.NaN;

    private boolean urbanCanyon;
    private boolean farScatterers;
    private boolean midPaths;
    private double delayStepSeconds = Double.NaN;

    ScenarioModel(Scenario scenario) {
        super(scenario.environment());
        this.scenario = scenario;
        siteDistanceMetres = scenario.environment().macro() ? 3000 : 500 * Math.sqrt(3);
    }

    @Override
    ScenarioModel self() {
        return this;
    }

    /**
     * Sets the cell's size, from 100 m to 100 km. The default is 3 km for a macro cell and 866 m, a radius of 500 m,
     * for a micro cell.
     */
    public ScenarioModel siteDistanceMetres(double metres) {
        checkRoom(farScatterers, Check.range("the site distance in metres", metres, 100, 100_000));
        siteDistanceMetres = metres;
        return this;
    }

    /** Fixes the mobile's direction from the base station's broadside. Otherwise it is anywhere in the sector. */
    public ScenarioModel bsAngleDegrees(double degrees) {
        bsAngleDegrees = Check.finite("the mobile's direction from the base station", degrees);
        return this;
    }

    /** Fixes the base station's direction from the mobile's broadside. Otherwise it is uniform. */
    public ScenarioModel msAngleDegrees(double degrees) {
        msAngleDegrees = Check.finite("the base station's direction from the mobile", degrees);
        return this;
    }

    /**
     * Sets when links have a direct ray. The default is never. With {@link Sight#RANDOM} a blocked link has one with
     * K = 0, so that all drops have one shape.
     */
    public ScenarioModel lineOfSight(Sight when) {
        sight = Objects.requireNonNull(when, "the line of sight");
        return this;
    }

    /**
     * Sets whether nine links in ten arrive along the street in which the mobile travels (clause 5.5.4). It is off by
     * default, and for urban scenarios only.
     */
    public ScenarioModel urbanCanyon(boolean on) {
        if (on && environment == Environment.SUBURBAN_MACRO) {
            throw new BadInputException("a suburb has no street canyons; use an urban scenario");
        }
        urbanCanyon = on;
        return this;
    }

    /**
     * Sets whether the last two paths come from a far scatterer (clause 5.5.2). It is off by default, and for urban
     * macro cells with sites at least 1100 m apart.
     */
    public ScenarioModel farScatterers(boolean on) {
        if (on && environment != Environment.URBAN_MACRO) {
            throw new BadInputException(
                    "far scatterers are tall buildings seen from above the roofs; use an urban macro scenario");
        }
        checkRoom(on, siteDistanceMetres);
        farScatterers = on;
        return this;
    }

    /**
     * Sets whether each path is split into SCME's three (macro) or four (micro) mid-paths, for up to 100 MHz. It is off
     * by default.
     */
    public ScenarioModel midPaths(boolean on) {
        midPaths = on;
        return this;
    }

    /**
     * Sets the step to which delays are rounded, up to 10 µs; 0 for none. The default is 16.276 ns, or 5 ns with
     * mid-paths.
     */
    public ScenarioModel delayStepSeconds(double seconds) {
        delayStepSeconds = seconds == 0 ? 0 : Check.range("the delay step in seconds, unless 0,", seconds, 1e-15, 1e-5);
        return this;
    }

    @Override
    public List<String> warnings() {
        return pathLoss ? warningsAt(or(distanceMetres, siteDistanceMetres / Math.sqrt(3))) : List.of();
    }

    List<String> warningsAt(double farthestMetres) {
        Set<String> warnings = new LinkedHashSet<>(pathLossWarnings(farthestMetres, sight == Sight.ALWAYS));
        if (sight == Sight.RANDOM) {
            // No link beyond 5 km is drawn with line of sight.
            warnings.addAll(pathLossWarnings(Math.min(farthestMetres, 5000), true));
        }
        return List.copyOf(warnings);
    }

    @Override
    public Drop drop(long seed, long index) {
        Draws draws = Draws.ofDrop(seed, index);
        Mobile mobile = Mobile.draw(this, draws);
        SiteLink site = SiteLink.draw(this, mobile, Point.ORIGIN, draws);
        double bsAngle = or(bsAngleDegrees, Sectors.angleInFacingSector(bs.pattern(), site.azimuthDegrees()));
        Drop.Builder drop = link(mobile, site, 0, bsAngle, true).largeScale(describe(mobile, site, bsAngle));
        return physical()
                ? drop.gainDb(physicalGainDb(bs.pattern(), site.pathLossDb(), site.shadowingDb()))
                        .build()
                : drop.build().normalised();
    }

    /** Draws the link to one sector of a site, all but its gain. Sectors differ only in their angle and phases. */
    Drop.Builder link(Mobile mobile, SiteLink site, int sector, double bsAngle, boolean servingSite) {
        Draws draws = new Draws(site.seed(), PATH_STREAM);
        Draws phases = new Draws(site.seed(), FIRST_SECTOR_STREAM + sector);
        double msAngle = msAngle(mobile, site);
        double kLinear = kLinear(site);
        Clusters clusters = new Clusters(this, site, farScatterers && servingSite, kLinear, draws);

        // Clause 5.5.4: in a canyon all paths arrive from one end of the street.
        boolean alongStreet = draws.uniform() < CANYON_PROBABILITY && urbanCanyon;
        double streetDegrees = mobile.directionDegrees() + (draws.uniform() < 0.5 ? 0 : 180);

        // Steps 8 to 11: the rays' offsets, pairing and phases.
        RayFan bsRays = environment.macro() ? MACRO_BS_RAYS : MICRO_BS_RAYS;
        List<ChannelPath> paths = new ArrayList<>(Clusters.PATHS);
        for (int n = 0; n < Clusters.PATHS; n++) {
            double aoaDegrees = alongStreet ? streetDegrees : msAngle + clusters.aoaDegrees[n];
            paths.add(new ChannelPath(
                    quantised(clusters.delaysSeconds[n]),
                    clusters.powers[n],
                    RayFan.pair(bsRays, bsAngle + clusters.aodDegrees[n], MS_RAYS, aoaDegrees, draws, phases)));
        }
        LineOfSight direct = new LineOfSight(kLinear, bsAngle, msAngle, phases.angleDegrees());
        if (polarised()) {
            paths = polarise(paths, new Draws(site.seed(), XPD_STREAM), phases);
        }
        if (midPaths) {
            paths = split(paths, clusters.delaysSeconds);
        }
        return builder()
                .directionDegrees(mobile.directionDegrees())
                .paths(paths)
                .lineOfSight(sight == Sight.NEVER ? null : direct)
                .drift(drawDrift(
                        paths,
                        site.distanceMetres(),
                        site.shadowingDb(),
                        site.lineOfSight(),
                        new Draws(site.seed(), DRIFT_STREAM)));
    }

    NamedValues describe(Mobile mobile, SiteLink site, double bsAngle) {
        NamedValues values = new NamedValues();
        values.add("distance_m", site.distanceMetres());
        values.add("bs_angle_deg", bsAngle);
        values.add("ms_angle_deg", msAngle(mobile, site));
        if (environment.macro()) {
            values.add("delay_spread_s", site.delaySpreadSeconds());
            values.add("angle_spread_deg", site.angleSpreadDegrees());
        }
        values.add("shadowing_db", site.shadowingDb());
        values.add("path_loss_db", site.pathLossDb());
        values.add("los", site.lineOfSight() ? 1.0 : 0.0);
        values.add("k_linear", kLinear(site));
        return values;
    }

    double msAngle(Mobile mobile, SiteLink site) {
        return or(msAngleDegrees, RayFan.wrapDegrees(site.azimuthDegrees() + 180 - mobile.broadsideDegrees()));
    }

    private double kLinear(SiteLink site) {
        return site.lineOfSight() ? Decibels.toLinear(environment.kFactorDb(site.distanceMetres())) : 0;
    }

    private List<ChannelPath> split(List<ChannelPath> paths, double[] exactDelaysSeconds) {
        List<ChannelPath> taps = new ArrayList<>();
        for (int n = 0; n < paths.size(); n++) {
            for (MidPath group : MidPath.of(environment)) {
                taps.add(group.from(paths.get(n), quantised(exactDelaysSeconds[n] + group.addedSeconds())));
            }
        }
        return taps;
    }

    private double quantised(double seconds) {
        double step = or(delayStepSeconds, midPaths ? MID_PATH_STEP_SECONDS : SIXTEENTH_CHIP_SECONDS);
        return step == 0 ? seconds : step * Math.floor(seconds / step + 0.5);
    }

    private static void checkRoom(boolean far, double siteMetres) {
        if (far && siteMetres < MIN_SITE_DISTANCE_FOR_FAR_METRES) {
            throw new BadInputException(
                    "far scatterers lie in the cell at least 500 m from the base station, so the site distance"
                            + " must be at least 1100 m, not " + Check.text(siteMetres));
        }
    }
}

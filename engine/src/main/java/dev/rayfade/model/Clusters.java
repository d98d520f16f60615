package dev.rayfade.model;

import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Draws;

/**
 * The delays, powers and mean angles of a link's six paths, by TR 25.996 clauses 5.3.1, 5.3.2 and 5.5.2. Delays are not
 * yet quantised, and angles are relative to the line between the two ends.
 */
final class Clusters {
    static final int PATHS = 6;
    static final double FAR_SCATTERER_MIN_METRES = 500;

    private static final int NEAR_PATHS_BESIDE_FAR = 4;
    private static final int FAR_SCATTERERS = 3;
    private static final double POWER_DEVIATION_DB = 3;

    final double[] delaysSeconds = new double[PATHS];
    final double[] powers = new double[PATHS];
    final double[] aodDegrees = new double[PATHS];
    final double[] aoaDegrees = new double[PATHS];

    private final Scenario scenario;
    private final SiteLink site;
    private final Draws draws;

    Clusters(ScenarioModel model, SiteLink site, boolean farScatterer, double kLinear, Draws draws) {
        this.scenario = model.scenario;
        this.site = site;
        this.draws = draws;
        if (!scenario.environment().macro()) {
            micro();
        } else if (farScatterer) {
            macro(0, NEAR_PATHS_BESIDE_FAR);
            macro(NEAR_PATHS_BESIDE_FAR, PATHS);
            departures(NEAR_PATHS_BESIDE_FAR);
            moveToFarScatterer(model.siteDistanceMetres);
        } else {
            macro(0, PATHS);
            departures(PATHS);
        }
        Powers.normalise(powers);
        arrivals(kLinear);
    }

    /** Steps 4 and 5: exponential delays, and powers that fall with them. */
    private void macro(int from, int to) {
        double scaleSeconds = scenario.delayRatio() * site.delaySpreadSeconds();
        for (int n = from; n < to; n++) {
            delaysSeconds[n] = scaleSeconds * draws.exponential();
        }
        sortFromZero(from, to);
        for (int n = from; n < to; n++) {
            powers[n] = StrictMath.exp((1 - scenario.delayRatio()) * delaysSeconds[n] / scaleSeconds)
                    * Decibels.toLinear(-POWER_DEVIATION_DB * draws.gaussian());
        }
    }

    /** Steps 6 and 7: Gaussian angles, of which the earliest path takes the smallest. */
    private void departures(int paths) {
        for (int n = 0; n < paths; n++) {
            double degrees = scenario.angleRatio() * site.angleSpreadDegrees() * draws.gaussian();
            int place = n;
            for (; place > 0 && Math.abs(aodDegrees[place - 1]) > Math.abs(degrees); place--) {
                aodDegrees[place] = aodDegrees[place - 1];
            }
            aodDegrees[place] = degrees;
        }
    }

    /** Clause 5.3.2, steps 4 to 7: uniform delays and angles, and powers that fall by 10 dB a microsecond. */
    private void micro() {
        for (int n = 0; n < PATHS; n++) {
            delaysSeconds[n] = draws.uniform(0, 1.2e-6);
        }
        sortFromZero(0, PATHS);
        for (int n = 0; n < PATHS; n++) {
            powers[n] = Decibels.toLinear(-10e6 * delaysSeconds[n] - POWER_DEVIATION_DB * draws.gaussian());
            aodDegrees[n] = draws.uniform(-40, 40);
        }
    }

    /** Clause 5.5.2: the last two paths go by way of the far scatterer that is nearest the mobile. */
    private void moveToFarScatterer(double siteDistanceMetres) {
        Point far = Point.inCell(siteDistanceMetres, FAR_SCATTERER_MIN_METRES, draws);
        for (int i = 1; i < FAR_SCATTERERS; i++) {
            Point other = Point.inCell(siteDistanceMetres, FAR_SCATTERER_MIN_METRES, draws);
            if (other.minus(site.offset()).lengthMetres()
                    < far.minus(site.offset()).lengthMetres()) {
                far = other;
            }
        }
        Point fromMobile = far.minus(site.offset());
        double excessSeconds = Math.max(0, far.lengthMetres() + fromMobile.lengthMetres() - site.distanceMetres())
                / Drop.LIGHT_SPEED_MPS;
        double clusterDeviationDb = 8 / Math.sqrt(2);
        double nearGain = Decibels.toLinear(clusterDeviationDb * draws.gaussian());
        double farGain = Decibels.toLinear(clusterDeviationDb * draws.gaussian() - Math.min(10, excessSeconds * 1e6));
        for (int n = 0; n < PATHS; n++) {
            powers[n] *= n < NEAR_PATHS_BESIDE_FAR ? nearGain : farGain;
        }
        for (int n = NEAR_PATHS_BESIDE_FAR; n < PATHS; n++) {
            delaysSeconds[n] += excessSeconds;
            aodDegrees[n] = far.azimuthDegrees()
                    - site.azimuthDegrees()
                    + scenario.angleRatio() * scenario.nominalSpreadDegrees() * draws.gaussian();
            aoaDegrees[n] = fromMobile.azimuthDegrees() - (site.azimuthDegrees() + 180);
        }
    }

    /** Step 9: the weaker a path, the further it arrives from its cluster's direction. */
    private void arrivals(double kLinear) {
        double perDb = scenario.environment().macro() ? 0.2175 : 0.265;
        for (int n = 0; n < PATHS; n++) {
            double belowTotalDb = Math.abs(Decibels.of(powers[n] / (kLinear + 1)));
            aoaDegrees[n] += 104.12 * (1 - StrictMath.exp(-perDb * belowTotalDb)) * draws.gaussian();
        }
    }

    private void sortFromZero(int from, int to) {
        // For six values, compiling Arrays.sort would take longer than all the sorting in a usual run.
        for (int n = from + 1; n < to; n++) {
            for (int i = n; i > from; i--) {
                double later = Math.max(delaysSeconds[i - 1], delaysSeconds[i]);
                delaysSeconds[i - 1] = Math.min(delaysSeconds[i - 1], delaysSeconds[i]);
                delaysSeconds[i] = later;
            }
        }
        for (int n = to - 1; n >= from; n--) {
            delaysSeconds[n] -= delaysSeconds[from];
        }
    }
}

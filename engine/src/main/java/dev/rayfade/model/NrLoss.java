package dev.rayfade.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;

import dev.rayfade.internal.Draws;

/**
 * The line of sight and the losses of one link, by TR 38.901 clauses 7.4 and 7.6.1.
 *
 * @param metres the distance over the ground
 */
record NrLoss(NrModel model, double metres, double bsHeightMetres, double msHeightMetres) {
    /** The standard's breakpoints round the speed of light. */
    private static final double METRES_PER_NANOSECOND = 0.3;

    private static final class Oxygen {
        static final Table TABLE = Table.named("tr38901-oxygen");
        static final double[] GHZ = TABLE.numbers("f_ghz");
        static final double[] DB_PER_KM = TABLE.numbers("loss_db_per_km");
    }

    /** Table 7.4.3-2, without the loss inside and the random part. */
    static double wallDb(NrRelease release, double ghz, boolean highLoss) {
        double coatedDb = release == NrRelease.V19 ? 25.4 + 0.11 * ghz : 23 + 0.3 * ghz;
        double glassShare = highLoss ? 0.7 : 0.3;
        double glass = Decibels.toLinear(highLoss ? -coatedDb : -(2 + 0.2 * ghz));
        return 5 - Decibels.of(glassShare * glass + (1 - glassShare) * Decibels.toLinear(-(5 + 4 * ghz)));
    }

    /** Table 7.6.1-1. */
    static double oxygenDbPerMetre(double ghz) {
        for (int row = 1; row < Oxygen.GHZ.length && ghz >= Oxygen.GHZ[0]; row++) {
            if (ghz <= Oxygen.GHZ[row]) {
                double share = (Oxygen.GHZ[row] - ghz) / (Oxygen.GHZ[row] - Oxygen.GHZ[row - 1]);
                return (share * Oxygen.DB_PER_KM[row - 1] + (1 - share) * Oxygen.DB_PER_KM[row]) / 1000;
            }
        }
        return 0;
    }

    double straightMetres() {
        double height = bsHeightMetres - msHeightMetres;
        return Math.sqrt(metres * metres + height * height);
    }

    /** Table 7.4.2-1, for the part of the distance that lies outdoors. */
    double sightProbability(double x) {
        return switch (model.scenario) {
            case RMA -> Math.min(1, exp(-(x - 10) / 1000));
            case UMI -> x <= 18 ? 1 : 18 / x + (1 - 18 / x) * exp(-x / 36);
            case UMA -> x <= 18 ? 1 : Math.min(1, (18 / x + (1 - 18 / x) * exp(-x / 63)) * (1 + aboveRoofs(x)));
            case INH_OPEN -> x <= 5 ? 1 : x <= 49 ? exp(-(x - 5) / 70.8) : 0.54 * exp(-(x - 49) / 211.7);
            case INH_MIXED -> x <= 1.2 ? 1 : x < 6.5 ? exp(-(x - 1.2) / 4.7) : 0.32 * exp(-(x - 6.5) / 32.6);
            default -> exp(x * StrictMath.log(1 - model.clutterDensity) / model.clutterSizeMetres * shareInClutter());
        };
    }

    /** Note 1 of table 7.4.1-1: the height of whatever the ground ray is reflected from. */
    double drawEnvironmentMetres(Draws draws) {
        boolean high = draws.uniform() * (1 + aboveRoofs(metres)) >= 1 && model.scenario == NrScenario.UMA;
        double choice = draws.uniform();
        int choices = (int) Math.floor((msHeightMetres - 1.5 - 12) / 3) + 1;
        return high && choices > 0 ? 12 + 3 * (int) (choice * choices) : 1;
    }

    /** Table 7.4.1-1. A blocked link never loses less than a clear one. */
    double pathLossDb(boolean lineOfSight, double environmentMetres) {
        double clear = clearDb(environmentMetres);
        return lineOfSight ? clear : Math.max(clear, blockedDb());
    }

    double ruralBreakpointMetres() {
        return 2 * Math.PI * bsHeightMetres * msHeightMetres * model.carrierGhz() / METRES_PER_NANOSECOND;
    }

    private double clearDb(double environmentMetres) {
        return switch (model.scenario) {
            case UMA -> urbanDb(28, 22, 9, environmentMetres);
            case UMI -> urbanDb(32.4, 21, 9.5, environmentMetres);
            case RMA ->
                metres <= ruralBreakpointMetres()
                        ? ruralDb(straightMetres())
                        : ruralDb(ruralBreakpointMetres()) + 40 * log10(straightMetres() / ruralBreakpointMetres());
            case INH_OPEN, INH_MIXED -> line(32.4, 17.3, 20);
            default -> line(31.84, 21.5, 19);
        };
    }

    private double blockedDb() {
        return switch (model.scenario) {
            case UMA -> line(13.54, 39.08, 20) - 0.6 * (msHeightMetres - 1.5);
            case UMI -> line(22.4, 35.3, 21.3) - 0.3 * (msHeightMetres - 1.5);
            case RMA -> ruralBlockedDb();
            case INH_OPEN, INH_MIXED -> line(17.3, 38.3, 24.9);
            case INF_SL -> line(33, 25.5, 20);
            case INF_DL -> Math.max(line(18.6, 35.7, 20), line(33, 25.5, 20));
            case INF_SH -> line(32.4, 23, 20);
            case INF_DH -> line(33.63, 21.9, 20);
        };
    }

    private double line(double db, double perDecadeOfMetres, double perDecadeOfGhz) {
        return db + perDecadeOfMetres * log10(straightMetres()) + perDecadeOfGhz * log10(model.carrierGhz());
    }

    private double urbanDb(double db, double nearSlope, double farWeight, double environmentMetres) {
        double breakpoint = 4
                * (bsHeightMetres - environmentMetres)
                * (msHeightMetres - environmentMetres)
                * model.carrierGhz()
                / METRES_PER_NANOSECOND;
        double height = bsHeightMetres - msHeightMetres;
        // An antenna below the reflecting height has no breakpoint.
        return metres <= breakpoint || breakpoint <= 0
                ? line(db, nearSlope, 20)
                : line(db, 40, 20) - farWeight * log10(breakpoint * breakpoint + height * height);
    }

    private double ruralDb(double x) {
        double buildings = pow(model.buildingHeightMetres, 1.72);
        return 20 * log10(40 * Math.PI * x * model.carrierGhz() / 3)
                + Math.min(0.03 * buildings, 10) * log10(x)
                - Math.min(0.044 * buildings, 14.77)
                + 0.002 * x * log10(model.buildingHeightMetres);
    }

    private double ruralBlockedDb() {
        double buildings = model.buildingHeightMetres;
        return 161.04
                - 7.1 * log10(model.streetWidthMetres)
                + 7.5 * log10(buildings)
                - (24.37 - 3.7 * pow(buildings / bsHeightMetres, 2)) * log10(bsHeightMetres)
                + (43.42 - 3.1 * log10(bsHeightMetres)) * (log10(straightMetres()) - 3)
                + 20 * log10(model.carrierGhz())
                - (3.2 * pow(log10(11.75 * msHeightMetres), 2) - 4.97);
    }

    /** Returns the standard's C, which lets a mobile high in a building see over the roofs. */
    private double aboveRoofs(double x) {
        return x <= 18 || msHeightMetres <= 13
                ? 0
                : pow((msHeightMetres - 13) / 10, 1.5) * 1.25 * pow(x / 100, 3) * exp(-x / 150);
    }

    /** Returns how much of the line runs below the top of a factory's clutter. */
    private double shareInClutter() {
        double low = Math.min(bsHeightMetres, msHeightMetres);
        double high = Math.max(bsHeightMetres, msHeightMetres);
        return !model.scenario.raised() || high <= model.clutterHeightMetres
                ? 1
                : low >= model.clutterHeightMetres ? 0 : (model.clutterHeightMetres - low) / (high - low);
    }
}

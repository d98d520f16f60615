package dev.rayfade.model;

import dev.rayfade.internal.Draws;

/**
 * The large-scale values between a mobile and a site, which the site's sectors share.
 *
 * @param offset the mobile's place from the site
 * @param distanceMetres the length of the offset
 * @param azimuthDegrees the direction of the offset
 * @param lineOfSight whether there is a direct ray
 * @param pathLossDb the path loss for that state
 * @param shadowingDb the shadowing; positive means more power
 * @param delaySpreadSeconds the macro cell's σ_DS; NaN in a micro cell
 * @param angleSpreadDegrees the macro cell's σ_AS; NaN in a micro cell
 * @param seed decides the paths and rays
 */
record SiteLink(
        Point offset,
        double distanceMetres,
        double azimuthDegrees,
        boolean lineOfSight,
        double pathLossDb,
        double shadowingDb,
        double delaySpreadSeconds,
        double angleSpreadDegrees,
        long seed) {
    /** The correlation of one mobile's shadowing between two sites. */
    private static final double ZETA = 0.5;

    // The symmetric root of [[1, 0.5, −0.6], [0.5, 1, −0.6], [−0.6, −0.6, 1 − ζ]], from clause 5.6.
    private static final double SPREAD_OWN = 0.899710;
    private static final double SPREAD_OTHER = 0.192603;
    private static final double SPREAD_SHADOWING = -0.391696;
    private static final double SHADOWING_OWN = 0.439486;

    /** Follows step 3 of TR 25.996 clause 5.3.1. */
    static SiteLink draw(ScenarioModel model, Mobile mobile, Point site, Draws draws) {
        Point offset = mobile.place().minus(site);
        double metres = ScmModel.or(model.distanceMetres, offset.lengthMetres());
        boolean visible = draws.uniform() < model.environment.lineOfSightProbability(metres);
        boolean lineOfSight = model.sight == Sight.ALWAYS || (model.sight == Sight.RANDOM && visible);
        double w1 = draws.gaussian();
        double w2 = draws.gaussian();
        double w3 = draws.gaussian();
        double alpha = SPREAD_OWN * w1 + SPREAD_OTHER * w2 + SPREAD_SHADOWING * w3;
        double beta = SPREAD_OTHER * w1 + SPREAD_OWN * w2 + SPREAD_SHADOWING * w3;
        double gamma = SPREAD_SHADOWING * (w1 + w2) + SHADOWING_OWN * w3 + Math.sqrt(ZETA) * mobile.commonShadowing();
        Scenario scenario = model.scenario;
        boolean macro = model.environment.macro();
        return new SiteLink(
                offset,
                metres,
                offset.azimuthDegrees(),
                lineOfSight,
                model.lossDb(metres, lineOfSight),
                model.deviationDb(lineOfSight) * gamma,
                macro ? StrictMath.pow(10, scenario.delayDeviation() * alpha + scenario.delayMean()) : Double.NaN,
                macro ? StrictMath.pow(10, scenario.angleDeviation() * beta + scenario.angleMean()) : Double.NaN,
                draws.nextLong());
    }
}

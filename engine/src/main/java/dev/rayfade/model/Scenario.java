package dev.rayfade.model;

/**
 * A column of TR 25.996 table 5.1. Means and deviations are of base-10 logarithms, of seconds and of degrees. The micro
 * cell draws neither spread.
 */
record Scenario(
        Environment environment,
        double delayMean,
        double delayDeviation,
        double delayRatio,
        double angleMean,
        double angleDeviation,
        double angleRatio,
        double nominalSpreadDegrees) {
    static final Scenario SUBURBAN_MACRO =
            new Scenario(Environment.SUBURBAN_MACRO, -6.80, 0.288, 1.4, 0.69, 0.13, 1.2, 5);
    static final Scenario URBAN_MACRO_8 = new Scenario(Environment.URBAN_MACRO, -6.18, 0.18, 1.7, 0.810, 0.34, 1.3, 8);
    static final Scenario URBAN_MACRO_15 =
            new Scenario(Environment.URBAN_MACRO, -6.18, 0.18, 1.7, 1.18, 0.210, 1.3, 15);
    static final Scenario URBAN_MICRO = new Scenario(Environment.URBAN_MICRO, 0, 0, 0, 0, 0, 0, 19);
}

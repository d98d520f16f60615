package dev.rayfade.model;

import java.util.Arrays;

/** The models of 3GPP TR 25.996. The scenarios follow its table 5.1, and the calibration cases its table 4.1. */
public final class Scm {
    private Scm() {}

    /** Returns the suburban macro cell. Like the other scenarios it starts at 3 km/h. */
    public static ScenarioModel suburbanMacro() {
        return new ScenarioModel(Scenario.SUBURBAN_MACRO);
    }

    /** Returns the urban macro cell with a mean angle spread of 8° at the base station. */
    public static ScenarioModel urbanMacro8() {
        return new ScenarioModel(Scenario.URBAN_MACRO_8);
    }

    /** Returns the urban macro cell with a mean angle spread of 15° at the base station. */
    public static ScenarioModel urbanMacro15() {
        return new ScenarioModel(Scenario.URBAN_MACRO_15);
    }

    /** Returns the urban micro cell. */
    public static ScenarioModel urbanMicro() {
        return new ScenarioModel(Scenario.URBAN_MICRO);
    }

    /** Returns case I without line of sight, Modified Pedestrian A, at 30 km/h. */
    public static LinkModel pedA() {
        return custom(nanoseconds(0, 110, 190, 410), new double[] {0, -9.7, -19.2, -22.8})
                .speedKmh(30);
    }

    /** Returns case I with line of sight at K = 6 dB, at 3 km/h. */
    public static LinkModel pedALos() {
        return pedA().speedKmh(3)
                .kFactorDb(6)
                .directAoaDegrees(22.5)
                .msSpectrum(AngleSpectrum.UNIFORM)
                .bsSpreadDegrees(5)
                .aodDegrees(20);
    }

    /** Returns case II, Vehicular A, at 30 km/h. */
    public static LinkModel vehA() {
        return custom(nanoseconds(0, 310, 710, 1090, 1730, 2510), new double[] {0, -1, -9, -10, -15, -20})
                .speedKmh(30)
                .directionDegrees(22.5);
    }

    /** Returns case III, Pedestrian B, at 3 km/h. */
    public static LinkModel pedB() {
        return custom(nanoseconds(0, 200, 800, 1200, 2300, 3700), new double[] {0, -0.9, -4.9, -8, -7.8, -23.9})
                .aoaDegrees(22.5, -67.5, 22.5, -67.5, 22.5, -67.5)
                .directionDegrees(-22.5);
    }

    /** Returns case IV, a single path that arrives from all sides, at 3 km/h. */
    public static LinkModel flat() {
        return custom(new double[] {0}, new double[] {0}).msSpectrum(AngleSpectrum.UNIFORM);
    }

    /**
     * Returns a link with the given paths. Until set otherwise they leave at 50° with a spread of 2° and arrive at
     * 67.5° with a spread of 35°, and the mobile travels along its broadside at 3 km/h.
     *
     * @param delaysSeconds from 1 to 1024 delays, each from 0 to 0.1 s
     * @param powersDb relative powers, one for each delay
     */
    public static LinkModel custom(double[] delaysSeconds, double[] powersDb) {
        return new LinkModel(delaysSeconds, powersDb);
    }

    private static double[] nanoseconds(double... delays) {
        return Arrays.stream(delays).map(ns -> ns / 1e9).toArray();
    }
}

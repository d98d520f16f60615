package dev.rayfade.model;

import static java.lang.StrictMath.log10;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import java.util.ArrayList;
import java.util.List;

/**
 * Path loss by TR 25.996 clause 5.2, or by SCME (Baum et al., VTC Spring 2005).
 *
 * @param model the family of formulas
 * @param environment chooses among them
 * @param carrierHz the carrier
 * @param bsHeightMetres the base station's height
 * @param msHeightMetres the mobile's height
 */
record PathLoss(
        PathLossModel model, Environment environment, double carrierHz, double bsHeightMetres, double msHeightMetres) {
    static final double MAX_HEIGHT_METRES = 1000;
    static final double MAX_DISTANCE_METRES = 1e6;

    // The TR's metropolitan centre.
    private static final double ROOF_METRES = 12;
    private static final double BUILDING_SPACING_METRES = 50;
    private static final double STREET_WIDTH_METRES = 25;
    private static final double STREET_ANGLE_DEGREES = 30;

    private static final double UPPER_BAND_FROM_HZ = 3.5e9;

    PathLoss {
        Check.carrier(carrierHz);
        Check.positive("the base station's height in metres", bsHeightMetres, MAX_HEIGHT_METRES);
        Check.positive("the mobile's height in metres", msHeightMetres, MAX_HEIGHT_METRES);
        if (model == PathLossModel.COST231 && !environment.macro() && msHeightMetres >= ROOF_METRES) {
            throw new BadInputException("Walfisch-Ikegami path loss needs a mobile below the roofs at 12 m, not at "
                    + Check.text(msHeightMetres) + " m");
        }
    }

    /** Returns the loss, a positive number at any real distance. */
    double lossDb(double distanceMetres, boolean lineOfSight) {
        double logD = log10(Check.positive("the distance in metres", distanceMetres, MAX_DISTANCE_METRES));
        if (model != PathLossModel.COST231) {
            return (lineOfSight ? 30.18 + 26 * logD : scmeDb(logD)) + (carrierHz < UPPER_BAND_FROM_HZ ? 0 : 8);
        }
        double logF = log10(carrierHz / 1e6);
        if (lineOfSight) {
            return -35.4 + 26 * logD + 20 * logF;
        }
        return environment.macro() ? hataDb(logD - 3, logF) : walfischIkegamiDb(distanceMetres / 1000, logD - 3, logF);
    }

    /** Returns the standard deviation of the shadowing that goes with the loss. */
    double shadowingDeviationDb(boolean lineOfSight) {
        if (lineOfSight) {
            return 4;
        }
        return environment.macro() && model != PathLossModel.SCME_SHORT_RANGE ? 8 : 10;
    }

    /** Returns a sentence for each value that lies outside the range for which the formula was made. */
    List<String> warnings(double distanceMetres, boolean lineOfSight) {
        List<String> warnings = new ArrayList<>();
        double mhz = carrierHz / 1e6;
        boolean hata = environment.macro() && !lineOfSight;
        String formula = hata ? "COST 231 Hata" : "COST 231 Walfisch-Ikegami";
        if (model == PathLossModel.COST231) {
            warn(warnings, formula, "carriers", mhz, hata ? 1500 : 800, 2000, "MHz");
            warn(warnings, formula, "base station heights", bsHeightMetres, hata ? 30 : 4, hata ? 200 : 50, "m");
            warn(warnings, formula, "mobile heights", msHeightMetres, 1, hata ? 10 : 3, "m");
        } else {
            boolean upper = carrierHz >= UPPER_BAND_FROM_HZ;
            formula = upper ? "SCME's 5 GHz" : "SCME's 2 GHz";
            warn(warnings, formula, "carriers", mhz, upper ? 4500 : 1500, upper ? 6000 : 2500, "MHz");
        }
        warn(
                warnings,
                formula,
                "distances",
                distanceMetres,
                environment.minDistanceMetres(),
                hata ? 20_000 : 5000,
                "m");
        return List.copyOf(warnings);
    }

    private static void warn(
            List<String> warnings, String formula, String what, double value, double min, double max, String unit) {
        if (value < min || value > max) {
            warnings.add(formula + " path loss holds for " + what + " from " + Check.text(min) + " to "
                    + Check.text(max) + " " + unit + ", not " + Check.text(value) + " " + unit);
        }
    }

    private double hataDb(double logKm, double logF) {
        double logHeight = log10(bsHeightMetres);
        return (44.9 - 6.55 * logHeight) * logKm
                + 45.5
                + (35.46 - 1.1 * msHeightMetres) * logF
                - 13.82 * logHeight
                + 0.7 * msHeightMetres
                + (environment == Environment.URBAN_MACRO ? 3 : 0);
    }

    /** Follows the COST 231 final report, chapter 4. Below the roofs, k_a and k_d grow with the mast's depth. */
    private double walfischIkegamiDb(double km, double logKm, double logF) {
        double roofToStreetDb = -16.9
                - 10 * log10(STREET_WIDTH_METRES)
                + 10 * logF
                + 20 * log10(ROOF_METRES - msHeightMetres)
                - 10
                + 0.354 * STREET_ANGLE_DEGREES;
        double aboveRoofMetres = bsHeightMetres - ROOF_METRES;
        double heightDb = aboveRoofMetres > 0
                ? -18 * log10(1 + aboveRoofMetres)
                : -aboveRoofMetres * (0.8 * Math.min(1, km / 0.5) + 15 / ROOF_METRES * logKm);
        double screensDb = heightDb
                + 54
                + 18 * logKm
                + (-4 + 1.5 * (carrierHz / 925e6 - 1)) * logF
                - 9 * log10(BUILDING_SPACING_METRES);
        return 32.4 + 20 * logKm + 20 * logF + Math.max(0, roofToStreetDb + screensDb);
    }

    private double scmeDb(double logD) {
        boolean shortRange = model == PathLossModel.SCME_SHORT_RANGE;
        return switch (environment) {
            case SUBURBAN_MACRO -> shortRange ? 7.17 + 38 * logD : 31.5 + 35 * logD;
            case URBAN_MACRO -> shortRange ? 11.14 + 38 * logD : 34.5 + 35 * logD;
            case URBAN_MICRO -> shortRange ? 31.81 + 40.5 * logD : 34.53 + 38 * logD;
        };
    }
}

package dev.rayfade.model;

import dev.rayfade.internal.Draws;

/** The surroundings of a link. They decide its path loss, its shadowing, its line of sight and its depolarisation. */
public enum Environment {
    /** A mast above the roofs of a suburb. */
    SUBURBAN_MACRO,
    /** A mast above the roofs of a city. */
    URBAN_MACRO,
    /** A mast at about roof height in a city. */
    URBAN_MICRO;

    boolean macro() {
        return this != URBAN_MICRO;
    }

    double minDistanceMetres() {
        return macro() ? 35 : 20;
    }

    double bsHeightMetres() {
        return macro() ? 32 : 12.5;
    }

    /** Returns where the correlation of shadowing has fallen to 0.5, from SCME. */
    double shadowingDistanceMetres() {
        return switch (this) {
            case SUBURBAN_MACRO -> 250;
            case URBAN_MACRO -> 50;
            case URBAN_MICRO -> 5;
        };
    }

    /** Follows TR 25.996 clause 5.5.3 for the micro cell and SCME for the others. */
    double lineOfSightProbability(double distanceMetres) {
        return Math.max(
                0,
                switch (this) {
                    case SUBURBAN_MACRO -> 0.8 * (1 - distanceMetres / 5000);
                    case URBAN_MACRO -> 0.5 * (1 - distanceMetres / 500);
                    case URBAN_MICRO -> 1 - distanceMetres / 300;
                });
    }

    double kFactorDb(double distanceMetres) {
        return macro() ? 15.4 - 5 * StrictMath.log10(distanceMetres) : 13 - 0.03 * distanceMetres;
    }

    /** Draws a path's cross-polar discrimination, by TR 25.996 clause 5.5.1. */
    double drawXpdDb(double pathPower, Draws draws) {
        return macro() ? 0.34 * Decibels.of(pathPower) + 7.2 + 5.5 * draws.gaussian() : 8 + 8 * draws.gaussian();
    }
}

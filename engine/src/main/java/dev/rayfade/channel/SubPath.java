package dev.rayfade.channel;

import dev.rayfade.internal.Check;

/**
 * One ray of a path in a drop. Angles are degrees from the array's broadside, counter-clockwise.
 *
 * @param aodDegrees the angle at the base station
 * @param aoaDegrees the angle at the mobile
 * @param phaseDegrees the phase at time 0, between elements at position 0
 * @param weight its share of the path's power, relative to the path's other rays
 */
public record SubPath(double aodDegrees, double aoaDegrees, double phaseDegrees, double weight) {
    public SubPath {
        Check.finite("a ray's angle of departure", aodDegrees);
        Check.finite("a ray's angle of arrival", aoaDegrees);
        Check.finite("a ray's phase", phaseDegrees);
        Check.range("a ray's weight", weight, 0, 1e30);
    }

    /** Makes a ray of weight 1. */
    public SubPath(double aodDegrees, double aoaDegrees, double phaseDegrees) {
        this(aodDegrees, aoaDegrees, phaseDegrees, 1);
    }

    /** Returns the same ray arriving from another angle, with every phase that it has advanced. */
    public SubPath moved(double newAoaDegrees, double advanceDegrees) {
        return new SubPath(aodDegrees, newAoaDegrees, phaseDegrees + advanceDegrees, weight);
    }
}

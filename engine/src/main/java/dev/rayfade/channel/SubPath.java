package dev.rayfade.channel;

import dev.rayfade.internal.Check;
import org.jspecify.annotations.Nullable;

/**
 * One ray of a path in a drop. Angles are degrees from the array's broadside, counter-clockwise.
 *
 * @param aodDegrees the angle at the base station
 * @param aoaDegrees the angle at the mobile
 * @param phaseDegrees the phase at time 0, between vertical elements at position 0
 * @param weight its share of the path's power, relative to the path's other rays
 * @param polarPhases its other three phases; null for a ray that keeps its polarisation, as the direct ray does
 */
public record SubPath(
        double aodDegrees,
        double aoaDegrees,
        double phaseDegrees,
        double weight,
        @Nullable PolarPhases polarPhases) {
    /** Checks the components. */
    public SubPath {
        Check.finite("a ray's angle of departure", aodDegrees);
        Check.finite("a ray's angle of arrival", aoaDegrees);
        Check.finite("a ray's phase", phaseDegrees);
        Check.range("a ray's weight", weight, 0, Check.MAX_POWER);
    }

    /** Makes a ray that keeps its polarisation. */
    public SubPath(double aodDegrees, double aoaDegrees, double phaseDegrees, double weight) {
        this(aodDegrees, aoaDegrees, phaseDegrees, weight, null);
    }

    /** Makes a ray of weight 1 that keeps its polarisation. */
    public SubPath(double aodDegrees, double aoaDegrees, double phaseDegrees) {
        this(aodDegrees, aoaDegrees, phaseDegrees, 1);
    }

    /** Returns the same ray arriving from another angle, with every phase that it has advanced. */
    public SubPath moved(double newAoaDegrees, double advanceDegrees) {
        return new SubPath(
                aodDegrees,
                newAoaDegrees,
                phaseDegrees + advanceDegrees,
                weight,
                polarPhases == null
                        ? null
                        : new PolarPhases(
                                polarPhases.vhDegrees + advanceDegrees,
                                polarPhases.hvDegrees + advanceDegrees,
                                polarPhases.hhDegrees + advanceDegrees));
    }

    /**
     * A ray's phases at time 0 between vertical (v) and horizontal (h) fields, with the base station's named first.
     *
     * @param vhDegrees vertical at the base station, horizontal at the mobile
     * @param hvDegrees horizontal at the base station, vertical at the mobile
     * @param hhDegrees horizontal at both
     */
    public record PolarPhases(double vhDegrees, double hvDegrees, double hhDegrees) {
        /** Checks the components. */
        public PolarPhases {
            Check.finite("a ray's vh phase", vhDegrees);
            Check.finite("a ray's hv phase", hvDegrees);
            Check.finite("a ray's hh phase", hhDegrees);
        }
    }
}

package dev.rayfade.channel;

import dev.rayfade.internal.Check;

/**
 * The direct ray, which joins a drop's first path. It has power K/(K+1), and the paths are scaled by 1/(K+1).
 *
 * @param kLinear the Rice factor K: direct power over the power of all scattered paths
 * @param aodDegrees the mobile's direction from the base station's broadside
 * @param aoaDegrees the base station's direction from the mobile's broadside
 * @param phaseDegrees the phase at time 0
 */
public record LineOfSight(double kLinear, double aodDegrees, double aoaDegrees, double phaseDegrees) {
    /** Checks the components. */
    public LineOfSight {
        Check.range("the linear K factor", kLinear, 0, Check.MAX_POWER);
        Check.finite("the direct ray's angle of departure", aodDegrees);
        Check.finite("the direct ray's angle of arrival", aoaDegrees);
        Check.finite("the direct ray's phase", phaseDegrees);
    }
}

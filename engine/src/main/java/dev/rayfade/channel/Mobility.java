package dev.rayfade.channel;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import java.util.List;

/**
 * What moves in a three-dimensional drop besides the mobile, by TR 38.901 clause 7.6.10.
 *
 * @param bsSpeedMps the base station's speed
 * @param bsDirectionDegrees the azimuth of its travel
 * @param bsTravelZenithDegrees the zenith angle of its travel; 90 is level
 * @param scattererSpeedsMps for each path, how fast each ray's scatterer approaches, which adds twice that over the
 *     wavelength to its Doppler shift; an empty list if all stand still
 */
public record Mobility(
        double bsSpeedMps,
        double bsDirectionDegrees,
        double bsTravelZenithDegrees,
        List<List<Double>> scattererSpeedsMps) {
    private static final double MAX_MPS = Limits.MAX_SPEED_KMH / 3.6;

    /** Checks the components, and copies the lists. */
    public Mobility {
        Check.range("the base station's speed in m/s", bsSpeedMps, 0, MAX_MPS);
        Check.finite("the base station's direction of travel", bsDirectionDegrees);
        Check.range("the zenith angle of the base station's travel", bsTravelZenithDegrees, 0, 180);
        scattererSpeedsMps = PerRay.checked("a scatterer's speed in m/s", scattererSpeedsMps, -MAX_MPS, MAX_MPS);
    }

    /** Returns the most that these motions add to the rate at which a ray's length changes. */
    double greatestMps() {
        double fastest = 0;
        for (List<Double> path : scattererSpeedsMps) {
            for (double mps : Doubles.of(path).values) {
                fastest = Math.max(fastest, Math.abs(mps));
            }
        }
        return bsSpeedMps + 2 * fastest;
    }
}

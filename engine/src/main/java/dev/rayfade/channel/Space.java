package dev.rayfade.channel;

import dev.rayfade.internal.Check;
import java.util.List;
import java.util.Objects;

/**
 * What makes a drop three-dimensional, as in TR 38.901. Its azimuths, the direction of travel among them, are then
 * global, from +x towards +y, and zenith angles run from 0° at +z to 180°.
 *
 * @param bs the base station's array
 * @param ms the mobile's array
 * @param travelZenithDegrees the zenith angle of the direction of travel; 90 is level
 * @param zodDegrees for each path, each ray's zenith angle at the base station
 * @param zoaDegrees the same at the mobile
 * @param directZodDegrees the direct ray's zenith angle at the base station, if there is one
 * @param directZoaDegrees the same at the mobile
 */
public record Space(
        Panel bs,
        Panel ms,
        double travelZenithDegrees,
        List<List<Double>> zodDegrees,
        List<List<Double>> zoaDegrees,
        double directZodDegrees,
        double directZoaDegrees) {
    private static final String ZENITH = "a zenith angle in degrees";

    /** Checks the components, and copies the lists. */
    public Space {
        Objects.requireNonNull(bs, "the base station's array");
        Objects.requireNonNull(ms, "the mobile's array");
        zodDegrees = PerRay.checked(ZENITH, zodDegrees, 0, 180);
        zoaDegrees = PerRay.checked(ZENITH, zoaDegrees, 0, 180);
        check(travelZenithDegrees);
        check(directZodDegrees);
        check(directZoaDegrees);
    }

    private static void check(double degrees) {
        Check.range(ZENITH, degrees, 0, 180);
    }
}

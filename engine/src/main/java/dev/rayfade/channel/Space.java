package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import java.util.ArrayList;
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
    /** Checks the components, and copies the lists. */
    public Space {
        Objects.requireNonNull(bs, "the base station's array");
        Objects.requireNonNull(ms, "the mobile's array");
        zodDegrees = checked(zodDegrees);
        zoaDegrees = checked(zoaDegrees);
        check(travelZenithDegrees);
        check(directZodDegrees);
        check(directZoaDegrees);
    }

    void checkFits(Ula bsView, Ula msView, List<ChannelPath> paths) {
        if (!bs.hasProjection(bsView) || !ms.hasProjection(msView)) {
            throw new BadInputException("a three-dimensional drop takes its arrays from its panels alone");
        }
        if (!fit(zodDegrees, paths) || !fit(zoaDegrees, paths)) {
            throw new BadInputException("there must be one zenith angle at each end for every ray of every path");
        }
    }

    private static boolean fit(List<List<Double>> angles, List<ChannelPath> paths) {
        boolean fit = angles.size() == paths.size();
        for (int path = 0; fit && path < paths.size(); path++) {
            fit = angles.get(path).size() == paths.get(path).subPaths().size();
        }
        return fit;
    }

    private static List<List<Double>> checked(List<List<Double>> angles) {
        List<List<Double>> copies = new ArrayList<>(angles.size());
        for (List<Double> path : angles) {
            copies.add(checkedPath(path));
        }
        return List.copyOf(copies);
    }

    private static List<Double> checkedPath(List<Double> angles) {
        Doubles copy = Doubles.of(angles);
        for (double degrees : copy.values) {
            check(degrees);
        }
        return copy;
    }

    private static void check(double degrees) {
        Check.range("a zenith angle in degrees", degrees, 0, 180);
    }
}

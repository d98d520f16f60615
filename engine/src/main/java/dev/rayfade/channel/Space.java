package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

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
        DoubleStream.of(travelZenithDegrees, directZodDegrees, directZoaDegrees).forEach(Space::check);
    }

    void checkFits(Ula bsView, Ula msView, List<ChannelPath> paths) {
        if (!bsView.equals(bs.projection()) || !msView.equals(ms.projection())) {
            throw new BadInputException("a three-dimensional drop takes its arrays from its panels alone");
        }
        List<Integer> rays = paths.stream().map(path -> path.subPaths().size()).toList();
        if (!Stream.of(zodDegrees, zoaDegrees)
                .allMatch(angles -> angles.stream().map(List::size).toList().equals(rays))) {
            throw new BadInputException("there must be one zenith angle at each end for every ray of every path");
        }
    }

    private static List<List<Double>> checked(List<List<Double>> angles) {
        angles.forEach(path -> path.forEach(Space::check));
        return angles.stream().map(List::copyOf).toList();
    }

    private static void check(double degrees) {
        Check.range("a zenith angle in degrees", degrees, 0, 180);
    }
}

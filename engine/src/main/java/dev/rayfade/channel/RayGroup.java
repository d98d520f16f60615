package dev.rayfade.channel;

import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.SubPaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rays that are worked on together: a path's scattered ones, or the direct ray, which follows those of the first path.
 *
 * @param path their path
 * @param pathNumber its number
 * @param direct whether this is the direct ray
 * @param rays their columns
 * @param first the number of the first among all of the drop's rays
 * @param powerPerWeight the linear power of a ray of weight 1, before the drop's gain, patterns and slants
 * @param crossPolarRatios each ray's own; null if the path's hold
 */
record RayGroup(
        ChannelPath path,
        int pathNumber,
        boolean direct,
        SubPaths rays,
        int first,
        double powerPerWeight,
        @Nullable Doubles crossPolarRatios) {
    /** Returns a drop's groups in the order of their rays. */
    static RayGroup[] of(Drop drop) {
        LineOfSight los = drop.lineOfSight().orElse(null);
        double scatteredShare = los == null ? 1 : 1 / (1 + los.kLinear());
        List<List<Double>> ratios = drop.crossPolarRatios().orElse(null);
        RayGroup[] groups = new RayGroup[drop.paths().size() + (los == null ? 0 : 1)];
        for (int number = 0, group = 0, first = 0; group < groups.length; number++) {
            ChannelPath path = drop.paths().get(number);
            SubPaths rays = SubPaths.of(path.subPaths());
            groups[group++] = new RayGroup(
                    path,
                    number,
                    false,
                    rays,
                    first,
                    scatteredShare * path.powerPerWeight(),
                    ratios == null ? null : Doubles.of(ratios.get(number)));
            first += rays.size();
            if (number == 0 && los != null) {
                groups[group++] =
                        new RayGroup(path, 0, true, asRay(los), first++, los.kLinear() * scatteredShare, null);
            }
        }
        return groups;
    }

    private static SubPaths asRay(LineOfSight los) {
        return new SubPaths(
                new double[] {los.aodDegrees()},
                new double[] {los.aoaDegrees()},
                new double[] {los.phaseDegrees()},
                new double[] {1},
                null);
    }

    int size() {
        return rays.size();
    }

    double vhPowerRatio(int index) {
        return crossPolarRatios == null ? path.vhPowerRatio() : crossPolarRatios.values[index];
    }

    double hvPowerRatio(int index) {
        return crossPolarRatios == null ? path.hvPowerRatio() : crossPolarRatios.values[index];
    }

    /** Returns a ray's linear power, by its number in this group. */
    double power(int index) {
        return powerPerWeight * rays.weights[index];
    }
}

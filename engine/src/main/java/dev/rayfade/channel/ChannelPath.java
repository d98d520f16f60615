package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.SubPaths;
import java.util.List;

/**
 * One path of a drop.
 *
 * @param delaySeconds its delay, from 0 to 0.1 s
 * @param power its linear power, shared among the rays by their weights
 * @param subPaths its rays, from 1 to 10,000
 * @param vhPowerRatio for rays with polar phases: the power from the base station's vertical field to the mobile's
 *     horizontal one, over the co-polar power; 10^(−XPD/10)
 * @param hvPowerRatio the same from horizontal to vertical
 */
public record ChannelPath(
        double delaySeconds, double power, List<SubPath> subPaths, double vhPowerRatio, double hvPowerRatio) {
    /** Checks the components, and copies the lists. */
    public ChannelPath {
        Check.pathDelay(delaySeconds);
        Check.range("a path's linear power", power, 0, Check.MAX_POWER);
        Check.range("the number of rays in a path", subPaths.size(), 1, Limits.MAX_RAYS_PER_PATH);
        Check.range("a path's vh power ratio", vhPowerRatio, 0, Check.MAX_POWER);
        Check.range("a path's hv power ratio", hvPowerRatio, 0, Check.MAX_POWER);
        SubPaths rays = SubPaths.of(subPaths);
        if (rays.totalWeight == 0) {
            throw new BadInputException("a path's ray weights must not all be 0");
        }
        if ((vhPowerRatio > 0 || hvPowerRatio > 0) && rays.polarDegrees == null) {
            throw SubPaths.lackPolarPhases();
        }
        subPaths = rays;
    }

    /** Makes a path with no cross-polar power. */
    public ChannelPath(double delaySeconds, double power, List<SubPath> subPaths) {
        this(delaySeconds, power, subPaths, 0, 0);
    }

    /** Returns the linear power of a ray of weight 1. */
    public double powerPerWeight() {
        return power / SubPaths.of(subPaths).totalWeight;
    }

    /** Returns the same path with other rays. */
    public ChannelPath withSubPaths(List<SubPath> rays) {
        return new ChannelPath(delaySeconds, power, rays, vhPowerRatio, hvPowerRatio);
    }
}

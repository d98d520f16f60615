package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.util.List;

/**
 * One path of a drop.
 *
 * @param delaySeconds its delay
 * @param power its linear power, shared among the rays by their weights
 * @param subPaths its rays
 */
public record ChannelPath(double delaySeconds, double power, List<SubPath> subPaths) {
    public ChannelPath {
        Check.range("a path's delay in seconds", delaySeconds, 0, Limits.MAX_DELAY_SECONDS);
        Check.range("a path's linear power", power, 0, 1e30);
        Check.range("the number of rays in a path", subPaths.size(), 1, Limits.MAX_RAYS_PER_PATH);
        subPaths = List.copyOf(subPaths);
        if (totalWeight(subPaths) == 0) {
            throw new BadInputException("a path's ray weights must not all be 0");
        }
    }

    /** Returns the linear power of a ray of weight 1. */
    public double powerPerWeight() {
        return power / totalWeight(subPaths);
    }

    private static double totalWeight(List<SubPath> subPaths) {
        double sum = 0;
        for (SubPath subPath : subPaths) {
            sum += subPath.weight();
        }
        return sum;
    }

    /** Returns the same path with other rays. */
    public ChannelPath withSubPaths(List<SubPath> rays) {
        return new ChannelPath(delaySeconds, power, rays);
    }
}

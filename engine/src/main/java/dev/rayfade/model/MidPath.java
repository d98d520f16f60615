package dev.rayfade.model;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.SubPath;
import java.util.Arrays;
import java.util.List;

/**
 * A group of a path's 20 rays that SCME delays a little, to give the path a delay spread of 10 ns.
 *
 * @param addedSeconds the added delay
 * @param rayNumbers the rays, numbered from 1 as in TR 25.996 table 5.2
 */
record MidPath(double addedSeconds, List<Integer> rayNumbers) {
    private static final List<MidPath> MACRO = List.of(
            new MidPath(0, List.of(1, 2, 3, 4, 5, 6, 7, 8, 19, 20)),
            new MidPath(7.0e-9, List.of(9, 10, 11, 12, 17, 18)),
            new MidPath(26.5e-9, List.of(13, 14, 15, 16)));
    private static final List<MidPath> MICRO = List.of(
            new MidPath(0, List.of(1, 2, 3, 4, 19, 20)),
            new MidPath(5.8e-9, List.of(5, 6, 7, 8, 17, 18)),
            new MidPath(13.5e-9, List.of(9, 10, 15, 16)),
            new MidPath(27.6e-9, List.of(11, 12, 13, 14)));

    static List<MidPath> of(Environment environment) {
        return environment.macro() ? MACRO : MICRO;
    }

    /** Returns this group of a path as a path of its own. Each ray keeps its amplitude. */
    ChannelPath from(ChannelPath path, double delaySeconds) {
        SubPath[] rays = new SubPath[rayNumbers.size()];
        Arrays.setAll(rays, i -> path.subPaths().get(rayNumbers.get(i) - 1));
        return new ChannelPath(
                delaySeconds,
                path.power() * rays.length / path.subPaths().size(),
                List.of(rays),
                path.vhPowerRatio(),
                path.hvPowerRatio());
    }
}

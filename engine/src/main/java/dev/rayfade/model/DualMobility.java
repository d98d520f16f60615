package dev.rayfade.model;

import dev.rayfade.Limits;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Mobility;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Draws;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Motion of the base station and of scatterers, by TR 38.901 clause 7.6.10.
 *
 * @param bsSpeedKmh the base station's speed, on the level
 * @param bsDirectionDegrees the azimuth of its travel
 * @param scattererSpeedKmh the scatterers' greatest speed; each that moves draws its own uniformly, of either sign
 * @param scattererShare the probability that a ray's scatterer moves, typically 0.2
 */
public record DualMobility(
        double bsSpeedKmh, double bsDirectionDegrees, double scattererSpeedKmh, double scattererShare) {
    /** Only the mobile moves. */
    public static final DualMobility NONE = new DualMobility(0, 0, 0, 0);

    /** Checks the components. */
    public DualMobility {
        Check.range("the base station's speed in km/h", bsSpeedKmh, 0, Limits.MAX_SPEED_KMH);
        Check.finite("the base station's direction of travel", bsDirectionDegrees);
        Check.range("the scatterers' speed in km/h", scattererSpeedKmh, 0, Limits.MAX_SPEED_KMH);
        Check.range("the share of moving scatterers", scattererShare, 0, 1);
    }

    @Nullable
    Mobility draw(List<ChannelPath> paths, Draws draws) {
        if (bsSpeedKmh == 0 && scattererSpeedKmh == 0) {
            return null;
        }
        List<List<Double>> speeds = new ArrayList<>();
        for (int path = 0; path < paths.size() && scattererSpeedKmh > 0; path++) {
            double[] mps = new double[paths.get(path).subPaths().size()];
            for (int ray = 0; ray < mps.length; ray++) {
                boolean moves = draws.uniform() < scattererShare;
                double drawn = draws.uniform(-1, 1) * (scattererSpeedKmh / 3.6);
                mps[ray] = moves ? drawn : 0;
            }
            speeds.add(new Doubles(mps));
        }
        return new Mobility(bsSpeedKmh / 3.6, bsDirectionDegrees, 90, speeds);
    }
}

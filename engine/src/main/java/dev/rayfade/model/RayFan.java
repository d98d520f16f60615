package dev.rayfade.model;

import dev.rayfade.channel.SubPath;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.SubPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rays of one path at one end: their offsets from the path's mean angle, and their relative powers. */
final class RayFan {
    /** TR 25.996 table 5.2, for spreads of 2°, 5° and 35°. Each value stands for a ray at + and a ray at −. */
    private static final Map<Double, double[]> TABLE_DEGREES = Map.of(
            2.0, new double[] {0.0894, 0.2826, 0.4984, 0.7431, 1.0257, 1.3594, 1.7688, 2.2961, 3.0389, 4.3101},
            5.0, new double[] {0.2236, 0.7064, 1.2461, 1.8578, 2.5642, 3.3986, 4.4220, 5.7403, 7.5974, 10.7753},
            35.0, new double[] {1.5649, 4.9447, 8.7224, 13.0045, 17.9492, 23.7899, 30.9538, 40.1824, 53.1816, 75.4274});

    private static final int TABLE_RAYS = 20;

    private final double[] offsetsDegrees;

    /** Logarithms, because the product of two far tails can underflow. All are 0 for equal powers. */
    private final double[] logWeights;

    /** A weight of 1 for each ray, which all paths share; null unless the powers are equal. */
    private final double @Nullable [] equalWeights;

    private RayFan(double[] offsetsDegrees, double[] logWeights) {
        this.offsetsDegrees = offsetsDegrees;
        this.logWeights = logWeights;
        equalWeights = null;
    }

    private RayFan(double[] offsetsDegrees) {
        this.offsetsDegrees = offsetsDegrees;
        logWeights = new double[offsetsDegrees.length];
        equalWeights = Doubles.filled(offsetsDegrees.length, 1);
    }

    static RayFan of(AngleSpectrum spectrum, RayMethod method, int rays, double spreadDegrees, Draws draws) {
        if (spectrum == AngleSpectrum.UNIFORM) {
            return uniform(rays, draws);
        }
        return method == RayMethod.SAMPLED_LAPLACIAN && spreadDegrees > 0
                ? sampledLaplacian(rays, spreadDegrees, draws)
                : equalPower(rays, spreadDegrees);
    }

    /** Cuts the Laplacian into rays + 1 equal areas, puts a ray on each cut, and rescales to the wanted spread. */
    static RayFan equalPower(int rays, double spreadDegrees) {
        double[] half = rays == TABLE_RAYS ? TABLE_DEGREES.get(spreadDegrees) : null;
        if (half == null) {
            half = new double[rays / 2];
            double squares = 0;
            for (int i = 0; i < half.length; i++) {
                half[i] = -StrictMath.log(1 - (2.0 * i + 1 + rays % 2) / (rays + 1));
                squares += 2 * half[i] * half[i];
            }
            for (int i = 0; i < half.length; i++) {
                half[i] *= spreadDegrees / Math.sqrt(squares / rays);
            }
        }
        // An odd count leaves its last ray on the mean angle.
        double[] offsets = new double[rays];
        for (int i = 0; i < half.length; i++) {
            offsets[2 * i] = half[i];
            offsets[2 * i + 1] = -half[i];
        }
        return new RayFan(offsets);
    }

    private static RayFan sampledLaplacian(int rays, double spreadDegrees, Draws draws) {
        double reachDegrees = Math.min(4 * spreadDegrees, 180);
        double[] offsets = new double[rays];
        double[] logWeights = new double[rays];
        for (int m = 0; m < rays; m++) {
            offsets[m] = -reachDegrees + (m + 0.5) * 2 * reachDegrees / rays + draws.uniform(-0.5, 0.5);
            logWeights[m] = -Math.sqrt(2) * Math.abs(offsets[m]) / spreadDegrees;
        }
        return new RayFan(offsets, logWeights);
    }

    private static RayFan uniform(int rays, Draws draws) {
        double firstDegrees = draws.angleDegrees();
        double[] offsets = new double[rays];
        Arrays.setAll(offsets, m -> firstDegrees + 360.0 * m / rays);
        return new RayFan(offsets);
    }

    /** Pairs the base station's rays, in order, with the mobile's at random, and draws each pair's phase. */
    static List<SubPath> pair(RayFan bs, double aodDegrees, RayFan ms, double aoaDegrees, Draws pairing, Draws phases) {
        int[] partner = pairing.permutation(bs.offsetsDegrees.length);
        double[] departures = new double[partner.length];
        double[] arrivals = new double[partner.length];
        for (int m = 0; m < partner.length; m++) {
            departures[m] = wrapDegrees(aodDegrees + bs.offsetsDegrees[m]);
            // These often cross the wrap, in a random order that would defeat a branch.
            arrivals[m] = wrapAlways(aoaDegrees + ms.offsetsDegrees[partner[m]]);
        }
        double[] weights =
                bs.equalWeights != null && ms.equalWeights != null ? bs.equalWeights : weights(bs, ms, partner);
        return new SubPaths(departures, arrivals, phases.anglesDegrees(partner.length), weights, null);
    }

    private static double[] weights(RayFan bs, RayFan ms, int[] partner) {
        double[] weights = new double[partner.length];
        double strongest = Double.NEGATIVE_INFINITY;
        for (int m = 0; m < partner.length; m++) {
            weights[m] = bs.logWeights[m] + ms.logWeights[partner[m]];
            strongest = Math.max(strongest, weights[m]);
        }
        for (int m = 0; m < partner.length; m++) {
            weights[m] = StrictMath.exp(weights[m] - strongest);
        }
        return weights;
    }

    /** Maps an angle to [−180°, 180°). */
    static double wrapDegrees(double degrees) {
        // Most angles are in range already, and a division is slow.
        return Math.abs(degrees) < 179 ? degrees : wrapAlways(degrees);
    }

    private static double wrapAlways(double degrees) {
        return degrees - 360 * Math.floor((degrees + 180) / 360);
    }
}

package dev.rayfade.model;

import dev.rayfade.internal.Draws;
import java.util.Arrays;

/** A link's clusters in order of delay, with their powers and mean angles: TR 38.901 clause 7.5, steps 5 to 7. */
final class NrClusters {
    private static final double WEAKEST_SHARE = Decibels.toLinear(-25);
    /** The angles' scaling factors pass through 0 at low K. */
    private static final double LEAST_FACTOR = 0.01;

    final double[] delaysSeconds;
    /** Without the direct ray. They sum to just under 1, since the weakest are gone. */
    final double[] powers;
    /** What step 5 took off all delays, which oxygen absorption counts; 0 with a direct ray. */
    final double leadSeconds;

    final double[] aodDegrees;
    final double[] aoaDegrees;
    final double[] zodDegrees;
    final double[] zoaDegrees;

    NrClusters(NrLink link, Draws draws) {
        NrCase table = link.table;
        double k = link.kDb;

        // Step 5: exponential delays.
        double ratio = table.value("r_tau");
        double scaleSeconds = ratio * link.delaySpreadSeconds;
        double[] delays = new double[(int) table.value("clusters")];
        Arrays.setAll(delays, n -> scaleSeconds * draws.exponential());
        Arrays.sort(delays);
        double first = delays[0];
        leadSeconds = table.direct ? 0 : first;

        // Step 6: powers that fall with the delay. The direct ray has no part in removing the weakest.
        double[] all = draws.gaussians(delays.length);
        double shadowingDb = table.value("zeta_db");
        for (int n = 0; n < all.length; n++) {
            all[n] = StrictMath.exp(-(delays[n] - first) * (ratio - 1) / scaleSeconds)
                    * Decibels.toLinear(-shadowingDb * all[n]);
        }
        Powers.normalise(all);
        double least = WEAKEST_SHARE * greatest(all);
        double divisor = table.direct ? 0.7705 + k * (-0.0433 + k * (0.0002 + k * 0.000017)) : 1;
        int kept = 0;
        for (int n = 0; n < all.length; n++) {
            if (all[n] >= least || (n == 0 && table.direct)) {
                all[kept] = all[n];
                delays[kept++] = (delays[n] - first) / divisor;
            }
        }
        powers = Arrays.copyOf(all, kept);
        delaysSeconds = Arrays.copyOf(delays, kept);

        // Step 7: the weaker a cluster, the further its angles lie from the straight line's.
        double[] weakness = weakness(link.kLinear());
        double[] rootWeakness = weakness.clone();
        Arrays.setAll(rootWeakness, n -> 2 / 1.4 * Math.sqrt(weakness[n]));
        double azimuthFactor =
                table.value("c_phi") * (table.direct ? 1.1035 + k * (-0.028 + k * (-0.002 + k * 0.0001)) : 1);
        double zenithFactor =
                table.value("c_theta") * (table.direct ? 1.3086 + k * (0.0339 + k * (-0.0077 + k * 0.0002)) : 1);
        double arrivalZenith = link.mobile.indoor() ? 90 : 180 - link.zenithDegrees;
        aoaDegrees = angles(link, link.azimuthDegrees + 180, link.asaDegrees, rootWeakness, azimuthFactor, draws);
        aodDegrees = angles(link, link.azimuthDegrees, link.asdDegrees, rootWeakness, azimuthFactor, draws);
        zoaDegrees = angles(link, arrivalZenith, link.zsaDegrees, weakness, zenithFactor, draws);
        zodDegrees = angles(
                link, link.zenithDegrees + link.zodOffsetDegrees, link.zsdDegrees, weakness, zenithFactor, draws);
    }

    /** Returns whether a cluster is one of the two strongest, which step 11 splits. */
    boolean split(int cluster) {
        int stronger = 0;
        for (int n = 0; n < powers.length; n++) {
            stronger += powers[n] > powers[cluster] || (powers[n] == powers[cluster] && n < cluster) ? 1 : 0;
        }
        return stronger < 2;
    }

    /** Returns −ln of each power over the greatest. Here alone the first holds the direct ray's. */
    private double[] weakness(double kLinear) {
        double[] values = powers.clone();
        values[0] += kLinear;
        double greatest = greatest(values);
        Arrays.setAll(values, n -> StrictMath.log(greatest / values[n]));
        return values;
    }

    private static double[] angles(
            NrLink link, double centreDegrees, double spreadDegrees, double[] reach, double factor, Draws draws) {
        double[] degrees = draws.gaussians(reach.length);
        for (int n = 0; n < degrees.length; n++) {
            double sign = draws.uniform() < 0.5 ? -1 : 1;
            degrees[n] = spreadDegrees * (sign * reach[n] / Math.max(Math.abs(factor), LEAST_FACTOR) + degrees[n] / 7);
        }
        double shift = centreDegrees - (link.table.direct ? degrees[0] : 0);
        Arrays.setAll(degrees, n -> degrees[n] + shift);
        return degrees;
    }

    private static double greatest(double[] values) {
        double greatest = 0;
        for (double value : values) {
            greatest = Math.max(greatest, value);
        }
        return greatest;
    }
}

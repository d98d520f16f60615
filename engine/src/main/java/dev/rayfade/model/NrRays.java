package dev.rayfade.model;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.SubPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A link's rays, which a site's sectors share but for their phases: TR 38.901 clause 7.5, steps 8 to 11. */
final class NrRays {
    private static final double[] OFFSETS = Table.named("cdl-ray-offsets").numbers("offset");
    private static final int[][] WHOLE = {IntStream.range(0, OFFSETS.length).toArray()};
    /** Table 7.5-5, with rays counted from 0. */
    private static final int[][] SUB_CLUSTERS = {
        {0, 1, 2, 3, 4, 5, 6, 7, 18, 19}, {8, 9, 10, 11, 16, 17}, {12, 13, 14, 15}
    };

    private static final double SUB_CLUSTER_STEP = 1.28;
    private static final double LEAST_CLUSTER_SPREAD_NS = 0.25;

    // The streams of a link's seed. They are apart so that an option changes only what it is about.
    private static final int PATH_STREAM = 0;
    private static final int SCATTERER_STREAM = 1;
    private static final int FIRST_SECTOR_STREAM = 2;

    private final NrLink link;
    private final List<Path> paths = new ArrayList<>();
    private final List<List<Double>> zodDegrees = new ArrayList<>();
    private final List<List<Double>> zoaDegrees = new ArrayList<>();
    private final List<List<Double>> crossPolarRatios = new ArrayList<>();

    private record Path(double delaySeconds, double power, Doubles aodDegrees, Doubles aoaDegrees) {}

    NrRays(NrLink link) {
        this.link = link;
        NrCase table = link.table;
        Draws draws = new Draws(link.seed, PATH_STREAM);
        NrClusters clusters = new NrClusters(link, draws);
        double stepSeconds =
                SUB_CLUSTER_STEP * 1e-9 * Math.max(LEAST_CLUSTER_SPREAD_NS, table.value("c_ds_ns", link.logFrequency));
        double asd = table.value("c_asd_deg"), asa = table.value("c_asa_deg"), zsa = table.value("c_zsa_deg");
        double zsd = 3.0 / 8 * StrictMath.pow(10, link.meanLogZsd);
        double xprMeanDb = table.value("xpr_mu_db"), xprDeviationDb = table.value("xpr_sigma_db");
        double oxygenDbPerSecond = link.model.oxygenDbPerMetre() * Drop.LIGHT_SPEED_MPS;
        for (int n = 0; n < clusters.powers.length; n++) {
            double power = clusters.powers[n]
                    * Decibels.toLinear(-oxygenDbPerSecond * (clusters.delaysSeconds[n] + clusters.leadSeconds));
            int[][] sets = clusters.split(n) ? SUB_CLUSTERS : WHOLE;
            for (int set = 0; set < sets.length; set++) {
                int[] rays = sets[set];
                // Step 8: the four angles are coupled at random, but only within a sub-cluster.
                paths.add(new Path(
                        clusters.delaysSeconds[n] + set * stepSeconds,
                        power * rays.length / OFFSETS.length,
                        fan(clusters.aodDegrees[n], asd, rays, WHOLE[0], false),
                        fan(clusters.aoaDegrees[n], asa, rays, draws.permutation(rays.length), false)));
                zodDegrees.add(fan(clusters.zodDegrees[n], zsd, rays, draws.permutation(rays.length), true));
                zoaDegrees.add(fan(clusters.zoaDegrees[n], zsa, rays, draws.permutation(rays.length), true));
                // Step 9: each ray has a cross-polar ratio of its own.
                double[] ratios = draws.gaussians(rays.length);
                for (int m = 0; m < ratios.length; m++) {
                    ratios[m] = Decibels.toLinear(-(xprMeanDb + xprDeviationDb * ratios[m]));
                }
                crossPolarRatios.add(new Doubles(ratios));
            }
        }
    }

    /** Returns the most paths that a link of a case can have. */
    static int mostPaths(NrCase table) {
        return (int) table.value("clusters") + 2 * (SUB_CLUSTERS.length - 1);
    }

    /** Step 10: draws a sector's phases. It returns all of its drop but the gain and the description. */
    Drop.Builder sector(int number, Panel.Orientation orientation) {
        Draws phases = new Draws(link.seed, FIRST_SECTOR_STREAM + number);
        double medianRatio = Decibels.toLinear(-link.table.value("xpr_mu_db"));
        List<ChannelPath> drawn = new ArrayList<>(paths.size());
        for (Path path : paths) {
            int rays = path.aodDegrees.size();
            SubPaths columns = new SubPaths(
                    path.aodDegrees.values,
                    path.aoaDegrees.values,
                    phases.anglesDegrees(rays),
                    Doubles.filled(rays, 1),
                    new double[][] {phases.anglesDegrees(rays), phases.anglesDegrees(rays), phases.anglesDegrees(rays)
                    });
            drawn.add(new ChannelPath(path.delaySeconds, path.power, columns, medianRatio, medianRatio));
        }
        return link.model
                .builder(link, orientation, zodDegrees, zoaDegrees)
                .paths(drawn)
                .crossPolarRatios(crossPolarRatios)
                .lineOfSight(link.table.direct ? link.directRay(link.kLinear()) : null)
                .mobility(link.model.mobility.draw(drawn, new Draws(link.seed, SCATTERER_STREAM)));
    }

    private static Doubles fan(double meanDegrees, double spreadDegrees, int[] rays, int[] order, boolean zenith) {
        double[] degrees = new double[rays.length];
        for (int m = 0; m < degrees.length; m++) {
            double wrapped = RayFan.wrapDegrees(meanDegrees + spreadDegrees * OFFSETS[rays[order[m]]]);
            degrees[m] = zenith ? Math.min(Math.abs(wrapped), 180) : wrapped;
        }
        return new Doubles(degrees);
    }
}

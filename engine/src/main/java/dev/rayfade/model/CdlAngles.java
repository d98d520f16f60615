package dev.rayfade.model;

import static dev.rayfade.model.ScmModel.or;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.internal.Phasor;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** One of the four angles of a clustered delay line's rays, which TR 38.901 clause 7.7.5.1 can scale and turn. */
final class CdlAngles {
    private static final double[] OFFSETS = Table.named("cdl-ray-offsets").numbers("offset");
    private static final double FACTOR_STEP = 0.01;
    private static final double MAX_FACTOR = 100;

    /** {@code [cluster][ray]}, of which a drop changes only the order. */
    final double[][] raysDegrees;

    final double directDegrees;

    private final double[] centresDegrees;
    private final boolean zenith;

    private CdlAngles(double[][] raysDegrees, double directDegrees, double[] centresDegrees, boolean zenith) {
        this.raysDegrees = raysDegrees;
        this.directDegrees = directDegrees;
        this.centresDegrees = centresDegrees;
        this.zenith = zenith;
    }

    /** Returns a profile's angles as its table gives them. */
    static CdlAngles of(String name, Table table, CdlAngle angle) {
        String letters = Names.of(angle);
        boolean zenith = letters.startsWith("z");
        double[] rows = table.numbers(letters + "_deg");
        boolean direct = table.texts("kind").contains("los");
        double spreadDegrees = Table.named("cdl-parameters")
                .number(name.toUpperCase(Locale.ROOT), "c_" + letters.replace('o', 's') + "_deg");
        double[] centres = Arrays.copyOfRange(rows, direct ? 1 : 0, rows.length);
        double[][] rays = Arrays.stream(centres)
                .mapToObj(mean -> Arrays.stream(OFFSETS)
                        .map(offset -> RayFan.wrapDegrees(mean + spreadDegrees * offset))
                        .map(degrees -> zenith ? Math.abs(degrees) : degrees)
                        .toArray())
                .toArray(double[][]::new);
        return new CdlAngles(rays, direct ? rows[0] : 90, centres, zenith);
    }

    /**
     * Returns these angles with another spread and mean.
     *
     * @param spreadDegrees NaN to keep it
     * @param meanDegrees likewise
     * @param powers the clusters', which sum to 1
     */
    CdlAngles scaled(double spreadDegrees, double meanDegrees, NrRelease release, double[] powers, double kLinear) {
        double[] sum = resultant(raysDegrees, degrees -> degrees, powers, kLinear);
        double ownMean = StrictMath.toDegrees(StrictMath.atan2(sum[1], sum[0]));
        double factor = Double.isNaN(spreadDegrees)
                ? 1
                : release == NrRelease.V19
                        ? solve(spreadDegrees, ownMean, powers, kLinear)
                        : spreadDegrees / spread(sum);
        DoubleUnaryOperator move = degrees -> {
            double moved = factor * RayFan.wrapDegrees(degrees - ownMean) + or(meanDegrees, ownMean);
            return zenith ? Math.max(0, Math.min(180, moved)) : RayFan.wrapDegrees(moved);
        };
        return new CdlAngles(
                Stream.of(raysDegrees)
                        .map(rays -> Arrays.stream(rays).map(move).toArray())
                        .toArray(double[][]::new),
                move.applyAsDouble(directDegrees),
                Arrays.stream(centresDegrees).map(move).toArray(),
                zenith);
    }

    /** Returns the smallest factor that gives the clusters' centres and the direct ray a spread. */
    private double solve(double spreadDegrees, double ownMean, double[] powers, double kLinear) {
        double[][] centres = Arrays.stream(centresDegrees)
                .mapToObj(centre -> new double[] {centre})
                .toArray(double[][]::new);
        DoubleUnaryOperator spreadAt = factor ->
                spread(resultant(centres, degrees -> factor * RayFan.wrapDegrees(degrees - ownMean), powers, kLinear));
        double high = 0;
        double widest = 0;
        while (widest < spreadDegrees) {
            high += FACTOR_STEP;
            widest = Math.max(widest, spreadAt.applyAsDouble(high));
            if (high > MAX_FACTOR) {
                throw new BadInputException("no scaling gives this profile a spread of more than "
                        + Check.text(Math.floor(widest)) + " degrees");
            }
        }
        double low = Math.max(0, high - FACTOR_STEP);
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            if (spreadAt.applyAsDouble(middle) < spreadDegrees) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double[] resultant(double[][] degrees, DoubleUnaryOperator move, double[] powers, double kLinear) {
        double[] sum = new double[2];
        add(move.applyAsDouble(directDegrees), kLinear / (1 + kLinear), sum);
        for (int cluster = 0; cluster < degrees.length; cluster++) {
            for (double ray : degrees[cluster]) {
                add(move.applyAsDouble(ray), powers[cluster] / (1 + kLinear) / degrees[cluster].length, sum);
            }
        }
        return sum;
    }

    private static void add(double degrees, double power, double[] sum) {
        double[] phasor = new double[2];
        Phasor.ofDegrees(degrees, phasor, 0);
        sum[0] += power * phasor[0];
        sum[1] += power * phasor[1];
    }

    /** Annex A's spread. */
    private static double spread(double[] resultant) {
        double square = resultant[0] * resultant[0] + resultant[1] * resultant[1];
        return StrictMath.toDegrees(Math.sqrt(Math.max(0, -StrictMath.log(square))));
    }
}

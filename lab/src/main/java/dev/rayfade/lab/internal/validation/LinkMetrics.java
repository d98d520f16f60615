package dev.rayfade.lab.internal.validation;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Space;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.SubPaths;
import dev.rayfade.lab.Spreads;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the calibration measures of a serving link. */
final class LinkMetrics {
    /** The resource blocks that are taken from 20 MHz. Neighbouring ones would add little. */
    private static final int BLOCKS = 10;

    private static final double BAND_HZ = 20e6;
    private static final int SUBCARRIERS = 12;
    private static final double SUBCARRIER_HZ = 15e3;

    private final Drop drop;
    private final boolean annexSpreads;
    private double @Nullable [][] eigenvaluesDb;

    /** Takes whether angle spreads are those of the TR's annex A, or the RMS about the circular mean, as 3GPP's are. */
    LinkMetrics(Drop drop, boolean annexSpreads) {
        this.drop = drop;
        this.annexSpreads = annexSpreads;
    }

    /** Returns one value, or one for each resource block. */
    DoubleStream values(String metric) {
        Space space = drop.space().orElseThrow();
        LineOfSight direct = drop.lineOfSight().orElse(new LineOfSight(0, 0, 0, 0));
        return switch (metric) {
            case "coupling_gain_db" ->
                DoubleStream.of(-Objects.requireNonNull(drop.largeScale().get("coupling_loss_db")));
            case "ds_ns" -> DoubleStream.of(1e9 * Spreads.delaySeconds(drop));
            case "asd_deg" -> spread(path -> rays(path).aodDegrees, direct.aodDegrees(), direct.kLinear());
            case "asa_deg" -> spread(path -> rays(path).aoaDegrees, direct.aoaDegrees(), direct.kLinear());
            case "zsd_deg" ->
                spread(
                        path -> Doubles.of(space.zodDegrees().get(path)).values,
                        space.directZodDegrees(),
                        direct.kLinear());
            case "zsa_deg" ->
                spread(
                        path -> Doubles.of(space.zoaDegrees().get(path)).values,
                        space.directZoaDegrees(),
                        direct.kLinear());
            case "sv1_db" -> Stream.of(eigenvaluesDb()).mapToDouble(pair -> pair[0]);
            case "sv2_db" -> Stream.of(eigenvaluesDb()).mapToDouble(pair -> pair[1]);
            case "sv_ratio_db" -> Stream.of(eigenvaluesDb()).mapToDouble(pair -> pair[0] - pair[1]);
            default -> DoubleStream.of(Objects.requireNonNull(drop.largeScale().get(metric), metric));
        };
    }

    private SubPaths rays(int path) {
        return SubPaths.of(drop.paths().get(path).subPaths());
    }

    private DoubleStream spread(IntFunction<double[]> degrees, double directDegrees, double kLinear) {
        double cos = mean(degrees, directDegrees, kLinear, angle -> Math.cos(Math.toRadians(angle)));
        double sin = mean(degrees, directDegrees, kLinear, angle -> Math.sin(Math.toRadians(angle)));
        double centre = Math.toDegrees(Math.atan2(sin, cos));
        return DoubleStream.of(
                annexSpreads
                        ? Math.toDegrees(Math.sqrt(Math.max(0, -Math.log(cos * cos + sin * sin))))
                        : Math.sqrt(mean(degrees, directDegrees, kLinear, angle -> {
                            double away = angle - centre - 360 * Math.rint((angle - centre) / 360);
                            return away * away;
                        })));
    }

    private double mean(
            IntFunction<double[]> degrees, double directDegrees, double kLinear, DoubleUnaryOperator value) {
        double sum = kLinear * value.applyAsDouble(directDegrees);
        double power = kLinear;
        for (int path = 0; path < drop.paths().size(); path++) {
            for (double angle : degrees.apply(path)) {
                sum += drop.paths().get(path).powerPerWeight() * value.applyAsDouble(angle);
            }
            power += drop.paths().get(path).power();
        }
        return sum / power;
    }

    /** Returns, for each block, the two eigenvalues of the mean of H Hᴴ, where H has two rows. */
    private double[][] eigenvaluesDb() {
        if (eigenvaluesDb == null) {
            Rays rays = drop.rays();
            double[][] gains = new double[rays.paths()][2 * rays.pairs()];
            for (int path = 0; path < gains.length; path++) {
                for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                    for (int pair = 0; pair < rays.pairs(); pair++) {
                        gains[path][2 * pair] += rays.gainRe(ray, pair);
                        gains[path][2 * pair + 1] += rays.gainIm(ray, pair);
                    }
                }
            }
            eigenvaluesDb = IntStream.range(0, BLOCKS)
                    .mapToObj(block -> eigenvaluesDb(rays, gains, BAND_HZ * ((block + 0.5) / BLOCKS - 0.5)))
                    .toArray(double[][]::new);
        }
        return eigenvaluesDb;
    }

    private static double[] eigenvaluesDb(Rays rays, double[][] gains, double firstHz) {
        double first = 0, second = 0, crossRe = 0, crossIm = 0;
        for (int subcarrier = 0; subcarrier < SUBCARRIERS; subcarrier++) {
            double[] h = response(rays, gains, firstHz + subcarrier * SUBCARRIER_HZ);
            for (int a = 0, b = h.length / 2; b < h.length; a += 2, b += 2) {
                first += h[a] * h[a] + h[a + 1] * h[a + 1];
                second += h[b] * h[b] + h[b + 1] * h[b + 1];
                crossRe += h[a] * h[b] + h[a + 1] * h[b + 1];
                crossIm += h[a + 1] * h[b] - h[a] * h[b + 1];
            }
        }
        double half = Math.hypot((first - second) / 2, Math.hypot(crossRe, crossIm));
        double middle = (first + second) / 2;
        return DoubleStream.of(half, -half)
                .map(offset -> 10 * Math.log10(Math.max(1e-30, middle + offset) / SUBCARRIERS))
                .toArray();
    }

    private static double[] response(Rays rays, double[][] gains, double hz) {
        double[] h = new double[2 * rays.pairs()];
        double[] turn = new double[2];
        for (int path = 0; path < gains.length; path++) {
            Phasor.ofTurns(-hz * rays.delaySeconds(path), turn, 0);
            for (int i = 0; i < h.length; i += 2) {
                h[i] += gains[path][i] * turn[0] - gains[path][i + 1] * turn[1];
                h[i + 1] += gains[path][i] * turn[1] + gains[path][i + 1] * turn[0];
            }
        }
        return h;
    }
}

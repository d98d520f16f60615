package dev.rayfade.spi;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A channel between large arrays as a small one between two bases: y = Σ rx_i · y'_i, where y' is what the small
 * channel makes of x'_j = tx_j · x. Rays come from few directions, so most of an array's dimensions carry nothing.
 *
 * <p>Every ray's gain is kept to {@link #MARGIN_DB} under the accuracy. The margin is for a
 * beam that the channel weakens, whose output is small while the error is not.
 *
 * @param job the small channel, with the settings and the noise of the whole one
 * @param tx the basis of the transmit antennas, or null if they stay as they are
 * @param rx the same for the receive antennas
 */
public record LowRank(Job job, @Nullable Basis tx, @Nullable Basis rx) {
    private static final double MARGIN_DB = 55;

    /** The rounding of 32-bit floats, in which the back ends sum, hides anything finer. */
    private static final double FLOAT_DB = -140;

    private static final double WEAKEST_SHARE = 0.01;
    private static final int MIN_ANTENNAS = 8;
    private static final int MAX_SAMPLES = 256;

    /** One complex multiply-add of a projection, in the units of {@link Costs}. */
    private static final double PROJECTION_COST = 4;

    /** The FIR's bits must not depend on the block size, so the choice is made for this one. */
    private static final int TYPICAL_FRAMES = 16_384;

    private record Side(Rays rays, Basis basis) {}

    /** Reduces each side on which that is expected to save time, if the job is steady. */
    public static LowRank of(Job job, Costs costs) {
        Rays rays = job.rays();
        if (!job.steady() || Math.max(rays.txAntennas(), rays.rxAntennas()) < MIN_ANTENNAS || !even(rays)) {
            return new LowRank(job, null, null);
        }
        Optional<Side> tx = reduce(job, true, costs);
        Job half = job.with(tx.map(Side::rays).orElse(job.rays()), job.blockFrames());
        Optional<Side> rx = reduce(half, false, costs);
        return new LowRank(
                job.with(rx.map(Side::rays).orElse(half.rays()), job.blockFrames()),
                tx.map(Side::basis).orElse(null),
                rx.map(Side::basis).orElse(null));
    }

    private static Optional<Side> reduce(Job job, boolean tx, Costs costs) {
        Rays rays = job.rays();
        int antennas = tx ? rays.txAntennas() : rays.rxAntennas();
        if (antennas < MIN_ANTENNAS) {
            return Optional.empty();
        }
        // The convolution's cost falls at best in step with the rank, and the projection's rises.
        double whole = cost(job, rays, costs);
        int maxRank = (int) (whole / (whole / antennas + PROJECTION_COST * antennas));
        Basis basis = new Basis(Math.pow(10, Math.max(FLOAT_DB, job.accuracyDb() - MARGIN_DB) / 20));
        int samples = Math.min(MAX_SAMPLES, rays.count());
        basis.seed(
                IntStream.range(0, samples)
                        .mapToObj(i -> longest(lines(rays, (int) ((long) i * rays.count() / samples), tx)))
                        .toList(),
                maxRank);
        List<double[]> coordinates = new ArrayList<>();
        for (int ray = 0; ray < rays.count() && basis.rank() <= maxRank; ray++) {
            List<double[]> lines = lines(rays, ray, tx);
            double scale = Math.sqrt(
                    lines.stream().mapToDouble(Basis::norm).map(x -> x * x).sum() / lines.size());
            lines.forEach(line -> coordinates.add(basis.absorb(line, scale)));
        }
        if (basis.rank() > maxRank) {
            return Optional.empty();
        }
        Rays small = small(rays, coordinates, basis.rank(), tx);
        return cost(job, small, costs) + PROJECTION_COST * antennas * basis.rank() < whole
                ? Optional.of(new Side(small, basis))
                : Optional.empty();
    }

    private static double cost(Job job, Rays rays, Costs costs) {
        Job typical = job.with(rays, TYPICAL_FRAMES);
        double fir = FirPlan.of(List.of(typical), costs).get(0).cost(typical, costs);
        return job.method() == Method.FIR
                ? fir
                : Math.min(
                        fir,
                        FftPlan.of(typical, costs)
                                .map(plan -> plan.cost(typical, costs))
                                .orElse(fir));
    }

    /** Returns a ray's gains across one side's antennas, for each antenna of the other side. */
    private static List<double[]> lines(Rays rays, int ray, boolean tx) {
        int antennas = tx ? rays.txAntennas() : rays.rxAntennas();
        double[][] lines = new double[rays.pairs() / antennas][2 * antennas];
        for (int other = 0; other < lines.length; other++) {
            for (int i = 0; i < antennas; i++) {
                int pair = tx ? other * antennas + i : i * lines.length + other;
                lines[other][2 * i] = rays.gainRe(ray, pair);
                lines[other][2 * i + 1] = rays.gainIm(ray, pair);
            }
        }
        return List.of(lines);
    }

    private static double[] longest(List<double[]> lines) {
        return Collections.max(lines, Comparator.comparingDouble(Basis::norm));
    }

    /**
     * Returns whether no antenna is much weaker than the rest. A weak one would have less than the margin to itself.
     */
    private static boolean even(Rays rays) {
        double[] tx = new double[rays.txAntennas()];
        double[] rx = new double[rays.rxAntennas()];
        for (int ray = 0; ray < rays.count(); ray++) {
            for (int pair = 0; pair < rays.pairs(); pair++) {
                double re = rays.gainRe(ray, pair);
                double im = rays.gainIm(ray, pair);
                tx[pair % tx.length] += re * re + im * im;
                rx[pair / tx.length] += re * re + im * im;
            }
        }
        return Stream.of(tx, rx)
                .map(powers -> Arrays.stream(powers).summaryStatistics())
                .allMatch(powers -> powers.getMin() > WEAKEST_SHARE * powers.getAverage());
    }

    private static Rays small(Rays rays, List<double[]> coordinates, int rank, boolean tx) {
        int others = coordinates.size() / rays.count();
        Rays.Builder builder = Rays.builder(tx ? others : rank, tx ? rank : others, rays.count());
        for (int path = 0; path < rays.paths(); path++) {
            builder.path(rays.delaySeconds(path));
            for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                double[] gain = new double[2 * rank * others];
                for (int other = 0; other < others; other++) {
                    double[] line = Arrays.copyOf(coordinates.get(ray * others + other), 2 * rank);
                    for (int i = 0; i < rank; i++) {
                        System.arraycopy(line, 2 * i, gain, 2 * (tx ? other * rank + i : i * others + other), 2);
                    }
                }
                builder.ray(rays.dopplerHz(ray), gain);
            }
        }
        return builder.build();
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;
import static dev.rayfade.vector.SumKernels.PAIRS;
import static dev.rayfade.vector.SumKernels.SHORT_PAIRS;
import static dev.rayfade.vector.SumKernels.SUM_FLOATS;

import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.sum.FactoredRays;
import dev.rayfade.internal.sum.HostSummer;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Coefficients for export. A path's gains are a product of two matrices, pairs × rays and rays × times. The first is
 * made from steering vectors, a few pairs at a time, and is used while it is in the first-level cache.
 *
 * <p>The gains are those at the middle of a tile of times. Two times equally far before and after it then have
 * conjugate phasors, so the four real products of one serve both, and all tiles have the same phasors.
 */
final class VectorSummer extends HostSummer {
    /** The rays' phasors at one tile of times are read for every block of pairs, from the second-level cache. */
    private static final int TILE_FLOATS = 1 << 15;

    private final FactoredRays rays = new FactoredRays();
    private int[] phases = {};

    /** {@code [antenna][vector of rays][cos, sin]}. */
    private float[] steering = {};

    /** {@code [vector of times][ray][cos, sin]}. */
    private float[] phasors = {};

    /** {@code [pair of a block and part][ray]}. */
    private final float[][] pairGains = new float[2 * SHORT_PAIRS][0];

    /** {@code [pair of a block][vector of rays][re, im]}. */
    private final float[][] received = new float[SHORT_PAIRS][0];

    private float[] sums = {};

    /** {@code [pair of a block][path][time of a tile][re, im]}. */
    private float[] block = {};

    @Override
    protected void sum(Channel channel, SumPlan plan, FloatBuffer gains, int at) {
        rays.describe(channel, plan);
        int count = rays.firstRay[plan.paths()];
        int fitting = Math.max(1, TILE_FLOATS / (2 * WIDTH * Math.max(count, plan.paths())));
        int tiles = (plan.times() - 1) / (2 * WIDTH * fitting) + 1;
        int times = (plan.times() - 1) / tiles + 1;
        int vectors = (times - 1) / (2 * WIDTH) + 1;
        reserve(plan, count, vectors);
        if (isShort(times)) {
            Phasors.atFewTimes(rays.steps, count, 1 - times, phasors);
        } else {
            for (int vector = 0; vector < vectors; vector++) {
                SumKernels.advance(
                        rays.steps, count, 2 * vector * WIDTH - (times - 1), phases, BASE + vector * count * WIDTH);
            }
            Phasors.compute(phases, phasors, vectors * count * WIDTH);
        }
        for (int tile = 0; tile < tiles; tile++) {
            // The last tile overlaps the one before, to be as long as the others.
            int first = Math.min(tile * times, plan.times() - times);
            steer(plan, first, times);
            for (int pair = 0; pair < plan.pairs(); pair += blockPairs(times)) {
                int to = at + 2 * (pair * plan.paths() * plan.times() + first);
                if (tiles == 1 && 2 * times >= WIDTH && gains.hasArray()) {
                    // Stores that miss the cache then overlap with the next sums, which a copy's do not.
                    sumBlock(plan, pair, times, vectors, gains.array(), gains.arrayOffset() + to);
                } else {
                    store(plan, sumBlock(plan, pair, times, vectors, block, BASE), times, gains, to);
                }
            }
        }
    }

    /** Returns whether a tile goes through {@link SumKernels#sumShort}. */
    private static boolean isShort(int times) {
        return times <= WIDTH;
    }

    private static int blockPairs(int times) {
        return isShort(times) ? SHORT_PAIRS : PAIRS;
    }

    private void reserve(SumPlan plan, int count, int vectors) {
        double steered = (double) (plan.rx() + plan.tx()) * rays.stride;
        double turned = (double) count * vectors * WIDTH;
        double most = BASE + Math.max(steered + rays.stride, turned);
        if (phases.length < most) {
            phases = new int[Check.arrayLength("the rays' phases", most)];
        }
        steering = atLeast(steering, 2 * steered);
        phasors = atLeast(phasors, 2 * turned);
        for (int row = 0; row < pairGains.length; row++) {
            pairGains[row] = atLeast(pairGains[row], rays.stride);
            received[row / 2] = atLeast(received[row / 2], 2.0 * rays.stride);
        }
        sums = atLeast(sums, (double) PAIRS * plan.paths() * SUM_FLOATS);
        block = atLeast(block, (double) PAIRS * plan.paths() * SUM_FLOATS * vectors);
    }

    private static float[] atLeast(float[] scratch, double floats) {
        return scratch.length < BASE + floats ? Lanes.scratch(floats) : scratch;
    }

    /** The receiver's phasors also turn each ray to the middle of the tile. */
    private void steer(SumPlan plan, int first, int times) {
        int antennas = plan.rx() + plan.tx();
        aim(0, plan.rx(), 0);
        aim(plan.rx(), plan.tx(), 2 * rays.stride);
        turn(2L * first + times - 1, BASE + antennas * rays.stride);
        for (int rx = 0; rx < plan.rx(); rx++) {
            SumKernels.add(phases, rx, antennas, rx, rays.stride);
        }
        Phasors.compute(phases, steering, antennas * rays.stride);
    }

    private void turn(long halfSteps, int to) {
        long[] firstPhases = rays.phases;
        long[] steps = rays.steps;
        for (int ray = 0; ray < rays.stride; ray++) {
            phases[to + ray] = (int) ((firstPhases[ray] + (steps[ray] >> 1) * halfSteps) >> 32);
        }
    }

    /**
     * On a regular grid most elements lie at the sum of two earlier ones' places, and so have the sum of their phases.
     * Splitting at the highest bit keeps those chains, and their rounding, under ten links.
     */
    private void aim(int first, int antennas, int directionsAt) {
        long[] places = rays.positions;
        for (int i = 0; i < antennas; i++) {
            int antenna = first + i;
            int far = first + Integer.highestOneBit(i);
            int near = antenna - Integer.highestOneBit(i);
            if (far < antenna
                    && Math.abs(places[2 * far] + places[2 * near] - places[2 * antenna]) <= 1
                    && Math.abs(places[2 * far + 1] + places[2 * near + 1] - places[2 * antenna + 1]) <= 1) {
                SumKernels.add(phases, far, near, antenna, rays.stride);
            } else {
                int to = BASE + antenna * rays.stride;
                Arrays.fill(phases, to, to + rays.stride, 0);
                displace(places[2 * antenna], directionsAt, to);
                displace(places[2 * antenna + 1], directionsAt + rays.stride, to);
            }
        }
    }

    private void displace(long position, int from, int to) {
        long[] directions = rays.directions;
        for (int ray = 0, end = position == 0 ? 0 : rays.stride; ray < end; ray++) {
            phases[to + ray] += FactoredRays.steeringPhase(directions[from + ray], position);
        }
    }

    /** Writes a block of pairs as {@link #block} holds them, and returns its number of rows. */
    private int sumBlock(SumPlan plan, int firstPair, int times, int vectors, float[] out, int outAt) {
        int most = blockPairs(times);
        int pairs = Math.min(most, plan.pairs() - firstPair);
        int stride = rays.stride;
        for (int i = 0; i < pairs; i++) {
            int rx = (firstPair + i) / plan.tx();
            int tx = plan.rx() + (firstPair + i) % plan.tx();
            int from = 2 * (rays.couplingOffsets[rx] + rays.couplingOffsets[tx]) * stride;
            int before = Math.max(plan.rx(), tx - most);
            // Along a row of like elements, the receiver's half of the product stays the same.
            if (tx - before < most || rays.couplingOffsets[before] != rays.couplingOffsets[tx]) {
                SumKernels.receive(rays.couplings, from, stride, steering, rx, received[i]);
            }
            SumKernels.couple(received[i], stride, steering, tx, pairGains[2 * i], pairGains[2 * i + 1]);
        }
        int rows = pairs * plan.paths();
        if (isShort(times)) {
            SumKernels.sumShort(pairGains, phasors, rays.firstRay, plan.paths(), sums);
            SumKernels.unfoldShort(sums, rows, times, out, outAt);
            return rows;
        }
        int vectorFloats = 2 * WIDTH * rays.firstRay[plan.paths()];
        for (int vector = 0; vector < vectors; vector++) {
            SumKernels.sum(pairGains, phasors, BASE + vector * vectorFloats, rays.firstRay, plan.paths(), sums);
            SumKernels.unfold(sums, rows, vector * WIDTH, times, out, outAt);
        }
        return rows;
    }

    private void store(SumPlan plan, int rows, int times, FloatBuffer gains, int at) {
        if (times == plan.times()) {
            gains.put(at, block, BASE, 2 * rows * times);
            return;
        }
        for (int row = 0; row < rows; row++) {
            gains.put(at + 2 * row * plan.times(), block, BASE + 2 * row * times, 2 * times);
        }
    }
}

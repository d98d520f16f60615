package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;
import static dev.rayfade.vector.SumKernels.PAIRS;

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

    private float[] pairGains = {};
    private float[] sums = {};

    /** {@code [pair of a block][path][time of a tile][re, im]}. */
    private float[] block = {};

    @Override
    protected void sum(Channel channel, SumPlan plan, FloatBuffer gains, int at) {
        rays.describe(channel, plan);
        int count = rays.firstRay[plan.paths()];
        int fitting = Math.max(1, TILE_FLOATS / (2 * WIDTH * Math.max(count, plan.paths())));
        int tile = Math.min(plan.times(), fitting * WIDTH);
        reserve(plan, count, Lanes.roundUp(tile, WIDTH));
        steer(plan);
        for (int first = 0; first < plan.times(); first += tile) {
            int times = Math.min(tile, plan.times() - first);
            int vectors = Lanes.roundUp(times, WIDTH) / WIDTH;
            for (int vector = 0; vector < vectors; vector++) {
                SumKernels.advance(
                        rays.phases, rays.steps, count, first + vector * WIDTH, phases, BASE + vector * count * WIDTH);
            }
            Phasors.compute(phases, phasors, vectors * count * WIDTH);
            for (int pair = 0; pair < plan.pairs(); pair += PAIRS) {
                int rows = sumBlock(plan, pair, times, vectors);
                store(plan, rows, times, gains, at + 2 * (pair * plan.paths() * plan.times() + first));
            }
        }
    }

    private void reserve(SumPlan plan, int count, int tile) {
        double steered = (double) (plan.rx() + plan.tx()) * rays.stride;
        double most = BASE + Math.max(steered, (double) count * tile);
        if (phases.length < most) {
            phases = new int[Check.arrayLength("the rays' phases", most)];
        }
        steering = atLeast(steering, 2 * steered);
        phasors = atLeast(phasors, 2.0 * count * tile);
        pairGains = atLeast(pairGains, 2.0 * PAIRS * rays.stride);
        sums = atLeast(sums, 2.0 * PAIRS * plan.paths() * WIDTH);
        block = atLeast(block, 2.0 * PAIRS * plan.paths() * tile);
    }

    private static float[] atLeast(float[] scratch, double floats) {
        return scratch.length < BASE + floats ? Lanes.scratch(floats) : scratch;
    }

    private void steer(SumPlan plan) {
        int antennas = plan.rx() + plan.tx();
        for (int antenna = 0; antenna < antennas; antenna++) {
            aim(antenna, antenna < plan.rx() ? 0 : 2 * rays.stride);
        }
        Phasors.compute(phases, steering, antennas * rays.stride);
    }

    /** An element's phase is the sum of its column's and its row's. */
    private void aim(int antenna, int from) {
        long[] directions = rays.directions;
        int stride = rays.stride;
        int to = BASE + antenna * stride;
        long across = rays.positions[2 * antenna];
        long up = rays.positions[2 * antenna + 1];
        if (across == 0) {
            Arrays.fill(phases, to, to + stride, 0);
        } else {
            for (int ray = 0; ray < stride; ray++) {
                phases[to + ray] = FactoredRays.steeringPhase(directions[from + ray], across);
            }
        }
        if (up != 0) {
            for (int ray = 0; ray < stride; ray++) {
                phases[to + ray] += FactoredRays.steeringPhase(directions[from + stride + ray], up);
            }
        }
    }

    /** Fills {@link #block}, and returns its number of rows. */
    private int sumBlock(SumPlan plan, int firstPair, int times, int vectors) {
        int pairs = Math.min(PAIRS, plan.pairs() - firstPair);
        int stride = rays.stride;
        for (int i = 0; i < pairs; i++) {
            int rx = (firstPair + i) / plan.tx();
            int tx = plan.rx() + (firstPair + i) % plan.tx();
            int coupling = rays.couplingOffsets[rx] + rays.couplingOffsets[tx];
            SumKernels.couple(rays.couplings, 2 * coupling * stride, stride, steering, rx, tx, pairGains, i);
        }
        int rows = pairs * plan.paths();
        int vectorFloats = 2 * WIDTH * rays.firstRay[plan.paths()];
        // The last vector may overrun into the next row, so the first is written after it.
        for (int vector = vectors - 1; vector >= 0; vector--) {
            SumKernels.sum(pairGains, phasors, BASE + vector * vectorFloats, rays.firstRay, plan.paths(), sums);
            Zip.zip2(block, BASE + 2 * WIDTH * vector, 2 * times, sums, BASE, WIDTH, 2 * WIDTH, rows);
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

package dev.rayfade.internal.sum;

import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.RayFactors;
import dev.rayfade.spi.SumPlan;
import dev.rayfade.spi.Turns;
import java.util.Arrays;

/**
 * One channel as the tuned back ends sum it: the factors of {@link RayFactors}, in single precision and fixed point. A
 * drop takes a few numbers a ray, however large its arrays are. The arrays are reused, and may be longer than needed.
 *
 * <p>Antennas are numbered through both ends, the receiver's first. Whatever belongs to rays lies in rows of {@link
 * #stride} values, of which those past the last ray mean nothing.
 */
public final class FactoredRays {
    /** Rows are whole vectors of any back end. */
    private static final int ROW_MULTIPLE = 16;

    // The upper half of a direction times a position is then a phase in units of 2⁻³² turn.
    private static final double DIRECTION_UNITS = 0x1p62;
    private static final double UNITS_PER_WAVELENGTH = 0x1p34;

    private final RayFactors exact = new RayFactors();

    public int stride;

    /** The number of each of the plan's paths' first ray, and then the number of rays. */
    public int[] firstRay = {};

    /** Each path's phase step from one subcarrier to the next, in units of 2⁻⁶⁴ turn. */
    public long[] delaySteps = {};

    /** {@code [antenna][across, up]}, for {@link #steeringPhase}. */
    public long[] positions = {};

    /** For each antenna. The sum of a pair's two values is the number of its coupling. */
    public int[] couplingOffsets = {};

    /** Each ray's phase at the plan's first time, in units of 2⁻⁶⁴ turn. */
    public long[] phases = {};

    /** Each ray's phase step from one time to the next, in the same units. */
    public long[] steps = {};

    /** {@code [rx, tx][across, up][ray]}, for {@link #steeringPhase}. */
    public long[] directions = {};

    /** {@code [coupling][re, im][ray]}. */
    public float[] couplings = {};

    /** How many of {@link #couplings} are in use. */
    public int couplingFloats;

    /** Returns what one part of an antenna's position adds to a ray's phase, in units of 2⁻³² turn. */
    public static int steeringPhase(long direction, long position) {
        return (int) Math.multiplyHigh(direction, position);
    }

    /** Takes the place of the channel before. */
    public void describe(Channel channel, SumPlan plan) {
        exact.horizonSeconds = Math.abs(plan.startTimeSeconds())
                + (Math.abs((double) plan.firstSample()) + plan.times()) / plan.rateHz();
        Channels.factor(channel, exact);
        reserve(plan);
        System.arraycopy(exact.firstRay, 0, firstRay, 0, exact.paths);
        Arrays.fill(firstRay, exact.paths, plan.paths() + 1, exact.rays);
        for (int path = 0; path < exact.paths; path++) {
            delaySteps[path] = Turns.fixed(-plan.spacingHz() * exact.delaysSeconds[path]);
        }
        place(exact.rx, 0, 0);
        place(exact.tx, plan.rx(), 2 * stride);
        shift(plan);
        if (exact.polar) {
            turn();
            narrow(exact.couplingRe, 0, 0);
            Arrays.fill(couplings, stride, 2 * stride, 0);
            return;
        }
        for (int coupling = 0; coupling < exact.couplings(); coupling++) {
            narrow(exact.couplingRe, coupling * exact.rays, 2 * coupling * stride);
            narrow(exact.couplingIm, coupling * exact.rays, (2 * coupling + 1) * stride);
        }
    }

    private void reserve(SumPlan plan) {
        if (delaySteps.length < plan.paths()) {
            firstRay = new int[plan.paths() + 1];
            delaySteps = new long[plan.paths()];
        }
        stride = (exact.rays + ROW_MULTIPLE - 1) / ROW_MULTIPLE * ROW_MULTIPLE;
        if (steps.length < stride) {
            Check.arrayLength("the rays' directions", 12.0 * stride);
            directions = new long[4 * stride];
            phases = new long[stride];
            steps = new long[stride];
        }
        couplingFloats = 2 * exact.couplings() * stride;
        if (couplings.length < couplingFloats) {
            couplings = new float[Check.arrayLength("the rays' gains", couplingFloats)];
        }
        int antennas = plan.rx() + plan.tx();
        if (couplingOffsets.length < antennas) {
            positions = new long[2 * antennas];
            couplingOffsets = new int[antennas];
        }
    }

    private void place(RayFactors.End end, int firstAntenna, int directionsAt) {
        Aperture array = end.aperture;
        for (int i = 0, antenna = firstAntenna; i < array.antennas(); i++, antenna++) {
            positions[2 * antenna] = (long) (array.acrossWavelengths[i] * UNITS_PER_WAVELENGTH);
            positions[2 * antenna + 1] = (long) (array.upWavelengths[i] * UNITS_PER_WAVELENGTH);
            couplingOffsets[antenna] = end.couplingOffset(i);
        }
        if (Aperture.displaced(array.acrossWavelengths)) {
            direct(end.across, directionsAt);
        }
        if (Aperture.displaced(array.upWavelengths)) {
            direct(end.up, directionsAt + stride);
        }
    }

    private void direct(double[] parts, int to) {
        for (int ray = 0; ray < exact.rays; ray++) {
            directions[to + ray] = (long) (parts[ray] * DIRECTION_UNITS);
        }
    }

    /** The usual case has a loop without branches, which the JIT can vectorise. */
    private void shift(SumPlan plan) {
        double[] dopplerHz = exact.dopplerHz;
        double rateHz = plan.rateHz();
        for (int ray = 0; ray < exact.rays; ray++) {
            Check.doppler(dopplerHz[ray]);
        }
        for (int ray = 0; ray < exact.rays; ray++) {
            steps[ray] = Turns.fixed(dopplerHz[ray] / rateHz);
        }
        if (plan.startTimeSeconds() == 0 && plan.firstSample() == 0) {
            Arrays.fill(phases, 0, exact.rays, 0);
            return;
        }
        for (int ray = 0; ray < exact.rays; ray++) {
            phases[ray] = Turns.fixed(dopplerHz[ray] * plan.startTimeSeconds()) + steps[ray] * plan.firstSample();
        }
    }

    private void turn() {
        for (int ray = 0; ray < exact.rays; ray++) {
            phases[ray] += Turns.fixed(exact.phaseDegrees[ray] * (1.0 / 360));
        }
    }

    private void narrow(double[] parts, int from, int to) {
        for (int ray = 0; ray < exact.rays; ray++) {
            couplings[to + ray] = (float) Check.rayGain(parts[from + ray]);
        }
    }
}

package dev.rayfade.internal.sum;

import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.RaySink;
import dev.rayfade.spi.SumPlan;
import dev.rayfade.spi.Turns;
import java.util.Arrays;

/**
 * One channel as the tuned back ends sum it: the factors of {@link RaySink}, in single precision and fixed point. A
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
        if (delaySteps.length < plan.paths()) {
            firstRay = new int[plan.paths() + 1];
            delaySteps = new long[plan.paths()];
        }
        Filler filler = new Filler(plan);
        Channels.walk(channel, filler);
        Arrays.fill(firstRay, filler.path, plan.paths() + 1, filler.ray);
    }

    private void place(Aperture array, int firstAntenna, int couplingsPerKind) {
        for (int i = 0, antenna = firstAntenna; i < array.antennas(); i++, antenna++) {
            positions[2 * antenna] = (long) (array.acrossWavelengths[i] * UNITS_PER_WAVELENGTH);
            positions[2 * antenna + 1] = (long) (array.upWavelengths[i] * UNITS_PER_WAVELENGTH);
            couplingOffsets[antenna] = array.kind[i] * couplingsPerKind;
        }
    }

    private final class Filler implements RaySink {
        private final SumPlan plan;
        private int path;
        private int ray;

        Filler(SumPlan plan) {
            this.plan = plan;
        }

        @Override
        public void begin(Aperture rx, Aperture tx, int rays) {
            stride = (rays + ROW_MULTIPLE - 1) / ROW_MULTIPLE * ROW_MULTIPLE;
            if (steps.length < stride) {
                Check.arrayLength("the rays' directions", 12.0 * stride);
                directions = new long[4 * stride];
                phases = new long[stride];
                steps = new long[stride];
            }
            couplingFloats = 2 * rx.kinds * tx.kinds * stride;
            if (couplings.length < couplingFloats) {
                couplings = new float[Check.arrayLength("the rays' gains", couplingFloats)];
            }
            int antennas = rx.antennas() + tx.antennas();
            if (couplingOffsets.length < antennas) {
                positions = new long[2 * antennas];
                couplingOffsets = new int[antennas];
            }
            place(rx, 0, tx.kinds);
            place(tx, rx.antennas(), 1);
        }

        @Override
        public void path(double delaySeconds) {
            delaySteps[path] = Turns.fixed(-plan.spacingHz() * delaySeconds);
            firstRay[path++] = ray;
        }

        @Override
        public void ray(double dopplerHz, double[] direction, double[] coupling) {
            long step = Turns.fixed(Check.doppler(dopplerHz) / plan.rateHz());
            steps[ray] = step;
            long start = plan.startTimeSeconds() == 0 ? 0 : Turns.fixed(dopplerHz * plan.startTimeSeconds());
            phases[ray] = start + step * plan.firstSample();
            for (int part = 0; part < 4; part++) {
                directions[part * stride + ray] = (long) (direction[part] * DIRECTION_UNITS);
            }
            // Most rays have one coupling, for which setting up a loop would cost more than the work.
            couple(coupling, 0);
            for (int part = 2; part < coupling.length; part += 2) {
                couple(coupling, part);
            }
            ray++;
        }

        private void couple(double[] coupling, int part) {
            couplings[part * stride + ray] = (float) Check.rayGain(coupling[part]);
            couplings[(part + 1) * stride + ray] = (float) Check.rayGain(coupling[part + 1]);
        }
    }
}

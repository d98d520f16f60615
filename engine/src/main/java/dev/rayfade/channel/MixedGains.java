package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.RayFactors;
import java.util.Arrays;

/** The rays of a Kronecker channel, as {@link Mixing} describes them. The direct ray is steered as usual. */
final class MixedGains implements RayGains {
    private final Drop drop;
    private final PlanarGains direct;
    private final double[] bsRoot;
    private final double[] msRoot;
    private final int bsAntennas;
    private final int msAntennas;
    private final int processes;
    private final Aperture bs;
    private final Aperture ms;

    private final double meanGain;

    /** One row of W · bsᵀ, for the current ray's entries of W. */
    private final double[] half;

    private final double[] phasor = new double[2];

    MixedGains(Drop drop, Mixing mixing) {
        this.drop = drop;
        direct = new PlanarGains(drop);
        bsRoot = mixing.bs().stream().mapToDouble(Double::doubleValue).toArray();
        msRoot = mixing.ms().stream().mapToDouble(Double::doubleValue).toArray();
        bsAntennas = drop.bs().antennas();
        msAntennas = drop.ms().antennas();
        bs = Aperture.unsteered(bsAntennas);
        ms = Aperture.unsteered(msAntennas);
        processes = Mixing.processes(bsAntennas * msAntennas);
        meanGain = energy(bsRoot) * energy(msRoot) / (bsAntennas * msAntennas);
        half = new double[2 * bsAntennas];
    }

    @Override
    public Aperture bs() {
        return bs;
    }

    @Override
    public Aperture ms() {
        return ms;
    }

    @Override
    public void fill(RayGroup group, double gain, RayFactors out) {
        if (group.direct()) {
            fillDirect(group, gain, out);
            return;
        }
        double[] gains = new double[2 * bsAntennas * msAntennas];
        for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
            mix(index, group.rays().phaseDegrees[index], gain * group.power(index), gains);
            out.setCouplings(ray, gains, 0);
            Phasor.ofDegrees(group.rays().aoaDegrees[index] - drop.directionDegrees(), phasor, 0);
            out.dopplerHz[ray] = drop.maxDopplerHz() * phasor[0];
        }
    }

    private void fillDirect(RayGroup group, double gain, RayFactors out) {
        RayFactors steered = new RayFactors();
        steered.begin(direct.ms(), direct.bs(), 1, 1);
        direct.fill(new RayGroup(group.path(), 0, true, group.rays(), 0, group.powerPerWeight(), null), gain, steered);
        out.setCouplings(group.first(), new Steering(steered).gains(0), 0);
        out.dopplerHz[group.first()] = steered.dopplerHz[0];
    }

    private void mix(int index, double phaseDegrees, double power, double[] gain) {
        Arrays.fill(gain, 0);
        // Each sum has only its share of the path's rays, but must have all of its power.
        double amplitude = Math.sqrt(processes * power);
        long phaseBits = Draws.mix(Double.doubleToLongBits(phaseDegrees));
        for (int entry = index % processes; entry < bsAntennas * msAntennas; ) {
            int row = entry / bsAntennas;
            Arrays.fill(half, 0);
            for (; entry < (row + 1) * bsAntennas; entry += processes) {
                Phasor.ofTurns(
                        entry < processes ? phaseDegrees / 360 : Draws.mix(phaseBits + entry) * 0x1p-64, phasor, 0);
                int column = entry - row * bsAntennas;
                for (int s = 0; s < bsAntennas; s++) {
                    multiplyAdd(amplitude * phasor[0], amplitude * phasor[1], bsRoot, s * bsAntennas + column, half, s);
                }
            }
            for (int u = 0; u < msAntennas; u++) {
                int at = 2 * (u * msAntennas + row);
                for (int s = 0; (msRoot[at] != 0 || msRoot[at + 1] != 0) && s < bsAntennas; s++) {
                    multiplyAdd(msRoot[at], msRoot[at + 1], half, s, gain, u * bsAntennas + s);
                }
            }
        }
    }

    @Override
    public double plusPower(double before, RayGroup group) {
        if (group.direct()) {
            return direct.plusPower(before, group);
        }
        double sum = before;
        for (int index = 0; index < group.size(); index++) {
            // The mean over the path's rays, which is all that counts.
            sum += group.power(index) * meanGain;
        }
        return sum;
    }

    private static double energy(double[] root) {
        double sum = 0;
        for (double part : root) {
            sum += part * part;
        }
        return sum;
    }

    private static void multiplyAdd(double re, double im, double[] from, int fromIndex, double[] to, int toIndex) {
        to[2 * toIndex] += re * from[2 * fromIndex] - im * from[2 * fromIndex + 1];
        to[2 * toIndex + 1] += re * from[2 * fromIndex + 1] + im * from[2 * fromIndex];
    }
}

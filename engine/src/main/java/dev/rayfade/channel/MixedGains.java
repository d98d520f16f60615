package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Draws;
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
    public double fill(int path, int index, SubPath ray, double power, double[] directions, double[] gain) {
        if (index < 0) {
            double[] coupling = new double[2 * direct.ms().kinds * direct.bs().kinds];
            double cosine = direct.fill(path, index, ray, power, directions, coupling);
            new Steering(direct.ms(), direct.bs()).expand(directions, coupling, gain);
            return cosine;
        }
        Arrays.fill(gain, 0);
        // Each sum has only its share of the path's rays, but must have all of its power.
        double amplitude = Math.sqrt(processes * power);
        long phaseBits = Draws.mix(Double.doubleToLongBits(ray.phaseDegrees()));
        for (int entry = index % processes; entry < bsAntennas * msAntennas; ) {
            int row = entry / bsAntennas;
            Arrays.fill(half, 0);
            for (; entry < (row + 1) * bsAntennas; entry += processes) {
                Phasor.ofTurns(
                        entry < processes ? ray.phaseDegrees() / 360 : Draws.mix(phaseBits + entry) * 0x1p-64,
                        phasor,
                        0);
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
        Phasor.ofDegrees(ray.aoaDegrees() - drop.directionDegrees(), phasor, 0);
        return phasor[0];
    }

    @Override
    public double meanGain(int path, int index, SubPath ray) {
        // For a scattered ray this is the mean over the path's rays, which is all that counts.
        return index < 0 ? direct.meanGain(path, index, ray) : meanGain;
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

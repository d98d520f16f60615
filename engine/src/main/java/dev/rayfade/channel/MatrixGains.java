package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.RayFactors;

/** The rays of a drop with a {@link Drop#matrix}, which takes the place of the arrays' steering. */
final class MatrixGains implements RayGains {
    private final Drop drop;
    private final double[] matrix;
    private final double[] phasor = new double[2];

    MatrixGains(Drop drop, double[] matrix) {
        this.drop = drop;
        this.matrix = matrix;
    }

    @Override
    public Aperture bs() {
        return Aperture.unsteered(drop.bs().antennas());
    }

    @Override
    public Aperture ms() {
        return Aperture.unsteered(drop.ms().antennas());
    }

    @Override
    public void fill(RayGroup group, double gain, RayFactors out) {
        for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
            double amplitude = Math.sqrt(gain * group.power(index));
            Phasor.ofDegrees(group.rays().phaseDegrees[index], phasor, 0);
            for (int at = 0, to = ray; at < matrix.length; at += 2, to += out.rays) {
                out.couplingRe[to] = amplitude * (phasor[0] * matrix[at] - phasor[1] * matrix[at + 1]);
                out.couplingIm[to] = amplitude * (phasor[0] * matrix[at + 1] + phasor[1] * matrix[at]);
            }
            Phasor.ofDegrees(group.rays().aoaDegrees[index] - drop.directionDegrees(), phasor, 0);
            out.dopplerHz[ray] = drop.maxDopplerHz() * phasor[0];
        }
    }

    @Override
    public double plusPower(double before, RayGroup group) {
        double energy = 0;
        for (double part : matrix) {
            energy += part * part;
        }
        return before + group.powerPerWeight() * group.rays().totalWeight * 2 * energy / matrix.length;
    }
}

package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.RayFactors;

/** Multiplies out rays' factors, to a gain for every antenna pair. */
final class Steering {
    private final RayFactors factors;
    private final double[] atRx;
    private final double[] atTx;
    private final double[] gains;

    Steering(RayFactors factors) {
        this.factors = factors;
        atRx = new double[2 * factors.rx.aperture.antennas()];
        atTx = new double[2 * factors.tx.aperture.antennas()];
        gains = new double[atRx.length * atTx.length / 2];
    }

    /**
     * Returns {@code [rx][tx][re, im]}, in an array that is reused. Both ends are treated alike, so the uplink has the
     * downlink's bits.
     */
    double[] gains(int ray) {
        aim(factors.rx, ray, atRx);
        aim(factors.tx, ray, atTx);
        for (int u = 0, at = 0; 2 * u < atRx.length; u++) {
            for (int s = 0; 2 * s < atTx.length; s++, at += 2) {
                double re = atRx[2 * u] * atTx[2 * s] - atRx[2 * u + 1] * atTx[2 * s + 1];
                double im = atRx[2 * u] * atTx[2 * s + 1] + atRx[2 * u + 1] * atTx[2 * s];
                int from = (factors.rx.couplingOffset(u) + factors.tx.couplingOffset(s)) * factors.rays + ray;
                gains[at] = re * factors.couplingRe[from] - im * factors.couplingIm[from];
                gains[at + 1] = re * factors.couplingIm[from] + im * factors.couplingRe[from];
            }
        }
        return gains;
    }

    private static void aim(RayFactors.End end, int ray, double[] phasors) {
        Aperture array = end.aperture;
        for (int i = 0; i < array.antennas(); i++) {
            double turns = end.across[ray] * array.acrossWavelengths[i] + end.up[ray] * array.upWavelengths[i];
            if (turns == 0) {
                phasors[2 * i] = 1;
                phasors[2 * i + 1] = 0;
            } else {
                Phasor.ofTurns(turns, phasors, 2 * i);
            }
        }
    }
}

package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.RaySink;

/** Multiplies out the factors that a {@link RaySink} is given, to a gain for every antenna pair. It is reused. */
final class Steering {
    private final Aperture rx;
    private final Aperture tx;
    private final double[] atRx;
    private final double[] atTx;

    Steering(Aperture rx, Aperture tx) {
        this.rx = rx;
        this.tx = tx;
        atRx = new double[2 * rx.antennas()];
        atTx = new double[2 * tx.antennas()];
    }

    /** Writes {@code [rx][tx][re, im]}. Both ends are treated alike, so the uplink has the downlink's bits. */
    void expand(double[] directions, double[] coupling, double[] gain) {
        aim(rx, directions[0], directions[1], atRx);
        aim(tx, directions[2], directions[3], atTx);
        for (int u = 0, at = 0; u < rx.antennas(); u++) {
            for (int s = 0; s < tx.antennas(); s++, at += 2) {
                double re = atRx[2 * u] * atTx[2 * s] - atRx[2 * u + 1] * atTx[2 * s + 1];
                double im = atRx[2 * u] * atTx[2 * s + 1] + atRx[2 * u + 1] * atTx[2 * s];
                int kinds = 2 * (rx.kind[u] * tx.kinds + tx.kind[s]);
                gain[at] = re * coupling[kinds] - im * coupling[kinds + 1];
                gain[at + 1] = re * coupling[kinds + 1] + im * coupling[kinds];
            }
        }
    }

    private static void aim(Aperture array, double across, double up, double[] phasors) {
        for (int i = 0; i < array.antennas(); i++) {
            double turns = across * array.acrossWavelengths[i] + up * array.upWavelengths[i];
            if (turns == 0) {
                phasors[2 * i] = 1;
                phasors[2 * i + 1] = 0;
            } else {
                Phasor.ofTurns(turns, phasors, 2 * i);
            }
        }
    }
}

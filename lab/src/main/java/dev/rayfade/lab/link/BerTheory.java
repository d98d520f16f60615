package dev.rayfade.lab.link;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/** The exact bit error rate of Gray-coded square QAM, without fading or over independent Rayleigh branches. */
public final class BerTheory {
    private final Qam qam;

    /** The branches under maximum-ratio combining; 0 for no fading. */
    private final int branches;

    /** A branch's mean Eb/N0 over the link's. */
    private final double gain;

    private BerTheory(Qam qam, int branches, double gain) {
        this.qam = qam;
        this.branches = branches;
        this.gain = gain;
    }

    /** Returns what every scheme gives on {@link BerExperiment#awgn}, if that channel's columns are orthogonal. */
    public static Optional<BerTheory> awgn(Qam qam, int tx, int rx) {
        checkAntennas(tx, rx);
        return rx >= tx ? Optional.of(new BerTheory(qam, 0, rx)) : Optional.empty();
    }

    /** Returns what a scheme gives if all antenna pairs fade independently, where that has a closed form. */
    public static Optional<BerTheory> rayleigh(Scheme scheme, Qam qam, int tx, int rx) {
        checkAntennas(tx, rx);
        int branches = switch (scheme) {
            case ZF, MRC -> rx - tx + 1;
            case MMSE -> tx == 1 ? rx : 0;
            case SVD -> Math.min(tx, rx) == 1 ? tx * rx : 0;
            case ALAMOUTI -> 2 * rx;
            default -> 0;
        };
        return branches > 0
                ? Optional.of(new BerTheory(qam, branches, scheme == Scheme.ALAMOUTI ? 0.5 : 1))
                : Optional.empty();
    }

    /** Returns a description for people. */
    @Override
    public String toString() {
        String channel = branches == 0 ? "AWGN" : branches == 1 ? "Rayleigh" : branches + " i.i.d. Rayleigh";
        return channel + (gain == 1 ? "" : String.format(Locale.ROOT, ", %+.1f dB", 10 * Math.log10(gain)));
    }

    /** Returns the bit error rate at an Eb/N0 in dB. */
    public double ber(double ebn0Db) {
        // Sums, over every level sent and every boundary that noise can cross, the bit errors that the crossing adds.
        double snr = gain * Math.pow(10, ebn0Db / 10) * qam.bitsPerSymbol() * 1.5 / (qam.points() - 1);
        double sum = 0;
        for (int steps = 1; steps < qam.levels(); steps++) {
            int added = 0;
            for (int sent = 0; sent + steps < qam.levels(); sent++) {
                added += Qam.bitErrors(sent, sent + steps) - Qam.bitErrors(sent, sent + steps - 1);
            }
            sum += added * crossing(snr * (2 * steps - 1) * (2 * steps - 1));
        }
        // Crossings in the other direction double the sum, and a level holds half a symbol's bits.
        return 4 * sum / (qam.levels() * qam.bitsPerSymbol());
    }

    private static void checkAntennas(int tx, int rx) {
        Check.range("the number of transmit antennas", tx, 1, Limits.MAX_ANTENNAS);
        Check.range("the number of receive antennas", rx, 1, Limits.MAX_ANTENNAS);
    }

    /** Returns the mean of Q(√(2 snr)) over the fading. */
    private double crossing(double snr) {
        if (branches == 0) {
            return Erf.erfc(Math.sqrt(snr)) / 2;
        }
        double oneBranch = 0.5 / (1 + snr) / (1 + Math.sqrt(1 / (1 + 1 / snr)));
        return Beta.regularizedBeta(oneBranch, branches, branches);
    }
}

package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Check;
import java.util.Arrays;

/**
 * The settings that tapped and clustered delay lines share: their profile, its scaling, and the motion.
 *
 * <p>Each setter changes this model and returns it; drawing drops changes nothing, so many threads may draw at once.
 *
 * @param <M> the model's own type
 */
public abstract sealed class ProfileModel<M extends ProfileModel<M>> implements ChannelModel
        permits TdlModel, CdlModel {
    /** The standard's "nominal" delay spread. */
    private static final double DEFAULT_SPREAD_SECONDS = 100e-9;

    /** The fading taps' delays: in seconds, or in units of the delay spread if {@link #scalable}. */
    private final double[] delays;

    private final boolean scalable;
    private final double tableKLinear;

    /** The fading taps' powers, which sum to 1. */
    final double[] powers;

    double kLinear;
    private double delaySpreadSeconds = DEFAULT_SPREAD_SECONDS;
    private double carrierHz = 1.9e9;
    private double speedKmh = 3;
    private double dopplerHz = Double.NaN;

    /** Takes a table's rows, of which the first may be the direct ray. */
    ProfileModel(double[] rowDelays, double[] rowPowersDb, boolean direct, boolean scalable) {
        if (rowPowersDb.length != rowDelays.length) {
            throw new BadInputException("there are " + rowDelays.length + " delays but " + rowPowersDb.length
                    + " powers; give one for each path");
        }
        int first = direct ? 1 : 0;
        Check.range("the number of paths", rowDelays.length - first, 1, Limits.MAX_PATHS);
        this.scalable = scalable;
        delays = Arrays.copyOfRange(rowDelays, first, rowDelays.length);
        powers = new double[delays.length];
        double total = 0;
        for (int tap = 0; tap < powers.length; tap++) {
            Check.range("a path's delay in seconds", scalable ? 0 : delays[tap], 0, Limits.MAX_DELAY_SECONDS);
            powers[tap] = Decibels.toLinear(Check.decibels("a path's power in dB", rowPowersDb[first + tap]));
            total += powers[tap];
        }
        for (int tap = 0; tap < powers.length; tap++) {
            powers[tap] /= total;
        }
        tableKLinear = direct ? Decibels.toLinear(rowPowersDb[0]) / total : 0;
        kLinear = tableKLinear;
    }

    abstract M self();

    /** Scales a profile of TR 38.901 to this RMS delay spread. The default is 100 ns. */
    public M delaySpreadSeconds(double seconds) {
        if (!scalable) {
            throw new BadInputException(
                    "this profile's delays are fixed; only tdl-a to tdl-e and the cdl models scale");
        }
        delaySpreadSeconds = Check.range("the delay spread in seconds", seconds, 0, 1e-3);
        return self();
    }

    /** Sets the direct ray's power over that of all fading taps. A scalable profile keeps its delay spread. */
    public M kFactorDb(double db) {
        kLinear = Decibels.toLinear(Check.range("the K factor in dB", db, -100, 60));
        return self();
    }

    /** Sets the carrier. The default is 1.9 GHz. */
    public M carrierHz(double hz) {
        carrierHz = Check.positive("the carrier in Hz", hz, Limits.MAX_FREQUENCY_HZ);
        return self();
    }

    /** Sets the speed, in place of a Doppler shift. The default is 3 km/h. */
    public M speedKmh(double kmh) {
        speedKmh = Check.range("the speed in km/h", kmh, 0, Limits.MAX_SPEED_KMH);
        dopplerHz = Double.NaN;
        return self();
    }

    /** Sets the largest Doppler shift, in place of a speed. */
    public M dopplerHz(double hz) {
        dopplerHz = Check.range("the Doppler shift in Hz", hz, 0, Limits.MAX_DOPPLER_HZ);
        return self();
    }

    final Drop.Builder builder() {
        return Drop.builder()
                .carrierHz(carrierHz)
                .speedMps(Double.isNaN(dopplerHz) ? speedKmh / 3.6 : dopplerHz * Drop.LIGHT_SPEED_MPS / carrierHz);
    }

    /** Follows TR 38.901 clauses 7.7.3 and 7.7.6. */
    final double[] delaysSeconds() {
        double scale = !scalable ? 1 : kLinear == tableKLinear ? delaySpreadSeconds : delaySpreadSeconds / spread();
        return Arrays.stream(delays).map(delay -> delay * scale).toArray();
    }

    /** Returns the RMS of the table's delays with the direct ray, which comes at delay 0. */
    private double spread() {
        double mean = 0;
        double square = 0;
        for (int tap = 0; tap < delays.length; tap++) {
            mean += powers[tap] / (1 + kLinear) * delays[tap];
            square += powers[tap] / (1 + kLinear) * delays[tap] * delays[tap];
        }
        return Math.sqrt(square - mean * mean);
    }
}

package dev.rayfade.model;

import dev.rayfade.BadInputException;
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
    private final Travel travel = new Travel();

    /** Takes a table's rows, of which the first may be the direct ray. */
    ProfileModel(double[] rowDelays, double[] rowPowersDb, boolean direct, boolean scalable) {
        Powers.check(rowDelays, rowPowersDb);
        int first = direct ? 1 : 0;
        this.scalable = scalable;
        delays = Arrays.copyOfRange(rowDelays, first, rowDelays.length);
        if (!scalable) {
            Arrays.stream(delays).forEach(Check::pathDelay);
        }
        powers = Arrays.stream(rowPowersDb, first, rowPowersDb.length)
                .map(Decibels::toLinear)
                .toArray();
        double total = Powers.normalise(powers);
        tableKLinear = direct ? Decibels.toLinear(rowPowersDb[0]) / total : 0;
        kLinear = tableKLinear;
    }

    abstract M self();

    /** Scales a profile of TR 38.901 to this RMS delay spread, from 0 to 1 ms. The default is 100 ns. */
    public M delaySpreadSeconds(double seconds) {
        if (!scalable) {
            throw new BadInputException(
                    "this profile's delays are fixed; only tdl-a to tdl-e and the cdl models scale");
        }
        delaySpreadSeconds = Check.range("the delay spread in seconds", seconds, 0, 1e-3);
        return self();
    }

    /**
     * Sets the direct ray's power over that of all fading taps, from −100 to 60 dB. The default is the table's. A
     * scalable profile keeps its delay spread.
     */
    public M kFactorDb(double db) {
        kLinear = Decibels.toLinear(Check.range("the K factor in dB", db, -100, 60));
        return self();
    }

    /** Sets the carrier, above 0. The default is 1.9 GHz. */
    public M carrierHz(double hz) {
        travel.carrierHz(hz);
        return self();
    }

    /** Sets the speed, from 0 to 100,000 km/h, in place of a Doppler shift. The default is 3 km/h. */
    public M speedKmh(double kmh) {
        travel.speedKmh(kmh);
        return self();
    }

    /** Sets the largest Doppler shift, from 0 to 10 MHz, in place of a speed. */
    public M dopplerHz(double hz) {
        travel.dopplerHz(hz);
        return self();
    }

    final Drop.Builder builder() {
        return travel.builder();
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

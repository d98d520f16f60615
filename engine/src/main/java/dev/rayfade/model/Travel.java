package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Check;

/** The carrier and the mobile's speed, which every model has. */
final class Travel {
    private double carrierHz = 1.9e9;
    private double speedKmh = 3;

    /** Where it is not NaN, it decides the speed. */
    private double dopplerHz = Double.NaN;

    double carrierHz() {
        return carrierHz;
    }

    void carrierHz(double hz) {
        carrierHz = Check.carrier(hz);
    }

    void speedKmh(double kmh) {
        speedKmh = Check.range("the speed in km/h", kmh, 0, Limits.MAX_SPEED_KMH);
        dopplerHz = Double.NaN;
    }

    void dopplerHz(double hz) {
        dopplerHz = Check.range("the Doppler shift in Hz", hz, 0, Limits.MAX_DOPPLER_HZ);
    }

    /** Starts a drop with this carrier and speed. */
    Drop.Builder builder() {
        double mps = Double.isNaN(dopplerHz) ? speedKmh / 3.6 : dopplerHz * Drop.LIGHT_SPEED_MPS / carrierHz;
        if (mps > Limits.MAX_SPEED_KMH / 3.6) {
            throw new BadInputException("a Doppler shift of " + Check.text(dopplerHz) + " Hz at a carrier of "
                    + Check.text(carrierHz) + " Hz means more than " + Check.text(Limits.MAX_SPEED_KMH)
                    + " km/h; check the units of both");
        }
        return Drop.builder().carrierHz(carrierHz).speedMps(mps);
    }
}

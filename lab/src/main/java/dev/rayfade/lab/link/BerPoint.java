package dev.rayfade.lab.link;

/** A measured bit error rate, with a 95% confidence interval that treats frames, not bits, as independent. */
public final class BerPoint {
    private final double ebn0Db;
    private final long bits;
    private final long errors;
    private final double ciLow;
    private final double ciHigh;

    BerPoint(double ebn0Db, long bits, long errors, double ciLow, double ciHigh) {
        this.ebn0Db = ebn0Db;
        this.bits = bits;
        this.errors = errors;
        this.ciLow = ciLow;
        this.ciHigh = ciHigh;
    }

    /** Returns the energy of a bit over the noise density, in dB; infinite for no noise. */
    public double ebn0Db() {
        return ebn0Db;
    }

    /** Returns the number of bits sent. */
    public long bits() {
        return bits;
    }

    /** Returns the number of bits received wrongly. */
    public long errors() {
        return errors;
    }

    /** Returns the errors over the bits. */
    public double ber() {
        return (double) errors / bits;
    }

    /** Returns the interval's lower end. */
    public double ciLow() {
        return ciLow;
    }

    /** Returns the interval's upper end. */
    public double ciHigh() {
        return ciHigh;
    }

    @Override
    public String toString() {
        return errors + " of " + bits + " bits wrong at " + ebn0Db + " dB";
    }
}

package dev.rayfade.lab.link;

/**
 * A measured bit error rate, with a 95% confidence interval that treats frames, not bits, as independent.
 *
 * @param ebn0Db the energy of a bit over the noise density; infinite for no noise
 * @param bits the bits sent
 * @param errors the bits received wrongly
 * @param low the interval's lower end
 * @param high the interval's upper end
 */
public record BerPoint(double ebn0Db, long bits, long errors, double low, double high) {
    public double ber() {
        return (double) errors / bits;
    }
}

package dev.rayfade.model;

/** Power ratios in dB, with the same bits on every JDK and processor. */
final class Decibels {
    private static final double NEPERS_PER_DB = StrictMath.log(10) / 10;

    private Decibels() {}

    static double of(double linear) {
        return 10 * StrictMath.log10(linear);
    }

    static double toLinear(double db) {
        return StrictMath.exp(db * NEPERS_PER_DB);
    }
}

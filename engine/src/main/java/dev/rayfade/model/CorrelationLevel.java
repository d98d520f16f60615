package dev.rayfade.model;

import dev.rayfade.internal.Names;

/** The downlink MIMO correlations of TS 36.101 and TS 38.101-4, annex B, for co-polarised linear arrays. */
public enum CorrelationLevel {
    /** No correlation. */
    LOW,
    /** 0.3 between the base station's outermost antennas, and 0.9 between the mobile's. */
    MEDIUM,
    /** 0.3 at the base station, and 0.3874 at the mobile. */
    MEDIUM_A,
    /** 0.9 at both ends. */
    HIGH;

    /** Returns the matrix at the base station, for 1 to 256 antennas. */
    public CorrelationMatrix bs(int antennas) {
        return matrix(antennas, "alpha_bs");
    }

    /** Returns the matrix at the mobile, for 1 to 256 antennas. */
    public CorrelationMatrix ms(int antennas) {
        return matrix(antennas, "beta_ue");
    }

    private CorrelationMatrix matrix(int antennas, String column) {
        double ends = Table.named("mimo-correlation").number(Names.of(this), column);
        return CorrelationMatrix.ofLags(antennas, lag ->
                new double[] {StrictMath.pow(ends, (double) lag * lag / ((antennas - 1.0) * (antennas - 1))), 0});
    }
}

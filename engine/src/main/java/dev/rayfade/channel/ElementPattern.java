package dev.rayfade.channel;

/** The antenna element patterns of TR 25.996 clause 4.5, each 0 dB at boresight. */
public enum ElementPattern {
    /** The same gain in all directions. */
    OMNI(360, 0),
    /** For three sectors: a 3 dB beamwidth of 70°, and a floor at −20 dB. */
    SECTOR3(70, 20),
    /** For six sectors: a 3 dB beamwidth of 35°, and a floor at −23 dB. */
    SECTOR6(35, 23);

    private static final double NEPERS_PER_DB = StrictMath.log(10) / 10;

    private final double beamwidthDegrees;
    private final double floorDb;

    ElementPattern(double beamwidthDegrees, double floorDb) {
        this.beamwidthDegrees = beamwidthDegrees;
        this.floorDb = floorDb;
    }

    /** Returns the gain in dB, never above 0, at an angle from boresight. */
    public double gainDb(double angleDegrees) {
        if (this == OMNI) {
            return 0;
        }
        double ratio = (angleDegrees - 360 * Math.rint(angleDegrees / 360)) / beamwidthDegrees;
        return -Math.min(12 * ratio * ratio, floorDb);
    }

    /** Returns the linear power gain at an angle from boresight. */
    public double gain(double angleDegrees) {
        return this == OMNI ? 1 : StrictMath.exp(gainDb(angleDegrees) * NEPERS_PER_DB);
    }
}

package dev.rayfade.spi;

/**
 * Phase as a 64-bit fraction of a turn. A step times a sample index wraps exactly, so a day into a run is as accurate
 * as its start, and a device needs no double precision.
 */
public final class Turns {
    private Turns() {}

    /** Returns the fractional part of {@code turns}, in units of 2⁻⁶⁴ turn. */
    public static long fixed(double turns) {
        // Halved and doubled, because +0.5 turn does not fit a long.
        return (long) ((turns - Math.rint(turns)) * 0x1p63) << 1;
    }

    /** Returns a phase in radians, from −π to π. */
    public static double radians(long fixed) {
        return fixed * (0x1p-63 * Math.PI);
    }
}

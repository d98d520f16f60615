package dev.rayfade.internal;

import java.util.Arrays;

/**
 * An array as a ray meets it: where each element lies, and of which kind it is. Elements of one kind respond alike but
 * for the phase that their place gives them. Nobody changes the arrays.
 */
public final class Aperture {
    public final double[] acrossWavelengths;
    public final double[] upWavelengths;

    /** Each element's kind, from 0 to {@link #kinds} − 1. */
    public final int[] kind;

    public final int kinds;

    public Aperture(double[] acrossWavelengths, double[] upWavelengths, int[] kind, int kinds) {
        this.acrossWavelengths = acrossWavelengths;
        this.upWavelengths = upWavelengths;
        this.kind = kind;
        this.kinds = kinds;
    }

    /** Returns elements at one place and each of its own kind, between which a ray may have any gains. */
    public static Aperture unsteered(int antennas) {
        int[] kind = new int[antennas];
        Arrays.setAll(kind, antenna -> antenna);
        double[] origin = new double[antennas];
        return new Aperture(origin, origin, kind, antennas);
    }

    /** Returns whether any of these places is off the origin, so that the rays' directions along them matter. */
    public static boolean displaced(double[] wavelengths) {
        for (double place : wavelengths) {
            if (place != 0) {
                return true;
            }
        }
        return false;
    }

    public int antennas() {
        return kind.length;
    }
}

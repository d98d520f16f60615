package dev.rayfade.internal;

/** A drifting drop's path gains anywhere along the mobile's way, without shadowing. It allocates nothing. */
public interface PathGains {
    /**
     * Writes the gains once the mobile has travelled so far, and returns the summed power of all rays and pairs.
     *
     * @param gains {@code [path][rx][tx][re, im]}
     */
    double fill(double travelMetres, double[] gains);
}

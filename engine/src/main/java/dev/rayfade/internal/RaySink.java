package dev.rayfade.internal;

/**
 * Takes a channel ray by ray, each as the factors of its gains. Between elements u and s, at places p and in
 * directions d that have a part across and a part up, a ray's gain is
 *
 * <pre>coupling[kind of u][kind of s] · exp(j 2π p_u · d_rx) · exp(j 2π p_s · d_tx)</pre>
 */
public interface RaySink {
    /** Comes first, with the number of rays over all paths. */
    void begin(Aperture rx, Aperture tx, int rays);

    /** Begins a path. */
    void path(double delaySeconds);

    /**
     * Adds a ray to the latest path. The caller reuses the arrays.
     *
     * @param directions the parts of its unit vectors, as {@code [rx, tx][across, up]}
     * @param coupling its amplitude gain at time 0 as {@code [rx kind][tx kind][re, im]}
     */
    void ray(double dopplerHz, double[] directions, double[] coupling);
}

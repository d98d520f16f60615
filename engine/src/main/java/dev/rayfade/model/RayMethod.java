package dev.rayfade.model;

/** How rays stand in for a Laplacian angle spectrum. */
public enum RayMethod {
    /** Equal powers at uneven angles, as in TR 25.996 table 5.2. */
    EQUAL_POWER,
    /** Nearly even angles over ±4 spreads, with Laplacian powers (Sarathy, MSc thesis, Rutgers, 2013). */
    SAMPLED_LAPLACIAN
}

package dev.rayfade.model;

/** What SCME can change within a drop as the mobile moves. */
public enum Drifting {
    /** Arrival angles, and with them the Doppler shifts. */
    ANGLES,
    /** Path delays. */
    DELAYS,
    /** Shadowing. It then counts in the drop's gain. */
    SHADOWING
}

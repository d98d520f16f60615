package dev.rayfade.model;

/** Whether a scenario's links have a direct ray. */
public enum Sight {
    /** No link has one. */
    NEVER,
    /** With a probability that falls with distance, drawn for each link. */
    RANDOM,
    /** Every link has one, at any distance. */
    ALWAYS
}

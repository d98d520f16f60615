package dev.rayfade.model;

/** Whether a scenario's links have a direct ray. */
public enum Sight {
    NEVER,
    /** With a probability that falls with distance, drawn for each link. */
    RANDOM,
    ALWAYS
}

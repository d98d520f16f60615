package dev.rayfade.model;

/** A version of TR 38.901. They differ in some urban spreads, in one glass loss and in how CDL angles are scaled. */
public enum NrRelease {
    /** V16.1.0, which most implementations follow. */
    V16,
    /** V19.4.0. */
    V19
}

package dev.rayfade.model;

/** The four angles of a ray in three dimensions. */
public enum CdlAngle {
    /** The azimuth at the base station. */
    AOD,
    /** The azimuth at the mobile. */
    AOA,
    /** The zenith angle at the base station. */
    ZOD,
    /** The zenith angle at the mobile. */
    ZOA
}

package dev.rayfade.model;

/** How a path's power is spread over azimuth at one end. */
public enum AngleSpectrum {
    /** Laplacian about the path's mean angle, with the angle spread as its RMS. */
    LAPLACIAN,
    /** Uniform over 360°, whatever the mean angle and the spread. */
    UNIFORM
}

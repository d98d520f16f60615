package dev.rayfade;

/**
 * Bounds on what Rayfade accepts. They lie well above real use, so passing one usually means a wrong unit. A later
 * release may widen them.
 */
public final class Limits {
    /** Elements at one end of a link. */
    public static final int MAX_ANTENNAS = 1024;

    /** Paths in one channel. */
    public static final int MAX_PATHS = 1024;
    /** Scattered rays in one path of a drop. */
    public static final int MAX_RAYS_PER_PATH = 10_000;

    /** Rays × receive antennas × transmit antennas in one channel. */
    public static final int MAX_RAY_GAINS = 1 << 25;

    /** A path's delay. */
    public static final double MAX_DELAY_SECONDS = 0.1;
    /** A path's delay at an emulator's sample rate. */
    public static final int MAX_DELAY_SAMPLES = 1 << 20;
    /** The mobile's speed. */
    public static final double MAX_SPEED_KMH = 100_000;
    /** A carrier or a sample rate. */
    public static final double MAX_FREQUENCY_HZ = 1e13;
    /** A ray's Doppler shift, of either sign. An emulator also keeps it within half the sample rate. */
    public static final double MAX_DOPPLER_HZ = 1e7;

    /** Gains, powers and ratios in dB, of either sign. */
    public static final double MAX_DECIBELS = 300;

    /** Threads of one emulator. */
    public static final int MAX_THREADS = 1024;
    /** The block size that an emulator is planned for. */
    public static final int MAX_BLOCK_FRAMES = 1 << 24;

    /** The finest accuracy that single-precision samples can carry through a long sum. */
    public static final double FINEST_ACCURACY_DB = -120;

    /** The coarsest accuracy that can be asked for. */
    public static final double COARSEST_ACCURACY_DB = -20;

    private Limits() {}
}

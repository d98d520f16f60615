package dev.rayfade.vector;

import dev.rayfade.spi.Costs;
import dev.rayfade.spi.Profile;

/** What this back end's steps are taken to cost until {@code rayfade tune} has timed them. */
final class VectorProfile {
    /** Multiply-adds below which a slice is not worth waking a thread for: some tens of microseconds. */
    static final double MIN_SLICE_COST = 1e6;

    /** Fitted to the benchmark's sweep. The FIR gains more than the FFT from the 32 registers of 512-bit machines. */
    private static final Costs COSTS = new Costs(
            2.8,
            6.9,
            4.2,
            0,
            10,
            512 << 10,
            Batch.MAX_BLOCKS / 2,
            1 << 21,
            Runtime.getRuntime().maxMemory() / 4,
            Lanes.WIDTH == 16 ? 1 : 0.65);

    /** Java does not know the clock. This is a third of the peak of two multiply-add units at 3 GHz. */
    private static final double LANE_UNITS_PER_SECOND = 2e9;

    private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

    static final Profile PROFILE = new Profile(
            Profile.Kind.CPU,
            "vector, " + PROCESSORS + " " + System.getProperty("os.arch") + " processors, " + Lanes.WIDTH
                    + " lanes, Java " + Runtime.version().feature(),
            COSTS,
            new Profile.Speed(2e-6, 1e-9, 1 / (LANE_UNITS_PER_SECOND * Lanes.WIDTH * PROCESSORS), false),
            MIN_SLICE_COST);

    private VectorProfile() {}
}

package dev.rayfade.spi;

/**
 * What is known of a device, for choosing between devices and between plans.
 *
 * @param kind what sort of device it is
 * @param identity names the device and its driver, so that what is learnt about them is not applied to others
 * @param costs what its steps take, relative to each other
 * @param speed what they take in seconds
 * @param threadUnits the least work, in the units of {@link Costs}, that gets a host thread; 0 if it uses none
 */
public record Profile(Kind kind, String identity, Costs costs, Speed speed, double threadUnits) {
    /** The sorts of device, the most promising first. */
    public enum Kind {
        DISCRETE_GPU,
        INTEGRATED_GPU,
        CPU,
        /** Anything else, such as an FPGA or its emulator. */
        ACCELERATOR;

        public boolean gpu() {
            return this == DISCRETE_GPU || this == INTEGRATED_GPU;
        }
    }

    /**
     * The three parts of a block's time.
     *
     * @param blockSeconds what any block takes, however short
     * @param sampleSeconds moving one antenna's sample in or out
     * @param unitSeconds one unit of {@link Costs}, with the whole device at work
     * @param measured whether these were timed, and not inferred from the device's properties
     */
    public record Speed(double blockSeconds, double sampleSeconds, double unitSeconds, boolean measured) {}
}

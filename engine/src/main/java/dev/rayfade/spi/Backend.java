package dev.rayfade.spi;

import dev.rayfade.Device;
import java.util.List;

/** A way to do the arithmetic. Implementations are found by {@link java.util.ServiceLoader}. */
public interface Backend {
    String name();

    /**
     * Returns at least one device.
     *
     * @throws dev.rayfade.BackendException with the reason and the remedy, if this back end cannot run here
     */
    List<Device> devices();

    /** Returns the frames per call at which this back end is fastest, when the user names none. */
    int preferredBlockFrames(Device device, int antennas, int threads);

    /** Returns whether this back end takes no shortcuts, so that a drifting channel is evaluated at every sample. */
    default boolean exact() {
        return false;
    }

    Convolver openConvolver(Device device, Job job);

    RaySummer openSummer(Device device);
}

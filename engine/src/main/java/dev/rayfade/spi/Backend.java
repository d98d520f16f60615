package dev.rayfade.spi;

import dev.rayfade.Device;
import java.util.List;
import java.util.Optional;

/**
 * A way to do the arithmetic: a {@link HostBackend} or a {@link DeviceBackend}. Implementations are found by {@link
 * java.util.ServiceLoader}.
 */
public interface Backend {
    String name();

    /**
     * Returns at least one device.
     *
     * @throws dev.rayfade.BackendException with the reason and the remedy, if this back end cannot run here
     */
    List<Device> devices();

    /** Returns why each driver or device that {@link #devices} leaves out cannot be used. */
    default List<String> faults() {
        return List.of();
    }

    /** Returns why this back end works here but so slowly that it is used only when it is named. */
    default Optional<String> handicap() {
        return Optional.empty();
    }

    /** Returns what a device's properties say of it, or nothing if this back end makes no plans. */
    default Optional<Profile> profile(Device device) {
        return Optional.empty();
    }

    /** Returns the frames per call at which this back end is fastest, when the user names none. */
    int preferredBlockFrames(Device device, int antennas, int historyFrames, int threads);

    RaySummer openSummer(Device device);

    /** Returns the means to measure a device, if it has limits and a clock of its own. */
    default Optional<Instruments> instruments(Device device) {
        return Optional.empty();
    }

    /** Returns how much longer the FFT takes to start than the FIR. Only one with a {@link #profile} may say so. */
    default double fftStartSeconds() {
        return 0;
    }
}

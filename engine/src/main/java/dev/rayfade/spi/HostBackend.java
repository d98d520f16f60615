package dev.rayfade.spi;

import dev.rayfade.Device;

/** A back end that works on the caller's arrays. The engine keeps its delay line and applies the frequency offset. */
public interface HostBackend extends Backend {
    /** Returns whether this back end takes no shortcuts, so that a drifting channel is evaluated at every sample. */
    default boolean exact() {
        return false;
    }

    Convolver openConvolver(Device device, Job job);
}

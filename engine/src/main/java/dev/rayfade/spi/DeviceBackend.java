package dev.rayfade.spi;

import dev.rayfade.Device;
import java.util.List;

/** A back end that works beside the host, and so takes whole blocks from their stored bytes to their stored bytes. */
public interface DeviceBackend extends Backend {
    /**
     * Plans routes that run together.
     *
     * @param blockFrames the frames that a block should hold. It holds fewer if the device's memory demands it.
     */
    Pipeline openPipeline(Device device, List<Route> routes, int blockFrames);
}

package dev.rayfade.opencl;

import dev.rayfade.Device;
import dev.rayfade.spi.DeviceBackend;
import dev.rayfade.spi.Instruments;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Profile;
import dev.rayfade.spi.RaySummer;
import dev.rayfade.spi.Route;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The OpenCL 1.2 back end. Loading this class loads no native code, so a machine without a driver loses nothing. */
public final class OpenClBackend implements DeviceBackend {
    @Override
    public String name() {
        return "opencl";
    }

    @Override
    public List<Device> devices() {
        List<ClDevice> found = ClDevice.all();
        return IntStream.range(0, found.size())
                .mapToObj(i ->
                        new Device(name(), i, found.get(i).name(), found.get(i).gpu()))
                .toList();
    }

    @Override
    public List<String> faults() {
        return Discovery.run().faults();
    }

    @Override
    public Optional<Profile> profile(Device device) {
        return Optional.of(ClDevice.all().get(device.index()).profile());
    }

    /** Each launch and each transfer has a fixed cost, and a GPU needs very many work-items to be busy. */
    @Override
    public int preferredBlockFrames(Device device, int antennas, int historyFrames, int threads) {
        return Math.max(1 << 14, Integer.highestOneBit((device.gpu() ? 1 << 21 : 1 << 19) / antennas));
    }

    @Override
    public Pipeline openPipeline(Device device, List<Route> routes, int blockFrames) {
        return Session.open(
                ClDevice.all().get(device.index()), session -> new ClPipeline(session, routes, blockFrames));
    }

    @Override
    public RaySummer openSummer(Device device) {
        return Session.open(ClDevice.all().get(device.index()), ClSummer::new);
    }

    @Override
    public Optional<Instruments> instruments(Device device) {
        return Optional.of(new ClInstruments(ClDevice.all().get(device.index())));
    }
}

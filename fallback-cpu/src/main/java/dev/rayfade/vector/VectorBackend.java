package dev.rayfade.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.rayfade.BackendException;
import dev.rayfade.Device;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Profile;
import dev.rayfade.spi.RaySummer;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;

/** The SIMD back end. This class touches no Vector API type, so it loads and can explain when the module is absent. */
public final class VectorBackend implements HostBackend {
    private static final String MODULE = "jdk.incubator.vector";

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public List<Device> devices() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            throw new BackendException("the Vector API is off: start Java with --add-modules " + MODULE);
        }
        // Every processor with wider vectors has FMA, and asking the JVM slows start-up.
        if (Lanes.WIDTH <= 4 && !hasFusedMultiplyAdd()) {
            throw new BackendException("this processor has no fused multiply-add, which the vector back end needs");
        }
        return List.of(new Device(name(), 0, "CPU with " + Lanes.WIDTH * Float.SIZE + "-bit vectors", false));
    }

    @Override
    public Optional<Profile> profile(Device device) {
        return Optional.of(VectorProfile.PROFILE);
    }

    /**
     * Small arrays outrun main memory, so a thread's share of input and output should fit its second-level cache. Long
     * delays make for long transforms, though, and every call wastes part of two.
     */
    @Override
    public int preferredBlockFrames(Device device, int antennas, int historyFrames, int threads) {
        return threads
                * Math.max(antennas == 1 ? 16_384 : 8192, Math.min(65_536, 128 * Integer.highestOneBit(historyFrames)));
    }

    @Override
    public Convolver openConvolver(Device device, Job job) {
        return VectorConvolver.open(job);
    }

    @Override
    public RaySummer openSummer(Device device) {
        return new VectorSummer();
    }

    private static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm == null || Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException notHotSpot) {
            return true;
        }
    }
}

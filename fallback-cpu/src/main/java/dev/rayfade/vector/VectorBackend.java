package dev.rayfade.vector;

import dev.rayfade.BackendException;
import dev.rayfade.Device;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Profile;
import dev.rayfade.spi.RaySummer;
import java.util.List;
import java.util.Optional;

/** The SIMD back end. This class touches no Vector API type, so it loads and can explain when the module is absent. */
public final class VectorBackend implements HostBackend {
    @Override
    public String name() {
        return "vector";
    }

    @Override
    public List<Device> devices() {
        VectorModule.require();
        if (!Jit.hasFusedMultiplyAdd()) {
            throw new BackendException("this processor has no fused multiply-add, which the vector back end needs");
        }
        return List.of(new Device(name(), 0, "CPU with " + Lanes.WIDTH * Float.SIZE + "-bit vectors", false));
    }

    @Override
    public Optional<String> handicap() {
        VectorModule.require();
        return Jit.obstacle();
    }

    @Override
    public Optional<Profile> profile(Device device) {
        return Optional.of(VectorProfile.PROFILE);
    }

    /** The FFT has more kernels for the JIT to compile. */
    @Override
    public double fftStartSeconds() {
        return 0.3;
    }

    /**
     * Small arrays outrun main memory, so a thread's share of input and output should fit its second-level cache. Long
     * delays make for long transforms, though, and every call wastes part of two. Large arrays miss that cache anyway,
     * and their threads end together only if each has many batches.
     */
    @Override
    public int preferredBlockFrames(Device device, int antennas, int historyFrames, int threads) {
        return threads
                * Math.max(
                        antennas == 1 ? 16_384 : 8192,
                        Math.min(65_536, (antennas < 16 ? 128 : 256) * Integer.highestOneBit(historyFrames)));
    }

    @Override
    public Convolver openConvolver(Device device, Job job) {
        return VectorConvolver.open(job);
    }

    @Override
    public RaySummer openSummer(Device device) {
        return new VectorSummer();
    }
}

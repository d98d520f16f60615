package dev.rayfade.scalar;

import dev.rayfade.BadInputException;
import dev.rayfade.Device;
import dev.rayfade.Method;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.RaySummer;
import java.util.List;

/** The definition, evaluated at every sample in double precision on one thread. It is slow on purpose. */
public final class ScalarBackend implements HostBackend {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public List<Device> devices() {
        return List.of(new Device(name(), 0, "exact reference in double precision", false));
    }

    @Override
    public int preferredBlockFrames(Device device, int antennas, int historyFrames, int threads) {
        return 4096;
    }

    @Override
    public boolean exact() {
        return true;
    }

    @Override
    public Convolver openConvolver(Device device, Job job) {
        if (job.method() == Method.FFT) {
            throw new BadInputException("the scalar back end has only the FIR method; for FFT use vector or opencl");
        }
        return new ScalarConvolver(job);
    }

    @Override
    public RaySummer openSummer(Device device) {
        return new ScalarSummer();
    }
}

package dev.rayfade.opencl;

import dev.rayfade.spi.Instruments;
import org.jocl.CL;

/** Measures an OpenCL device. */
record ClInstruments(ClDevice device) implements Instruments {
    @Override
    public String driver() {
        return property(CL.CL_DRIVER_VERSION) + ", " + property(CL.CL_DEVICE_VERSION);
    }

    @Override
    public Peaks peaks() {
        try (Session session = Session.withProgram(device, ClProbes.SOURCES)) {
            return new ClProbes(session).measure();
        }
    }

    @Override
    public Trace trace() {
        return ClTrace.start();
    }

    private String property(int name) {
        return Cl.text((size, value, needed) -> CL.clGetDeviceInfo(device.id(), name, size, value, needed));
    }
}

package dev.rayfade.opencl;

import dev.rayfade.BackendException;
import dev.rayfade.spi.FirPlan;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.Knots;
import dev.rayfade.spi.Noise;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;

/**
 * The kernels, built for one device. Building takes from a tenth of a second to several, so a device's program is
 * kept and shared until the JVM exits or the device fails.
 *
 * @param device the device, with the size of work-group that the kernels were built for
 * @param context the device's context
 * @param handle the built program
 */
record Program(ClDevice device, cl_context context, cl_program handle) {
    /** Antenna pairs that share each phasor in the sub-path sum. */
    static final int PAIRS_PER_ITEM = 4;

    /** Antennas that a work-group transposes together: 64 bytes of each frame. */
    static final int BAND_ANTENNAS = 8;

    /** The most that delays read from one stretch of local memory may differ by, in samples. */
    static final int MAX_SPREAD = 64;

    static final List<String> SOURCES = List.of(
            "common.cl", "link.cl", "rays.cl", "noise.cl", "samples.cl", "blocks.cl", "fir.cl", "fft.cl", "drops.cl");
    private static final Map<ClDevice, Program> BUILT = new HashMap<>();

    /** Returns a device's program, retained for the caller, who must {@link #release} it. */
    static synchronized Program acquire(ClDevice device) {
        Program program = BUILT.computeIfAbsent(device, absent -> build(absent, SOURCES));
        return program.retain();
    }

    Program retain() {
        CL.clRetainContext(context);
        CL.clRetainProgram(handle);
        return this;
    }

    /** Lets go of a device that failed, so that the next user starts afresh. */
    static synchronized void forget(ClDevice device) {
        Program program = BUILT.remove(device);
        if (program != null) {
            program.release();
        }
    }

    void release() {
        CL.clReleaseProgram(handle);
        CL.clReleaseContext(context);
    }

    /**
     * Returns a program that is not shared, which the caller must {@link #release}. A kernel that needs many registers
     * may allow fewer work-items than its device does.
     */
    static Program build(ClDevice device, List<String> sourceNames) {
        Program program = compile(device, sourceNames);
        long allowed;
        try {
            allowed = program.largestGroup();
        } catch (BackendException e) {
            program.release();
            throw e;
        }
        if (allowed >= device.group() || device.group() == 1) {
            return program;
        }
        program.release();
        return build(device.withGroup((int) Long.highestOneBit(Math.max(1, allowed))), sourceNames);
    }

    String[] kernelNames() {
        String names = Cl.text(
                (size, value, needed) -> CL.clGetProgramInfo(handle, CL.CL_PROGRAM_KERNEL_NAMES, size, value, needed));
        return names.split(";", 0);
    }

    private long largestGroup() {
        long least = Long.MAX_VALUE;
        for (String name : kernelNames()) {
            cl_kernel kernel = Cl.create("find the kernel " + name, status -> CL.clCreateKernel(handle, name, status));
            long[] size = new long[1];
            int status = CL.clGetKernelWorkGroupInfo(
                    kernel, device.id(), CL.CL_KERNEL_WORK_GROUP_SIZE, Sizeof.size_t, Pointer.to(size), null);
            CL.clReleaseKernel(kernel);
            Cl.check("read a property of " + name, status);
            least = Math.min(least, size[0]);
        }
        return least;
    }

    private static Program compile(ClDevice device, List<String> sourceNames) {
        cl_context_properties properties = new cl_context_properties();
        properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform());
        cl_device_id[] ids = {device.id()};
        String[] sources = sourceNames.stream().map(Program::source).toArray(String[]::new);
        cl_context context = Cl.create(
                "open " + device.name(), status -> CL.clCreateContext(properties, 1, ids, null, null, status));
        cl_program handle;
        try {
            handle = Cl.create(
                    "load the kernels",
                    status -> CL.clCreateProgramWithSource(context, sources.length, sources, null, status));
        } catch (BackendException e) {
            CL.clReleaseContext(context);
            throw e;
        }
        Program program = new Program(device, context, handle);
        int status = CL.clBuildProgram(handle, 1, ids, options(device), null, null);
        if (status != CL.CL_SUCCESS) {
            try {
                String log = Cl.text((size, value, needed) ->
                        CL.clGetProgramBuildInfo(handle, device.id(), CL.CL_PROGRAM_BUILD_LOG, size, value, needed));
                throw new BackendException("OpenCL could not build the kernels for " + device.name() + ": "
                        + CL.stringFor_errorCode(status) + "\n" + log);
            } finally {
                program.release();
            }
        }
        return program;
    }

    static String options(ClDevice device) {
        Map<String, Integer> macros = new TreeMap<>();
        macros.put("LANES", device.lanes());
        macros.put("GROUP", device.group());
        macros.put("TILE_FRAMES", device.tileFrames());
        macros.put("RX_PER_ITEM", device.rxPerItem());
        macros.put("PAIRS_PER_ITEM", PAIRS_PER_ITEM);
        macros.put("BAND_ANTENNAS", BAND_ANTENNAS);
        macros.put("MAX_SPREAD", MAX_SPREAD);
        macros.put("ROWS_PER_ITEM", FftConvolution.ROWS_PER_ITEM);
        macros.put("SPECTRUM_PADDING", FftConvolution.SPECTRUM_PADDING);
        macros.put("FILTER_TAPS", FractionalDelay.TAPS);
        macros.put("FRACTION_BITS", Knots.FRACTION_BITS);
        macros.put("RAMP_KNOTS", FirPlan.RAMP_KNOTS);
        macros.put("SUMS_PER_ITEM", ClSummer.SUMS_PER_ITEM);
        macros.put("BATCH_ENTRY_INTS", DeviceBatch.ENTRY_INTS);
        macros.put("KEY_PARITY", Noise.KEY_PARITY);
        // Some drivers print warnings, such as those about wide vectors' calling convention, to the user's terminal.
        StringBuilder options = new StringBuilder("-cl-std=CL1.2 -w");
        macros.forEach(
                (name, value) -> options.append(" -D").append(name).append('=').append(value));
        return options.toString();
    }

    static String source(String name) {
        try (InputStream in = Objects.requireNonNull(Program.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

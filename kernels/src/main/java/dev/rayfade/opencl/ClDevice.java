package dev.rayfade.opencl;

import dev.rayfade.BackendException;
import dev.rayfade.spi.Costs;
import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * An OpenCL device, and the kernel shape that suits it.
 *
 * @param platform its driver
 * @param id its handle
 * @param name its name, and its driver's
 * @param gpu whether it is anything but a CPU
 * @param sharesMemory whether its kernels can work on the host's memory in place
 * @param lanes consecutive samples that a work-item handles as one vector
 * @param group work-items in a work-group
 * @param localBytes the local memory of a work-group
 * @param maxBufferBytes the largest buffer that can be made
 * @param memoryBytes all its global memory
 */
record ClDevice(
        cl_platform_id platform,
        cl_device_id id,
        String name,
        boolean gpu,
        boolean sharesMemory,
        int lanes,
        int group,
        long localBytes,
        long maxBufferBytes,
        long memoryBytes) {

    static final String REMEDY = "install your GPU's OpenCL driver, or pocl-opencl-icd to run on the CPU";

    /** Vectors that a work-item of the FIR makes; fir.cl has the same number. */
    static final int VECTORS_PER_ITEM = 4;

    /** Samples that a work-group handles side by side: four warps on a GPU. */
    private static final int GROUP_LANES = 128;

    /** The specification's value. JOCL's is −1, which Mesa's rusticl refuses. */
    private static final long ALL_TYPES = 0xFFFFFFFFL;

    private static final int PLATFORM_NOT_FOUND = -1001;

    /** Returns all devices that can compile kernels, at least one. Some drivers fail if asked from two threads. */
    static synchronized List<ClDevice> all() {
        int[] count = new int[1];
        int status = CL.clGetPlatformIDs(0, null, count);
        if (status == PLATFORM_NOT_FOUND || (status == CL.CL_SUCCESS && count[0] == 0)) {
            throw new BackendException("no OpenCL driver is installed: " + REMEDY);
        }
        Cl.check("list its drivers", status);
        cl_platform_id[] platforms = new cl_platform_id[count[0]];
        Cl.check("list its drivers", CL.clGetPlatformIDs(platforms.length, platforms, null));
        List<ClDevice> devices = new ArrayList<>();
        for (cl_platform_id platform : platforms) {
            // A driver whose hardware is absent must not hide the others.
            if (CL.clGetDeviceIDs(platform, ALL_TYPES, 0, null, count) != CL.CL_SUCCESS) {
                continue;
            }
            cl_device_id[] ids = new cl_device_id[count[0]];
            Cl.check("list its devices", CL.clGetDeviceIDs(platform, ALL_TYPES, ids.length, ids, null));
            for (cl_device_id id : ids) {
                if (number(id, CL.CL_DEVICE_AVAILABLE) != 0 && number(id, CL.CL_DEVICE_COMPILER_AVAILABLE) != 0) {
                    devices.add(describe(platform, id));
                }
            }
        }
        if (devices.isEmpty()) {
            throw new BackendException("no OpenCL driver has a usable device: " + REMEDY);
        }
        return devices;
    }

    ClDevice withGroup(int items) {
        return new ClDevice(
                platform, id, name, gpu, sharesMemory, lanes, items, localBytes, maxBufferBytes, memoryBytes);
    }

    /** Returns the frames in a tile of blocks.cl: a work-group's on a GPU, and a work-item's on a CPU. */
    int tileFrames() {
        return lanes == 1 ? group : GROUP_LANES;
    }

    /** Returns the weights for choosing a method. They are fitted to PoCL, the only driver that was measured. */
    Costs costs() {
        int maxFftSize = (int) Long.highestOneBit(localBytes * 3 / 4 / (2 * Float.BYTES));
        return new Costs(7, 17, 4, 7, 10, 1 << 20, 2, maxFftSize, Math.min(maxBufferBytes, memoryBytes / 4) / 4);
    }

    /** Returns the frames that one work-group of the FIR makes. */
    int groupFrames() {
        return group * lanes * VECTORS_PER_ITEM;
    }

    /**
     * Returns the receive antennas that a work-item sums at once: as many as a device of its kind has registers for.
     */
    int rxPerItem() {
        return lanes == 1 ? 4 : 2;
    }

    // OpenCL 2.0 deprecates the question about unified memory, but has no other.
    @SuppressWarnings("deprecation")
    private static ClDevice describe(cl_platform_id platform, cl_device_id id) {
        boolean gpu = (number(id, CL.CL_DEVICE_TYPE) & CL.CL_DEVICE_TYPE_CPU) == 0;
        // The property runs a GPU's kernel shape on a CPU, or the reverse, so that both can be tested anywhere.
        int wanted = Integer.getInteger(
                "rayfade.opencl.lanes", gpu ? 1 : (int) number(id, CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT));
        int lanes = wanted < 4 ? 1 : Math.min(16, Integer.highestOneBit(wanted));
        String name = Cl.text((size, value, needed) -> CL.clGetDeviceInfo(id, CL.CL_DEVICE_NAME, size, value, needed));
        String driver = Cl.text(
                (size, value, needed) -> CL.clGetPlatformInfo(platform, CL.CL_PLATFORM_NAME, size, value, needed));
        return new ClDevice(
                platform,
                id,
                name + " (" + driver + ")",
                gpu,
                // A GPU's shape goes with a card's transfers, so that those are tested too.
                number(id, CL.CL_DEVICE_HOST_UNIFIED_MEMORY) != 0 && (gpu || lanes > 1),
                lanes,
                Integer.highestOneBit(
                        (int) Math.min(GROUP_LANES / lanes, number(id, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE))),
                number(id, CL.CL_DEVICE_LOCAL_MEM_SIZE),
                number(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                number(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE));
    }

    /** Reads a property of 32 or 64 bits. JOCL exists only for little-endian hosts, where both read the same way. */
    private static long number(cl_device_id id, int property) {
        long[] value = new long[1];
        Cl.check("read a property", CL.clGetDeviceInfo(id, property, Sizeof.cl_long, Pointer.to(value), null));
        return value[0];
    }
}

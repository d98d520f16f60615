package dev.rayfade.opencl;

import dev.rayfade.internal.choice.Tuning;
import dev.rayfade.spi.Costs;
import dev.rayfade.spi.Profile;
import java.util.List;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * An OpenCL device, and the kernel shape that suits it.
 *
 * @param platform its driver
 * @param id its handle
 * @param name its name, and its driver's
 * @param profile its kind, and what its properties say of its speed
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
        Profile profile,
        boolean sharesMemory,
        int lanes,
        int group,
        long localBytes,
        long maxBufferBytes,
        long memoryBytes) {

    /** Vectors that a work-item of the FIR makes; fir.cl has the same number. */
    static final int VECTORS_PER_ITEM = 4;

    /** Samples that a work-group handles side by side: four warps on a GPU. */
    private static final int GROUP_LANES = 128;

    /** Returns all devices that can compile kernels, at least one. */
    static List<ClDevice> all() {
        return Discovery.run().devices();
    }

    boolean gpu() {
        return profile.kind().gpu();
    }

    ClDevice withGroup(int items) {
        return new ClDevice(
                platform, id, name, profile, sharesMemory, lanes, items, localBytes, maxBufferBytes, memoryBytes);
    }

    /** Returns the frames in a tile of blocks.cl: a work-group's on a GPU, and a work-item's on a CPU. */
    int tileFrames() {
        return lanes == 1 ? group : GROUP_LANES;
    }

    /** Returns the weights for choosing a plan, with what {@code rayfade tune} has measured. */
    Costs costs() {
        return Tuning.applied(profile).costs();
    }

    /** Returns the frames that one work-group of the FIR makes. */
    int groupFrames() {
        return group * lanes * VECTORS_PER_ITEM;
    }

    /**
     * Returns the receive antennas that a work-item sums at once: as many as a device of its kind has registers for.
     */
    int rxPerItem() {
        return lanes == 1 ? 4 : lanes == 16 ? 2 : 1;
    }

    static ClDevice describe(cl_platform_id platform, cl_device_id id, String name) {
        Profile.Kind kind = Profiles.kind(id);
        boolean cpu = kind == Profile.Kind.CPU;
        // The property runs a GPU's kernel shape on a CPU, or the reverse, so that both can be tested anywhere.
        int wanted = Integer.getInteger(
                "rayfade.opencl.lanes", cpu ? (int) Cl.number(id, CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT) : 1);
        int lanes = wanted < 4 ? 1 : Math.min(16, Integer.highestOneBit(wanted));
        return new ClDevice(
                platform,
                id,
                name,
                Profiles.of(id, name, lanes),
                // A GPU's shape goes with a card's transfers, so that those are tested too.
                Profiles.unifiedMemory(id) && (!cpu || lanes > 1),
                lanes,
                Integer.highestOneBit(
                        (int) Math.min(GROUP_LANES / lanes, Cl.number(id, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE))),
                Cl.number(id, CL.CL_DEVICE_LOCAL_MEM_SIZE),
                Cl.number(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                Cl.number(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE));
    }
}

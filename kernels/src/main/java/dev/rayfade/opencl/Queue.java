package dev.rayfade.opencl;

import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;

/**
 * An in-order command queue. Launches return at once. Transfers wait, so that they can use Java arrays directly; they
 * still overlap the kernels of other queues.
 *
 * @param handle the OpenCL object
 * @param group work-items in a work-group, along the first dimension
 */
record Queue(cl_command_queue handle, int group) {
    /** Launches a kernel, with the first dimension rounded up to whole work-groups. */
    void launch(Kernel kernel, int items, int rows, int layers) {
        long[] global = {Cl.roundUp(items, group), rows, layers};
        int status = CL.clEnqueueNDRangeKernel(
                handle, kernel.handle(), 3, null, global, new long[] {group, 1, 1}, 0, null, null);
        if (status != CL.CL_SUCCESS) {
            Cl.check("launch " + kernel.name(), status);
        }
    }

    /** Has the device start on what was launched. */
    void flush() {
        Cl.check("start its kernels", CL.clFlush(handle));
    }

    void write(float[] from, int fromAt, cl_mem to, int toAt, int floats) {
        Cl.check(
                "copy to the device",
                CL.clEnqueueWriteBuffer(
                        handle,
                        to,
                        true,
                        bytes(toAt),
                        bytes(floats),
                        Pointer.to(from).withByteOffset(bytes(fromAt)),
                        0,
                        null,
                        null));
    }

    void read(cl_mem from, int fromAt, float[] to, int toAt, int floats) {
        Cl.check(
                "copy from the device",
                CL.clEnqueueReadBuffer(
                        handle,
                        from,
                        true,
                        bytes(fromAt),
                        bytes(floats),
                        Pointer.to(to).withByteOffset(bytes(toAt)),
                        0,
                        null,
                        null));
    }

    private static long bytes(int floats) {
        return (long) floats * Float.BYTES;
    }
}

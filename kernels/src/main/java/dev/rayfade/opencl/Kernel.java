package dev.rayfade.opencl;

import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/**
 * One kernel object. Its arguments stay set from launch to launch.
 *
 * @param name its name in the source
 * @param handle the OpenCL object
 */
record Kernel(String name, cl_kernel handle) {
    /** An argument that asks for local memory. */
    record LocalFloats(int count) {}

    /**
     * Sets the first arguments. Each is a buffer, local memory, an Integer, a Long or a Float, exactly as the kernel
     * declares it.
     */
    Kernel with(Object... arguments) {
        for (int i = 0; i < arguments.length; i++) {
            set(i, arguments[i]);
        }
        return this;
    }

    Kernel set(int index, Object value) {
        int status;
        if (value instanceof cl_mem buffer) {
            status = CL.clSetKernelArg(handle, index, Sizeof.cl_mem, Pointer.to(buffer));
        } else if (value instanceof LocalFloats local) {
            status = CL.clSetKernelArg(handle, index, (long) local.count() * Float.BYTES, null);
        } else if (value instanceof Integer number) {
            status = CL.clSetKernelArg(handle, index, Sizeof.cl_int, Pointer.to(new int[] {number}));
        } else if (value instanceof Long number) {
            status = CL.clSetKernelArg(handle, index, Sizeof.cl_long, Pointer.to(new long[] {number}));
        } else {
            status = CL.clSetKernelArg(handle, index, Sizeof.cl_float, Pointer.to(new float[] {(Float) value}));
        }
        if (status != CL.CL_SUCCESS) {
            Cl.check("set argument " + index + " of " + name, status);
        }
        return this;
    }
}

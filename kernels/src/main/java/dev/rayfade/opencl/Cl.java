package dev.rayfade.opencl;

import dev.rayfade.BackendException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jspecify.annotations.Nullable;

/**
 * Turns OpenCL's status codes into exceptions that name them. JOCL's own switch for this is global, so it is left
 * alone.
 */
final class Cl {
    private Cl() {}

    static void check(String action, int status) {
        if (status != CL.CL_SUCCESS) {
            throw new BackendException("OpenCL could not " + action + ": " + CL.stringFor_errorCode(status));
        }
    }

    /** Makes a call that returns an object and puts its status in an array. */
    static <T> T create(String action, Function<int[], T> call) {
        int[] status = new int[1];
        T created = call.apply(status);
        check(action, status[0]);
        return created;
    }

    /** One of the clGet…Info calls, with its object and property filled in. */
    interface Query {
        int get(long size, @Nullable Pointer value, long @Nullable [] sizeNeeded);
    }

    static String text(Query query) {
        long[] size = new long[1];
        check("read a property", query.get(0, null, size));
        byte[] bytes = new byte[(int) size[0] + 1];
        check("read a property", query.get(bytes.length, Pointer.to(bytes), null));
        return new String(bytes, StandardCharsets.UTF_8).trim();
    }

    static String text(cl_device_id id, int property) {
        return text((size, value, needed) -> CL.clGetDeviceInfo(id, property, size, value, needed));
    }

    /** Reads a property of 32 or 64 bits. JOCL exists only for little-endian hosts, where both read the same way. */
    static long number(cl_device_id id, int property) {
        long[] value = new long[1];
        check("read a property", CL.clGetDeviceInfo(id, property, Sizeof.cl_long, Pointer.to(value), null));
        return value[0];
    }

    static int ceilDiv(int value, int divisor) {
        return (value + divisor - 1) / divisor;
    }

    static int roundUp(int value, int multiple) {
        return ceilDiv(value, multiple) * multiple;
    }
}

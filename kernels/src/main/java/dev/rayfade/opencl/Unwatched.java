package dev.rayfade.opencl;

import dev.rayfade.BackendException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Transfers that return at once, without JOCL's watch. To keep the host's memory alive, JOCL has another thread wait
 * for each one, and some drivers wait by spinning a core. The callers here keep that memory themselves.
 */
final class Unwatched {
    private static final Method WRITE = find("clEnqueueWriteBuffer");
    private static final Method READ = find("clEnqueueReadBuffer");
    private static final Method UNMAP = find("clEnqueueUnmapMemObject");

    private Unwatched() {}

    static int write(
            cl_command_queue queue, cl_mem to, long firstByte, long bytes, Pointer from, @Nullable cl_event event) {
        return call(WRITE, event, queue, to, false, firstByte, bytes, from);
    }

    static int read(cl_command_queue queue, cl_mem from, long bytes, Pointer to, @Nullable cl_event event) {
        return call(READ, event, queue, from, false, 0L, bytes, to);
    }

    static int unmap(cl_command_queue queue, cl_mem memory, ByteBuffer mapped, @Nullable cl_event event) {
        return call(UNMAP, event, queue, memory, mapped);
    }

    private static int call(Method function, @Nullable cl_event event, Object... arguments) {
        // No events are waited for.
        Object[] all = Arrays.copyOf(arguments, arguments.length + 3);
        all[arguments.length] = 0;
        all[arguments.length + 2] = event;
        try {
            return (int) function.invoke(null, all);
        } catch (IllegalAccessException | InvocationTargetException e) {
            throw new BackendException("JOCL failed in " + function.getName() + ": " + e.getCause(), e);
        }
    }

    /** Should another JOCL lack the native one, the public one will do. */
    private static Method find(String name) {
        return Stream.of(name + "Native", name)
                .flatMap(wanted -> Stream.of(CL.class.getDeclaredMethods())
                        .filter(each -> each.getName().equals(wanted)))
                .filter(Method::trySetAccessible)
                .findFirst()
                .orElseThrow();
    }
}

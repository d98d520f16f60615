package dev.rayfade.opencl;

import dev.rayfade.BackendException;
import dev.rayfade.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Owns everything that one emulator or sampler makes on a device, and releases it all on closing or on failure. */
final class Session implements AutoCloseable {
    private final ClDevice device;
    private final Program program;
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private final List<cl_command_queue> queues = new ArrayList<>();

    private Session(ClDevice device, Program program) {
        this.device = device;
        this.program = program;
        releases.push(program::release);
    }

    /** Opens a session for other kernels than the emulator's. */
    static Session withProgram(ClDevice device, List<String> sourceNames) {
        return new Session(device, Program.build(device, sourceNames));
    }

    /** Makes the session's owner, and releases what it had made so far if that fails. */
    static <T> T open(ClDevice device, Function<Session, T> owner) {
        return own(new Session(device, Program.acquire(device)), owner);
    }

    /** Likewise for a part of this session that may end before the rest. */
    <T> T part(Function<Session, T> owner) {
        return own(new Session(device, program.retain()), owner);
    }

    private static <T> T own(Session session, Function<Session, T> owner) {
        try {
            return owner.apply(session);
        } catch (RuntimeException | OutOfMemoryError e) {
            session.close();
            throw e;
        }
    }

    /** Returns the device, with the size of work-group that its kernels can have. */
    ClDevice device() {
        return program.device();
    }

    /** Does work on the device. If the device fails, it is released, and later work is refused. */
    void guard(Runnable work) {
        if (releases.isEmpty()) {
            throw new BackendException("the OpenCL device was released after an error; open it again");
        }
        try {
            work.run();
        } catch (BackendException e) {
            close();
            Program.forget(device);
            throw e;
        }
    }

    // The replacement needs OpenCL 2.0.
    @SuppressWarnings("deprecation")
    Queue queue() {
        ClTrace trace = ClTrace.current();
        long properties = trace == null ? 0 : CL.CL_QUEUE_PROFILING_ENABLE;
        cl_command_queue queue = Cl.create(
                "make a queue", status -> CL.clCreateCommandQueue(program.context(), device.id(), properties, status));
        queues.add(queue);
        releases.push(() -> CL.clReleaseCommandQueue(queue));
        return new Queue(queue, device().group(), trace);
    }

    Kernel kernel(String name) {
        cl_kernel kernel =
                Cl.create("find the kernel " + name, status -> CL.clCreateKernel(program.handle(), name, status));
        releases.push(() -> CL.clReleaseKernel(kernel));
        return new Kernel(name, kernel);
    }

    /** Adds something to release. The latest goes first, once the queues are idle. */
    void onClose(Runnable release) {
        releases.push(release);
    }

    /** Returns a buffer for kernels to fill. */
    cl_mem floats(double count) {
        return buffer(CL.CL_MEM_READ_WRITE, count * Float.BYTES, null);
    }

    cl_mem constant(int[] values) {
        return constant(Pointer.to(values), (double) values.length * Integer.BYTES);
    }

    private cl_mem constant(Pointer values, double bytes) {
        return buffer(CL.CL_MEM_READ_ONLY | CL.CL_MEM_COPY_HOST_PTR, bytes, values);
    }

    cl_mem buffer(long flags, double bytes, @Nullable Pointer contents) {
        // Kernels index with 32 bits.
        long limit = Math.min(device.maxBufferBytes(), (long) Integer.MAX_VALUE * Float.BYTES);
        if (bytes > limit) {
            throw new BadInputException(
                    "this channel needs a buffer of " + Math.round(bytes / 1e6) + " MB, but " + device.name()
                            + " allows " + Math.round(limit / 1e6) + " MB; use fewer antennas or shorter delays");
        }
        cl_mem memory = Cl.create(
                "allocate memory",
                status -> CL.clCreateBuffer(program.context(), flags, (long) bytes, contents, status));
        releases.push(() -> CL.clReleaseMemObject(memory));
        return memory;
    }

    @Override
    public void close() {
        queues.forEach(CL::clFinish);
        queues.clear();
        while (!releases.isEmpty()) {
            releases.pop().run();
        }
    }
}

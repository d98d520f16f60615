package dev.rayfade.opencl;

import dev.rayfade.spi.Instruments;
import dev.rayfade.spi.Instruments.Command;
import dev.rayfade.spi.Instruments.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_event;
import org.jspecify.annotations.Nullable;

/** Keeps an event for each command of the queues that were made while it was on, and reads their times. */
final class ClTrace implements Instruments.Trace {
    private static final ThreadLocal<@Nullable ClTrace> CURRENT = new ThreadLocal<>();

    private record Pending(Kind kind, String name, long bytes, cl_event event) {}

    private final List<Pending> pending = new ArrayList<>();
    private boolean closed;

    private ClTrace() {}

    static ClTrace start() {
        ClTrace trace = new ClTrace();
        CURRENT.set(trace);
        return trace;
    }

    static @Nullable ClTrace current() {
        return CURRENT.get();
    }

    /** Returns the event for a command that is about to be queued, or null once the trace is closed. */
    synchronized @Nullable cl_event event(Kind kind, String name, long bytes) {
        if (closed) {
            return null;
        }
        cl_event event = new cl_event();
        pending.add(new Pending(kind, name, bytes, event));
        return event;
    }

    @Override
    public synchronized List<Command> drain() {
        try {
            return pending.stream().map(ClTrace::await).toList();
        } finally {
            release();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        CURRENT.remove();
        release();
    }

    private void release() {
        // A command that the driver refused has left its event empty.
        cl_event empty = new cl_event();
        pending.stream()
                .map(Pending::event)
                .filter(event -> !event.equals(empty))
                .forEach(CL::clReleaseEvent);
        pending.clear();
    }

    private static Command await(Pending command) {
        Cl.check("finish its work", CL.clWaitForEvents(1, new cl_event[] {command.event()}));
        return new Command(
                command.kind(),
                command.name(),
                command.bytes(),
                nanos(command.event(), CL.CL_PROFILING_COMMAND_START),
                nanos(command.event(), CL.CL_PROFILING_COMMAND_END));
    }

    private static long nanos(cl_event event, int moment) {
        long[] value = new long[1];
        Cl.check("time a command", CL.clGetEventProfilingInfo(event, moment, Sizeof.cl_ulong, Pointer.to(value), null));
        return value[0];
    }
}

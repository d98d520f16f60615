package dev.rayfade.opencl;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.jocl.cl_mem;

/**
 * Frames of a block that are made in one go, and the way to launch a kernel for all links over them.
 *
 * @param position the first one's frame of the stream
 * @param newGains whether the links' path gains are summed afresh, and not left from the last stretch
 * @param planes the input's rows, of length {@code stride}, in which the first frame has this {@code column}
 */
record Stretch(
        Queue queue,
        cl_mem tables,
        List<Link.Clock> clocks,
        long position,
        int count,
        boolean newGains,
        cl_mem planes,
        int stride,
        int column) {
    /** Returns the work-groups that give every link as many work-items as it needs. */
    int groupsFor(IntToLongFunction items) {
        long most = 0;
        for (int link = 0; link < clocks.size(); link++) {
            most = Math.max(most, items.applyAsLong(link));
        }
        return Math.toIntExact((most + queue.group() - 1) / queue.group());
    }

    Link.Clock clock(int link) {
        return clocks.get(link);
    }

    /** Launches a kernel whose parameters begin with {@code STRETCH}, with {@code linkGroups} for each link. */
    void launch(Kernel kernel, int linkGroups, Object... arguments) {
        launchAfter(0, kernel, linkGroups, arguments);
    }

    /** The same, after some work-groups that have other work. */
    void launchAfter(int otherGroups, Kernel kernel, int linkGroups, Object... arguments) {
        kernel.with(tables, position, count, Math.max(1, linkGroups));
        for (int i = 0; i < arguments.length; i++) {
            kernel.set(4 + i, arguments[i]);
        }
        queue.launch(kernel, otherGroups + (long) linkGroups * clocks.size());
    }
}

package dev.rayfade.opencl;

import org.jocl.cl_mem;

/** A stretch of signal on the device, both as interleaved frames and as planar rows. */
final class DevicePlanes {
    private final cl_mem frames;
    private final cl_mem rows;
    private final int antennas;
    private final int stride;
    private final int lanes;
    private final Kernel split;
    private final Kernel merge;

    DevicePlanes(Session session, int antennas, int maxFrames) {
        this.antennas = antennas;
        lanes = session.device().lanes();
        // Room for a last work-group that is only partly wanted, and for loads of whole vectors. The odd multiple of
        // 128 bytes keeps rows aligned for a GPU and in different sets of a CPU's cache.
        stride = Cl.roundUp(maxFrames, session.device().groupFrames()) + 32;
        frames = session.floats(2.0 * antennas * stride);
        rows = session.floats(2.0 * antennas * stride);
        split = session.kernel("split_frames").with(frames, rows, antennas, stride);
        merge = session.kernel("merge_frames").with(frames, rows, antennas, stride);
    }

    cl_mem frames() {
        return frames;
    }

    cl_mem rows() {
        return rows;
    }

    int stride() {
        return stride;
    }

    /** Fills {@code count} columns from the first {@code valid} frames, and with zeros after them. */
    void split(Queue queue, int valid, int count) {
        queue.launch(split.set(4, valid), Cl.ceilDiv(count, lanes), Cl.ceilDiv(antennas, Program.PLANE_ANTENNAS), 1);
    }

    void merge(Queue queue, int count) {
        queue.launch(merge.set(4, count), Cl.ceilDiv(count, lanes), Cl.ceilDiv(antennas, Program.PLANE_ANTENNAS), 1);
    }
}

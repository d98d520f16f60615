package dev.rayfade.opencl;

import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_event;
import org.jocl.cl_mem;

/** Sends rays' gains on the kernels' own queue, which puts them after the kernels that read the old ones. */
final class GainWriter {
    /** How many writes may be under way. Beyond that the host is far enough ahead to wait. */
    private static final int BUFFERS = 4;

    private final Queue queue;
    private final Deque<Write> writes = new ArrayDeque<>();

    private record Write(ByteBuffer bytes, cl_event done) {}

    GainWriter(Session session, Queue queue) {
        this.queue = queue;
        session.onClose(() -> writes.forEach(write -> CL.clReleaseEvent(write.done())));
    }

    /** Writes {@code [ray][pair][re, im]} from a float of a buffer on. */
    void write(Rays rays, cl_mem to, int firstFloat) {
        ByteBuffer bytes = room(Float.BYTES * Check.arrayLength("the rays' gains", 2.0 * rays.count() * rays.pairs()));
        for (int ray = 0; ray < rays.count(); ray++) {
            for (int pair = 0; pair < rays.pairs(); pair++) {
                bytes.putFloat((float) rays.gainRe(ray, pair)).putFloat((float) rays.gainIm(ray, pair));
            }
        }
        queue.write(Pointer.to(bytes), to, (long) firstFloat * Float.BYTES, bytes.position());
        writes.add(new Write(bytes, queue.mark()));
    }

    private ByteBuffer room(int bytes) {
        if (writes.size() == BUFFERS) {
            Write oldest = writes.remove();
            int status = CL.clWaitForEvents(1, new cl_event[] {oldest.done()});
            CL.clReleaseEvent(oldest.done());
            Cl.check("copy to the device", status);
            if (oldest.bytes().capacity() >= bytes) {
                return oldest.bytes().clear();
            }
        }
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}

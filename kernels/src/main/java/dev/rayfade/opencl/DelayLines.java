package dev.rayfade.opencl;

import java.util.Arrays;
import java.util.List;
import org.jocl.cl_mem;

/**
 * The planar input of all transmitters: a head of earlier frames, the block, and a tail of silence. Two buffers take
 * turns, and each block's first launch copies its head from the other.
 */
final class DelayLines {
    private final Session session;

    /** For each transmitter, its first antenna among all; and then the number of antennas. */
    private final int[] firstAntenna;

    private final int blockFrames;
    private int headFrames;
    private int tailFrames;
    private Rows rows;
    private Rows spare;
    private Rows previous;

    /** The column after the last block's last frame; 0 when nothing came before. */
    private int previousEnd;

    private record Rows(cl_mem buffer, int stride) {}

    DelayLines(Session session, List<Link> links, int blockFrames) {
        this.session = session;
        this.blockFrames = blockFrames;
        firstAntenna = new int
                [links.stream().mapToInt(link -> link.route().from()).max().orElseThrow() + 2];
        for (Link link : links) {
            int next = link.route().from() + 1;
            firstAntenna[next] = Math.max(firstAntenna[next], link.rays().txAntennas());
        }
        Arrays.parallelPrefix(firstAntenna, Integer::sum);
        widen(links);
        rows = allocate();
        spare = allocate();
        previous = spare;
    }

    /** Makes room for the links of a new plan. The present block must then be loaded again. */
    void fit(List<Link> links) {
        if (widen(links)) {
            // The old buffers stay until the end, since one holds what came before. Plans seldom outgrow them.
            rows = allocate();
            spare = allocate();
        }
    }

    /** Makes the present block's frames the past. */
    void advance(int frames) {
        previous = rows;
        previousEnd = headFrames + frames;
        rows = spare;
        spare = previous;
    }

    void clear() {
        previousEnd = 0;
    }

    int transmitters() {
        return firstAntenna.length - 1;
    }

    int firstAntenna(int transmitter) {
        return firstAntenna[transmitter];
    }

    cl_mem rows() {
        return rows.buffer();
    }

    int stride() {
        return rows.stride();
    }

    cl_mem previousRows() {
        return previous.buffer();
    }

    int previousStride() {
        return previous.stride();
    }

    /** Returns how much further on a frame of the head stood in the previous rows. */
    int shift() {
        return previousEnd - headFrames;
    }

    int headFrames() {
        return headFrames;
    }

    /** Returns the tiles of one band that hold the head, a block of this many frames, and the tail. */
    int tiles(int frames) {
        return Cl.ceilDiv(headFrames + frames + tailFrames, session.device().tileFrames());
    }

    private boolean widen(List<Link> links) {
        int before = headFrames + tailFrames;
        for (Link link : links) {
            int reach = Math.max(link.reachFrames(), link.route().historyFrames())
                    + link.route().lagFrames();
            headFrames = Math.max(
                    headFrames,
                    Cl.roundUp(reach + link.gridFrames(), session.device().tileFrames()));
            tailFrames = Math.max(tailFrames, link.grainFrames());
        }
        return headFrames + tailFrames > before;
    }

    /** The odd multiple of 128 bytes keeps rows aligned for a GPU and in different sets of a CPU's cache. */
    private Rows allocate() {
        int stride = Cl.roundUp(tiles(blockFrames) * session.device().tileFrames(), 64) + 32;
        return new Rows(session.floats(2.0 * firstAntenna[transmitters()] * stride), stride);
    }
}

package dev.rayfade.opencl;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.util.List;
import java.util.stream.IntStream;
import org.jocl.cl_mem;

/** The links under one plan: their tables, rays and intermediate results on the device. A new plan gets a new one. */
final class DeviceLinks implements AutoCloseable {
    private final Session session;
    private final Convolution convolution;
    private final List<Link> links;
    private final int[] rayGainsAt;
    private final cl_mem constants;
    private final cl_mem rayGains;
    private final cl_mem pathGains;
    private final cl_mem out;
    private final Convolution.Launcher launcher;

    /** The clocks for which the path gains were last summed; none if the rays have changed since. */
    private List<Link.Clock> summed = List.of();

    /** Takes the session, and closes it with itself. */
    DeviceLinks(Session session, Convolution convolution, DelayLines delayLines, int blockFrames) {
        this.session = session;
        this.convolution = convolution;
        links = convolution.links();
        rayGainsAt = new int[links.size()];
        Tables tables = new Tables(links.size());
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            link.describe(tables, delayLines.firstAntenna(link.route().from()), blockFrames);
            rayGainsAt[i] = tables.reserve(
                    "ray_gains", 2.0 * link.rays().count() * link.rays().pairs());
            convolution.describe(tables, i, blockFrames);
        }
        rayGains = tables.buffer(session, "ray_gains");
        pathGains = tables.buffer(session, "path_gains");
        out = tables.buffer(session, "out");
        launcher = convolution.prepare(session, tables, pathGains, out);
        constants = tables.constants(session);
    }

    Method method() {
        return convolution.method();
    }

    cl_mem rayGains() {
        return rayGains;
    }

    cl_mem pathGains() {
        return pathGains;
    }

    /** Returns the buffer with every link's output rows. */
    cl_mem out() {
        return out;
    }

    void retune(int link, Rays rays, GainWriter writer) {
        writer.write(rays, rayGains, rayGainsAt[link]);
        summed = List.of();
    }

    /** Returns the next stretch. Its path gains must be summed if it says so. */
    Stretch stretch(Queue queue, long position, int count, DelayLines input, int from) {
        List<Link.Clock> clocks =
                links.stream().map(link -> link.clock(position, count)).toList();
        boolean held = !summed.isEmpty()
                && IntStream.range(0, links.size())
                        .allMatch(i -> clocks.get(i).span() == summed.get(i).span()
                                && clocks.get(i).spans() <= summed.get(i).spans());
        boolean newGains = count > 0 && !held;
        if (newGains) {
            summed = clocks;
        }
        return new Stretch(
                queue,
                constants,
                clocks,
                position,
                count,
                newGains,
                input.rows(),
                input.stride(),
                input.headFrames() + from);
    }

    /** Returns the work-groups that each link needs to sum its rays. */
    int sumGroups(Stretch stretch) {
        int lanes = session.device().lanes();
        return !stretch.newGains()
                ? 0
                : stretch.groupsFor(i -> (long) Cl.ceilDiv(
                                stretch.clock(i).spans() * links.get(i).knots().count(), lanes)
                        * Cl.ceilDiv(links.get(i).rays().pairs(), Program.PAIRS_PER_ITEM)
                        * links.get(i).rays().paths());
    }

    void convolve(Stretch stretch) {
        launcher.launch(stretch);
    }

    @Override
    public void close() {
        session.close();
    }
}

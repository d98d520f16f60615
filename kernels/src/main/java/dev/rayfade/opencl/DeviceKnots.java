package dev.rayfade.opencl;

import dev.rayfade.internal.Check;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Knots;
import dev.rayfade.spi.Lines;
import java.util.stream.IntStream;
import org.jocl.cl_mem;

/** Makes the lines' gains at the knots of a run of spans, as {@code [span][knot][rx][tx][line][re, im]}. */
final class DeviceKnots {
    private final DeviceRays rays;
    private final Knots knots;
    private final int gainsPerKnot;
    private final int knotFloats;
    private final cl_mem lineGains;
    private final Kernel sum;
    private final Kernel fold;
    private long loadedSpan;
    private int loadedSpans;
    private int loadedGeneration;

    /** Makes room for the spans that any {@code maxFrames} consecutive frames touch. */
    DeviceKnots(Session session, Job job, DeviceRays rays, Lines lines, Knots knots, int maxFrames) {
        this.rays = rays;
        this.knots = knots;
        int pairs = job.rays().pairs();
        int paths = job.rays().paths();
        int times = maxSpans(knots, maxFrames) * knots.count();
        gainsPerKnot = pairs * lines.count();
        knotFloats = Cl.roundUp(Check.arrayLength("the channel's taps", 2.0 * pairs * lines.count()), 16);
        cl_mem pathGains = session.floats(2.0 * times * pairs * paths);
        lineGains = session.floats((double) times * knotFloats);
        sum = rays.kernel(DeviceRays.offsets(session, times, knots::offset), pathGains, 1, pairs * paths);
        int terms = lines.firstTerm(lines.count());
        float[] weights = new float[terms];
        for (int term = 0; term < terms; term++) {
            weights[term] = lines.termWeight(term);
        }
        fold = session.kernel("fold_lines")
                .with(
                        session.constant(IntStream.rangeClosed(0, lines.count())
                                .map(lines::firstTerm)
                                .toArray()),
                        session.constant(
                                IntStream.range(0, terms).map(lines::termPath).toArray()),
                        session.constant(weights),
                        pathGains,
                        lineGains,
                        pairs,
                        paths,
                        lines.count(),
                        knotFloats);
    }

    static int maxSpans(Knots knots, int frames) {
        return Cl.ceilDiv(frames, knots.spanFrames()) + 1;
    }

    cl_mem lineGains() {
        return lineGains;
    }

    /** Returns the distance from one knot's gains to the next's. */
    int knotFloats() {
        return knotFloats;
    }

    /** Returns how many spans a run of frames touches. */
    int spans(long firstSample, int frames) {
        return Cl.ceilDiv(Math.floorMod(firstSample, knots.spanFrames()) + frames, knots.spanFrames());
    }

    /** Fills {@link #lineGains()} from the first frame's span on. Returns false if they were there already. */
    boolean launch(Queue queue, long firstSample, int frames) {
        long span = Math.floorDiv(firstSample, knots.spanFrames());
        int spans = spans(firstSample, frames);
        if (span == loadedSpan && spans <= loadedSpans && loadedGeneration == rays.generation()) {
            return false;
        }
        loadedSpan = span;
        loadedSpans = spans;
        loadedGeneration = rays.generation();
        rays.launch(queue, sum, span * knots.spanFrames(), spans * knots.count());
        queue.launch(fold, gainsPerKnot, spans * knots.count(), 1);
        return true;
    }
}

package dev.rayfade.opencl;

import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Knots;
import dev.rayfade.spi.Lines;
import dev.rayfade.spi.Route;
import dev.rayfade.spi.Turns;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One route's shape on the device, whatever the method.
 *
 * @param gridFrames the grid of absolute sample indices on which work starts
 * @param grainFrames the multiple to which work is rounded up; itself a multiple of the grid
 * @param reachFrames how many frames before the first that it makes it reads
 */
record Link(Route route, Lines lines, Knots knots, int gridFrames, int grainFrames, int reachFrames) {
    /** The twin of the {@code Clock} in link.cl, from which the host counts the work-groups. */
    record Clock(long span, int frames, int spans) {}

    Clock clock(long position, int count) {
        long sample = route.originSample() + position;
        int skipped = Math.floorMod(sample, gridFrames);
        int frames = Cl.roundUp(skipped + count, grainFrames);
        int inSpan = Math.floorMod(sample, knots.spanFrames()) - skipped;
        return new Clock(
                Math.floorDiv(sample, knots.spanFrames()), frames, Cl.ceilDiv(inSpan + frames, knots.spanFrames()));
    }

    Rays rays() {
        return route.job().rays();
    }

    /** Returns the distance from one knot's line gains to the next's. */
    int knotFloats() {
        return Cl.roundUp(Check.arrayLength("the channel's taps", 2.0 * rays().pairs() * lines.count()), 16);
    }

    /** Returns the most frames that are made for a block. */
    int maxFrames(int blockFrames) {
        return Cl.roundUp(blockFrames + gridFrames - 1, grainFrames);
    }

    int maxSpans(int blockFrames) {
        return Cl.ceilDiv(maxFrames(blockFrames), knots.spanFrames()) + 1;
    }

    /** Returns the length of a row of the output. An odd multiple of 128 bytes keeps rows in different cache sets. */
    int outStride(int blockFrames) {
        return Cl.roundUp(maxFrames(blockFrames), 64) + 32;
    }

    /** Starts this link in the tables, with all that both methods need. */
    void describe(Tables tables, int sourceAntenna, int blockFrames) {
        Rays rays = rays();
        Job job = route.job();
        tables.next()
                .set("tx", rays.txAntennas())
                .set("rx", rays.rxAntennas())
                .set("paths", rays.paths())
                .set("lines", lines.count())
                .set("knots", knots.count())
                .set("span", knots.spanFrames())
                .set("grid", gridFrames)
                .set("grain", grainFrames)
                .set("source_row", 2 * sourceAntenna)
                .set("lag", route.lagFrames())
                .set("sink", route.to())
                .set("knot_floats", knotFloats())
                .set("out_stride", outStride(blockFrames));
        tables.put(
                "words",
                LongStream.concat(
                        LongStream.of(
                                route.originSample(), Turns.fixed(route.frequencyOffsetHz() / job.sampleRateHz())),
                        IntStream.range(0, rays.rxAntennas()).mapToLong(job.noise()::key)));
        tables.put("rms", (float) Math.sqrt(job.noise().power()));
        tables.put("first_ray", IntStream.rangeClosed(0, rays.paths()).map(rays::firstRay));
        tables.put(
                "steps",
                IntStream.range(0, rays.count())
                        .mapToLong(ray -> Turns.fixed(rays.dopplerHz(ray) / job.sampleRateHz())));
        int times = maxSpans(blockFrames) * knots.count();
        tables.put("offsets", IntStream.range(0, Cl.roundUp(times, 16)).mapToLong(knots::offset));
        int terms = lines.firstTerm(lines.count());
        tables.put("first_term", IntStream.rangeClosed(0, lines.count()).map(lines::firstTerm));
        tables.put("term_path", IntStream.range(0, terms).map(lines::termPath));
        tables.put(
                "term_weight", IntStream.range(0, terms).map(term -> Float.floatToRawIntBits(lines.termWeight(term))));
        tables.reserve("path_gains", 2.0 * times * rays.pairs() * rays.paths());
        tables.reserve("out", 2.0 * rays.rxAntennas() * outStride(blockFrames));
    }
}

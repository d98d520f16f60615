package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Knots;
import dev.rayfade.spi.Lines;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** One thread's line gains at the knots. Several spans are summed together, so that their knots fill a vector. */
final class KnotGains {
    private final Rays rays;
    private final Lines lines;
    private final Knots knots;
    private final RayTable table;
    private final int batchSpans;
    private final int knotFloats;
    private final int[] phases;
    private final float[] phasors;
    private final float[] pathGains;
    private final float[] lineGain = Lanes.scratch(2 * WIDTH);
    private final float[] values;
    private long batch = Long.MIN_VALUE;

    KnotGains(Rays rays, Lines lines, Knots knots, RayTable table) {
        this.rays = rays;
        this.lines = lines;
        this.knots = knots;
        this.table = table;
        batchSpans = batchSpans(knots);
        knotFloats = Lanes.stride(Check.arrayLength("the channel's taps", 2.0 * rays.pairs() * lines.count()));
        phasors = Lanes.scratch(2.0 * rays.count() * WIDTH);
        phases = new int[BASE + rays.count() * WIDTH];
        pathGains = Lanes.scratch(4 * rays.paths() * WIDTH);
        // One vector more, so that the last row can be read in whole vectors.
        values = Lanes.scratch((double) batchSpans * knots.count() * knotFloats + WIDTH);
    }

    /** Returns the table that all threads' instances share. */
    static RayTable table(Job job, Knots knots) {
        long[] offsets = new long[batchSpans(knots) * knots.count()];
        Arrays.setAll(offsets, knots::offset);
        RayTable table = new RayTable(offsets);
        table.load(job.rays(), job.sampleRateHz());
        return table;
    }

    static int batchSpans(Knots knots) {
        return Math.max(1, WIDTH / knots.count());
    }

    /** Returns {@code [knot][rx][tx][line][re, im]}, with {@link #knotFloats()} from one knot to the next. */
    float[] values() {
        return values;
    }

    int knotFloats() {
        return knotFloats;
    }

    void forget() {
        batch = Long.MIN_VALUE;
    }

    long bytes() {
        return (long) Float.BYTES * (values.length + phasors.length + phases.length);
    }

    /** Makes sure that a span's knots are in {@link #values()}, and returns where the first one starts. */
    int load(long span) {
        long wanted = Math.floorDiv(span, batchSpans);
        if (wanted != batch) {
            batch = wanted;
            for (int vector = 0; vector < table.vectors(); vector++) {
                table.turn(batch * batchSpans * knots.spanFrames(), vector, phases, phasors);
                for (int pair = 0; pair < rays.pairs(); pair += 2) {
                    sumTwoPairs(pair, vector * WIDTH);
                }
            }
        }
        return BASE + (int) (span - batch * batchSpans) * knots.count() * knotFloats;
    }

    private void sumTwoPairs(int pair, int firstKnot) {
        int apart = 2 * WIDTH * rays.paths();
        for (int path = 0; path < rays.paths(); path++) {
            table.sum(
                    phasors,
                    pair,
                    rays.firstRay(path),
                    rays.firstRay(path + 1),
                    pathGains,
                    BASE + 2 * WIDTH * path,
                    apart);
        }
        for (int i = 0; i < Math.min(2, rays.pairs() - pair); i++) {
            store(BASE + i * apart, pair + i, firstKnot);
        }
    }

    private void store(int gainsAt, int pair, int firstKnot) {
        int lanes = Math.min(WIDTH, batchSpans * knots.count() - firstKnot);
        for (int line = 0; line < lines.count(); line++) {
            fold(gainsAt, line);
            int at = BASE + firstKnot * knotFloats + 2 * (pair * lines.count() + line);
            for (int lane = 0; lane < lanes; lane++, at += knotFloats) {
                values[at] = lineGain[BASE + lane];
                values[at + 1] = lineGain[BASE + WIDTH + lane];
            }
        }
    }

    private void fold(int gainsAt, int line) {
        FloatVector re = FloatVector.zero(FLOATS);
        FloatVector im = re;
        for (int term = lines.firstTerm(line); term < lines.firstTerm(line + 1); term++) {
            FloatVector weight = FloatVector.broadcast(FLOATS, lines.termWeight(term));
            int at = gainsAt + 2 * WIDTH * lines.termPath(term);
            re = FloatVector.fromArray(FLOATS, pathGains, at).fma(weight, re);
            im = FloatVector.fromArray(FLOATS, pathGains, at + WIDTH).fma(weight, im);
        }
        re.intoArray(lineGain, BASE);
        im.intoArray(lineGain, BASE + WIDTH);
    }
}

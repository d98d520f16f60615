package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.INTS;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.Knots;
import dev.rayfade.spi.Turns;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The sub-path sum at a fixed pattern of times, one in each lane. Threads may share a table once it is loaded. */
final class RayTable {

    /**
     * How many more rays this JVM turns without vectors. Compiling the kernels for that takes a tenth of a short run,
     * which needs them only a few times. Both ways give the same bits, so threads may race for it.
     */
    private static int coldRays = 2048;

    private final long[] offsets;
    private long[] steps = new long[0];
    private int[] offsetPhases = new int[0];
    private float[] gains = new float[0];
    private int rayCount;
    private int pairs;

    /** The rays that are turned: all, or only the first path's if every path has its shifts, as fitted taps do. */
    private int turnedRays;

    /** Takes the times after an origin, in the units of {@link Knots#offset}, and pads them to whole vectors. */
    RayTable(long[] offsets) {
        this.offsets = Arrays.copyOf(offsets, Lanes.roundUp(offsets.length, WIDTH));
    }

    /** Returns how many vectors of times the pattern has. */
    int vectors() {
        return offsets.length / WIDTH;
    }

    void load(Rays rays, double rateHz) {
        rayCount = rays.count();
        pairs = rays.pairs();
        turnedRays = shareShifts(rays) ? rays.firstRay(1) : rayCount;
        steps = new long[turnedRays];
        offsetPhases = new int[Check.arrayLength("the rays' phases", BASE + (double) turnedRays * offsets.length)];
        gains = new float[2 * pairs * rayCount];
        for (int ray = 0; ray < turnedRays; ray++) {
            long step = Turns.fixed(rays.dopplerHz(ray) / rateHz);
            steps[ray] = step;
            for (int first = 0; first < offsets.length; first += WIDTH) {
                int at = BASE + first * turnedRays + ray * WIDTH;
                for (int lane = 0; lane < WIDTH; lane++) {
                    offsetPhases[at + lane] = (int) (Knots.phase(step, offsets[first + lane]) >> 32);
                }
            }
        }
        retune(rays);
    }

    /** Takes the gains of rays that are otherwise those that were loaded. */
    void retune(Rays rays) {
        for (int pair = 0, at = 0; pair < pairs; pair++) {
            for (int ray = 0; ray < rayCount; ray++, at += 2) {
                gains[at] = (float) rays.gainRe(ray, pair);
                gains[at + 1] = (float) rays.gainIm(ray, pair);
            }
        }
    }

    /** Writes every ray's phasor at one vector of the pattern. {@code phases} is scratch, a vector for each ray. */
    void turn(long originSample, int vector, int[] phases, float[] phasors) {
        int from = BASE + vector * turnedRays * WIDTH;
        if (isCold(turnedRays)) {
            turnByLanes(originSample, from, phasors);
        } else {
            turnByVectors(originSample, from, phases, phasors);
        }
    }

    private void turnByVectors(long originSample, int from, int[] phases, float[] phasors) {
        for (int ray = 0; ray < turnedRays; ray++) {
            IntVector.fromArray(INTS, offsetPhases, from + ray * WIDTH)
                    .add((int) ((steps[ray] * originSample) >> 32))
                    .intoArray(phases, BASE + ray * WIDTH);
        }
        Phasors.compute(phases, phasors, turnedRays * WIDTH);
    }

    private static boolean isCold(int rays) {
        if (coldRays > 0) {
            coldRays -= rays;
        }
        return coldRays > 0;
    }

    private void turnByLanes(long originSample, int from, float[] phasors) {
        for (int ray = 0; ray < turnedRays; ray++) {
            int origin = (int) ((steps[ray] * originSample) >> 32);
            for (int lane = 0; lane < WIDTH; lane++) {
                Phasors.oneLane(
                        offsetPhases[from + ray * WIDTH + lane] + origin, phasors, BASE + 2 * ray * WIDTH + lane);
            }
        }
    }

    /**
     * Sums a path's rays for an antenna pair and the next one, or for the last pair twice. Each result is a vector of
     * real parts and then one of imaginary parts, and the second lies {@code outApart} after the first.
     */
    void sum(float[] phasors, int pair, int firstRay, int endRay, float[] out, int outAt, int outApart) {
        // Eight sums hide the latency of two FMA units, so the second pair costs next to nothing.
        FloatVector reCos0 = FloatVector.zero(FLOATS);
        FloatVector imSin0 = reCos0, reSin0 = reCos0, imCos0 = reCos0;
        FloatVector reCos1 = reCos0, imSin1 = reCos0, reSin1 = reCos0, imCos1 = reCos0;
        int first = 2 * pair * rayCount;
        int second = 2 * Math.min(pair + 1, pairs - 1) * rayCount;
        int phasorsAt = turnedRays < rayCount ? BASE - 2 * WIDTH * firstRay : BASE;
        for (int ray = firstRay; ray < endRay; ray++) {
            int at = Lanes.index(phasorsAt + 2 * WIDTH * ray);
            FloatVector cos = FloatVector.fromArray(FLOATS, phasors, at);
            FloatVector sin = FloatVector.fromArray(FLOATS, phasors, at + WIDTH);
            FloatVector re = FloatVector.broadcast(FLOATS, gains[first + 2 * ray]);
            FloatVector im = FloatVector.broadcast(FLOATS, gains[first + 2 * ray + 1]);
            reCos0 = re.fma(cos, reCos0);
            imSin0 = im.fma(sin, imSin0);
            reSin0 = re.fma(sin, reSin0);
            imCos0 = im.fma(cos, imCos0);
            re = FloatVector.broadcast(FLOATS, gains[second + 2 * ray]);
            im = FloatVector.broadcast(FLOATS, gains[second + 2 * ray + 1]);
            reCos1 = re.fma(cos, reCos1);
            imSin1 = im.fma(sin, imSin1);
            reSin1 = re.fma(sin, reSin1);
            imCos1 = im.fma(cos, imCos1);
        }
        reCos0.sub(imSin0).intoArray(out, outAt);
        reSin0.add(imCos0).intoArray(out, outAt + WIDTH);
        reCos1.sub(imSin1).intoArray(out, outAt + outApart);
        reSin1.add(imCos1).intoArray(out, outAt + outApart + WIDTH);
    }

    private static boolean shareShifts(Rays rays) {
        int each = rays.firstRay(1);
        boolean shared = true;
        for (int path = 2; shared && path <= rays.paths(); path++) {
            shared = rays.firstRay(path) == path * each;
        }
        for (int ray = each; shared && ray < rays.count(); ray++) {
            shared = rays.dopplerHz(ray) == rays.dopplerHz(ray - each);
        }
        return shared;
    }
}

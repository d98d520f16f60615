package dev.rayfade.opencl;

import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.Turns;
import java.util.Arrays;
import java.util.List;
import org.jocl.cl_mem;

/** The rays of one or more channels, resident on the device, and the kernel that sums them. */
final class DeviceRays {
    private final Session session;
    private final int pairs;
    private final int paths;
    private final int channels;
    private final cl_mem firstRay;
    private final cl_mem steps;
    private final cl_mem gains;
    private int generation;

    DeviceRays(Session session, List<Rays> batch, double rateHz) {
        this.session = session;
        pairs = batch.get(0).pairs();
        paths = batch.get(0).paths();
        channels = batch.size();
        int[] bounds = new int[channels * paths + 1];
        long[] turns = new long[batch.stream().mapToInt(Rays::count).sum()];
        float[] values = new float[Check.arrayLength("the rays' gains", 2.0 * turns.length * pairs)];
        int before = 0;
        for (int channel = 0; channel < channels; channel++) {
            Rays rays = batch.get(channel);
            for (int path = 1; path <= paths; path++) {
                bounds[channel * paths + path] = before + rays.firstRay(path);
            }
            for (int ray = 0; ray < rays.count(); ray++) {
                turns[before + ray] = Turns.fixed(rays.dopplerHz(ray) / rateHz);
            }
            copyGains(rays, values, 2 * before * pairs);
            before += rays.count();
        }
        firstRay = session.constant(bounds);
        steps = session.constant(turns);
        gains = session.constant(values);
    }

    /** Replaces a single channel's gains. No kernel may be running. */
    void retune(Queue queue, Rays rays) {
        float[] values = new float[2 * rays.count() * pairs];
        copyGains(rays, values, 0);
        queue.write(values, 0, gains, 0, values.length);
        generation++;
    }

    /** Returns a number that changes whenever the gains do. */
    int generation() {
        return generation;
    }

    private static void copyGains(Rays rays, float[] values, int firstAt) {
        for (int ray = 0, at = firstAt; ray < rays.count(); ray++) {
            for (int pair = 0; pair < rays.pairs(); pair++) {
                values[at++] = (float) rays.gainRe(ray, pair);
                values[at++] = (float) rays.gainIm(ray, pair);
            }
        }
    }

    /** Uploads times in the units of {@link Knots#offset}, padded so that they can be read in whole vectors. */
    static cl_mem offsets(Session session, int times, java.util.function.IntToLongFunction offset) {
        long[] offsets = new long[Cl.roundUp(times, session.device().lanes())];
        Arrays.setAll(offsets, offset);
        return session.constant(offsets);
    }

    /**
     * Returns a kernel that writes row {@code [channel][pair][path]} and time t at {@code row·rowStep + t·timeStep}.
     */
    Kernel kernel(cl_mem offsets, cl_mem out, int rowStep, int timeStep) {
        return session.kernel("sum_rays").with(firstRay, steps, gains, offsets, out, pairs, paths, rowStep, timeStep);
    }

    void launch(Queue queue, Kernel kernel, long originSample, int times) {
        queue.launch(
                kernel.set(9, times).set(10, originSample),
                Cl.ceilDiv(times, session.device().lanes()),
                Cl.ceilDiv(pairs, Program.PAIRS_PER_ITEM),
                channels * paths);
    }
}

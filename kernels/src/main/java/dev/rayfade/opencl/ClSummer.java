package dev.rayfade.opencl;

import dev.rayfade.channel.Rays;
import dev.rayfade.spi.Knots;
import dev.rayfade.spi.RaySummer;
import java.util.List;
import org.jocl.cl_mem;

/** Coefficients for export: many channels in one launch. */
final class ClSummer implements RaySummer {
    /** Floats in one launch's input or output: enough to fill a GPU, and within every device's least buffer. */
    private static final int LAUNCH_FLOATS = 1 << 23;

    /** Some drivers allow no more work-groups along a range's second and third dimensions. */
    private static final int MAX_LAYERS = 65_535;

    private final Session session;
    private final Queue queue;

    ClSummer(Session session) {
        this.session = session;
        queue = session.queue();
    }

    @Override
    public void sum(List<Rays> batch, double rateHz, long firstSample, int timeSamples, float[] out) {
        Rays first = batch.get(0);
        int rows = first.pairs() * first.paths();
        long channelFloats = 2 * Math.max((long) rows * timeSamples, (long) first.count() * first.pairs());
        int step = (int) Math.max(1, Math.min(MAX_LAYERS / first.paths(), LAUNCH_FLOATS / channelFloats));
        for (int from = 0; from < batch.size(); from += step) {
            List<Rays> some = batch.subList(from, Math.min(batch.size(), from + step));
            int outAt = 2 * from * rows * timeSamples;
            session.guard(() -> session.scoped(() -> launch(some, rateHz, firstSample, timeSamples, out, outAt)));
        }
    }

    private void launch(List<Rays> batch, double rateHz, long firstSample, int timeSamples, float[] out, int outAt) {
        int rows = batch.size() * batch.get(0).pairs() * batch.get(0).paths();
        int times = Math.min(timeSamples, Math.max(1, LAUNCH_FLOATS / 2 / rows));
        DeviceRays rays = new DeviceRays(session, batch, rateHz);
        cl_mem result = session.floats(2.0 * rows * times);
        Kernel kernel =
                rays.kernel(DeviceRays.offsets(session, times, t -> (long) t << Knots.FRACTION_BITS), result, times, 1);
        for (int done = 0; done < timeSamples; done += times) {
            int count = Math.min(times, timeSamples - done);
            rays.launch(queue, kernel, firstSample + done, count);
            if (times == timeSamples) {
                queue.read(result, 0, out, outAt, 2 * rows * times);
                return;
            }
            for (int row = 0; row < rows; row++) {
                queue.read(result, 2 * row * times, out, outAt + 2 * (row * timeSamples + done), 2 * count);
            }
        }
    }

    @Override
    public void close() {
        session.close();
    }
}

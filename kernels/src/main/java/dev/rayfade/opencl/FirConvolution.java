package dev.rayfade.opencl;

import dev.rayfade.Method;
import dev.rayfade.spi.FirPlan;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Lines;
import java.util.stream.IntStream;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** The host side of fir.cl. */
final class FirConvolution implements Convolution {
    /** A warp's width: work-items this many frames in a row read local memory without bank conflicts. */
    private static final int MAX_SPACING = 32;

    private final Session session;
    private final Job job;
    private final FirPlan plan;
    private final Lines lines;
    private final int periodFrames;
    private final int spacing;

    FirConvolution(Session session, Job job, FirPlan plan) {
        this.session = session;
        this.job = job;
        this.plan = plan;
        lines = plan.lines();
        periodFrames = plan.ramps() ? plan.segmentFrames() : plan.knots().spanFrames();
        int widest = Math.min(
                MAX_SPACING, session.device().group() * session.device().lanes());
        spacing = Math.min(widest, Integer.lowestOneBit(periodFrames) / ClDevice.VECTORS_PER_ITEM);
    }

    @Override
    public Method method() {
        return Method.FIR;
    }

    @Override
    public int gridFrames() {
        return spacing * ClDevice.VECTORS_PER_ITEM;
    }

    @Override
    public int grainFrames() {
        return session.device().groupFrames();
    }

    @Override
    public int historyFrames() {
        return Cl.roundUp(job.delays().historyFrames(), MAX_SPACING);
    }

    @Override
    public double floatsPerFrame() {
        double perKnot = 2.0 * job.rays().pairs() * (lines.count() + job.rays().paths());
        double gainsPerFrame =
                (double) plan.knots().count() / plan.knots().spanFrames() + (plan.ramps() ? 1.0 / periodFrames : 0);
        return perKnot * gainsPerFrame
                + (lines.interpolated() ? 2.0 * job.rays().txAntennas() * lines.count() : 0);
    }

    @Override
    public Launcher prepare(DeviceRays rays, DevicePlanes in, DevicePlanes out, int maxFrames) {
        return new Chain(rays, in, out, maxFrames);
    }

    /** Returns the first line of each run whose delays fit one stage, and then the number of lines. */
    private int[] windows() {
        IntStream.Builder firstLines = IntStream.builder().add(0);
        for (int line = 1, first = 0; line < lines.count(); line++) {
            if (lines.filter(line).firstDelay() - lines.filter(first).firstDelay() > Program.MAX_SPREAD) {
                first = line;
                firstLines.add(line);
            }
        }
        return firstLines.add(lines.count()).build().toArray();
    }

    private Kernel interpolator(DevicePlanes in, cl_mem delays, cl_mem delayed, int delayedStride) {
        float[] filters = new float[lines.count() * FractionalDelay.TAPS];
        int[] lengths = new int[lines.count()];
        for (int line = 0; line < lines.count(); line++) {
            lengths[line] = lines.filter(line).length();
            System.arraycopy(lines.filter(line).floatTaps(), 0, filters, line * FractionalDelay.TAPS, lengths[line]);
        }
        return session.kernel("interpolate")
                .with(
                        in.rows(),
                        delays,
                        session.constant(lengths),
                        session.constant(filters),
                        delayed,
                        in.stride(),
                        delayedStride,
                        historyFrames(),
                        lines.count());
    }

    private final class Chain implements Launcher {
        private final DeviceKnots knots;
        private final @Nullable Kernel straighten;
        private final @Nullable Kernel interpolate;
        private final Kernel fir;
        private final int rxPerItem;

        Chain(DeviceRays rays, DevicePlanes in, DevicePlanes out, int maxFrames) {
            int tx = job.rays().txAntennas();
            int rx = job.rays().rxAntennas();
            knots = new DeviceKnots(session, job, rays, lines, plan.knots(), maxFrames);
            cl_mem weights = session.constant(
                    plan.ramps()
                            ? plan.knots().rampWeights(periodFrames)
                            : plan.knots().blendWeights());
            cl_mem gains = knots.lineGains();
            if (plan.ramps()) {
                gains = session.floats(2.0 * knots.knotFloats() * (Cl.ceilDiv(maxFrames, periodFrames) + 1));
                straighten = session.kernel("straighten")
                        .with(
                                knots.lineGains(),
                                weights,
                                gains,
                                knots.knotFloats(),
                                plan.knots().spanFrames() / periodFrames);
            } else {
                straighten = null;
            }
            cl_mem delays = session.constant(IntStream.range(0, lines.count())
                    .map(line -> lines.filter(line).firstDelay())
                    .toArray());
            boolean staged = !lines.interpolated();
            int stride = staged ? in.stride() : out.stride();
            cl_mem x = staged ? in.rows() : session.floats(2.0 * tx * lines.count() * stride);
            interpolate = staged ? null : interpolator(in, delays, x, stride);
            rxPerItem = staged && rx == 1 ? 1 : session.device().rxPerItem();
            String shape = !staged ? "delayed" : rx == 1 ? "staged_one" : "staged_many";
            int[] windows = windows();
            fir = session.kernel((plan.ramps() ? "fir_ramp_" : "fir_blend_") + shape)
                    .with(
                            x,
                            delays,
                            session.constant(windows),
                            gains,
                            weights,
                            out.rows(),
                            stride,
                            out.stride(),
                            historyFrames(),
                            tx,
                            rx,
                            lines.count(),
                            windows.length - 1,
                            knots.knotFloats(),
                            plan.knots().count(),
                            periodFrames,
                            spacing);
        }

        @Override
        public void launch(Queue queue, long firstSample, int frames) {
            int lanes = session.device().lanes();
            int items = frames / (lanes * ClDevice.VECTORS_PER_ITEM);
            int skipped = Math.floorMod(firstSample, periodFrames);
            knots.launch(queue, firstSample, frames);
            if (straighten != null) {
                straighten.set(5, Math.floorMod(firstSample, plan.knots().spanFrames()) / periodFrames);
                queue.launch(straighten, knots.knotFloats() / lanes, Cl.ceilDiv(skipped + frames, periodFrames), 1);
            }
            if (interpolate != null) {
                queue.launch(interpolate, items * lines.count(), job.rays().txAntennas(), 1);
            }
            queue.launch(fir.set(17, skipped), items * Cl.ceilDiv(job.rays().rxAntennas(), rxPerItem), 1, 1);
        }
    }
}

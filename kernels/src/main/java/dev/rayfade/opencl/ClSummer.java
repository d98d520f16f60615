package dev.rayfade.opencl;

import dev.rayfade.channel.Channel;
import dev.rayfade.internal.sum.FactoredRays;
import dev.rayfade.spi.RaySummer;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.jocl.CL;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Coefficients for export: many channels in one launch. The host fills one batch while the device has the others. */
final class ClSummer implements RaySummer {
    /** Sums that share each phasor in a work-item. */
    static final int SUMS_PER_ITEM = 4;

    /** One being filled, one being summed and one on its way back. */
    private static final int BATCHES = 3;

    private final Session session;
    private final Queue queue;
    private final Kernel steerRays;
    private final Kernel sumPaths;
    private final Kernel sumSpectra;
    private final FactoredRays rays = new FactoredRays();
    private final DeviceBatch[] batches = new DeviceBatch[BATCHES];
    private int filling;
    private @Nullable Run run;

    /** All batches share it, since their kernels run in order. */
    private @Nullable cl_mem steering;

    private long steeringBytes;

    private record Run(SumPlan plan, FloatBuffer gains, FloatBuffer spectra) {}

    ClSummer(Session session) {
        this.session = session;
        Queues queues = new Queues(session);
        queue = queues.kernels();
        steerRays = session.kernel("steer_rays");
        sumPaths = session.kernel("sum_paths");
        sumSpectra = session.kernel("sum_spectra");
        for (int i = 0; i < BATCHES; i++) {
            batches[i] = new DeviceBatch(session, queues);
        }
    }

    @Override
    public void start(SumPlan plan, FloatBuffer gains, FloatBuffer spectra) {
        session.guard(() -> {
            for (DeviceBatch batch : batches) {
                batch.discard();
            }
        });
        // Short runs then use the first batch alone, and the others take no memory.
        filling = 0;
        run = new Run(plan, gains, spectra);
    }

    @Override
    public void add(Channel channel) {
        SumPlan plan = run().plan;
        rays.describe(channel, plan);
        int span = span(plan);
        session.guard(() -> {
            if (batches[filling].channels > 0 && !batches[filling].holds(plan, rays)) {
                send();
            }
            for (int first = 0; first < plan.times(); first += span) {
                DeviceBatch batch = batches[filling];
                if (batch.channels == 0) {
                    batch.begin(plan, rays, first, Math.min(span, plan.times() - first));
                }
                batch.add(plan, rays);
                if (batch.isFull() || span < plan.times()) {
                    send();
                }
            }
        });
    }

    @Override
    public void finish() {
        session.guard(() -> {
            if (batches[filling].channels > 0) {
                send();
            }
            for (int i = 1; i < BATCHES; i++) {
                collectNext();
            }
        });
        run = null;
    }

    /** Returns the times of a launch: all, unless one channel's are too many for a batch. */
    private int span(SumPlan plan) {
        long fitting = Math.max(1, DeviceBatch.MAX_BYTES / DeviceBatch.bytesPerTime(plan));
        int lanes = session.device().lanes();
        return (int) (fitting >= plan.times() ? plan.times() : fitting < lanes ? fitting : fitting / lanes * lanes);
    }

    private void send() {
        DeviceBatch batch = batches[filling];
        SumPlan plan = run().plan;
        cl_mem scratch = steering(batch.steeringFloats * Float.BYTES + DeviceBatch.OVERREAD_BYTES);
        batch.send(plan, () -> launch(plan, batch, scratch));
        collectNext();
    }

    /** Moves on to the batch that was sent longest ago. */
    private void collectNext() {
        filling = (filling + 1) % BATCHES;
        batches[filling].collect(run().plan, run().gains, run().spectra);
    }

    private void launch(SumPlan plan, DeviceBatch batch, cl_mem scratch) {
        int lanes = session.device().lanes();
        cl_mem in = batch.input().device();
        cl_mem out = batch.output().device();
        queue.launch(
                steerRays.with(in, scratch, plan.rx(), plan.tx(), plan.paths()),
                (plan.rx() + plan.tx()) * batch.longestStride / lanes,
                batch.channels,
                1);
        queue.launch(
                sumPaths.with(in, scratch, out, plan.rx(), plan.tx(), plan.paths(), batch.firstTime, batch.times),
                Cl.ceilDiv(plan.pairs(), SUMS_PER_ITEM) * plan.paths() * Cl.ceilDiv(batch.times, lanes),
                batch.channels,
                1);
        if (plan.subcarriers() > 0) {
            int spectraAt = batch.channels * plan.pairs() * plan.paths() * batch.times;
            queue.launch(
                    sumSpectra.with(
                            in, out, plan.rx(), plan.tx(), plan.paths(), batch.times, plan.subcarriers(), spectraAt),
                    Cl.ceilDiv(plan.pairs() * batch.times, SUMS_PER_ITEM) * Cl.ceilDiv(plan.subcarriers(), lanes),
                    batch.channels,
                    1);
        }
    }

    private cl_mem steering(long bytes) {
        if (steering == null || steeringBytes < bytes) {
            steering = session.buffer(CL.CL_MEM_READ_WRITE, (double) DeviceBatch.grown(bytes), null);
            steeringBytes = DeviceBatch.grown(bytes);
        }
        return steering;
    }

    private Run run() {
        return Objects.requireNonNull(run, "a run that was started");
    }

    @Override
    public void close() {
        session.close();
    }
}

package dev.rayfade.opencl;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.FirPlan;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Plan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Streams a call through the device in chunks. Two slots, each with its own queue and buffers, take turns, so that one
 * chunk is copied in or out while the other is computed.
 */
final class ClConvolver implements Convolver {
    /** A GPU wants long chunks. A CPU wants them to stay in its last-level cache. */
    private static final long GPU_SLOT_BYTES = 256L << 20;

    private static final long CPU_SLOT_BYTES = 32L << 20;

    /** Below this a launch costs more than overlapping its transfers saves. */
    private static final int MIN_SPLIT_FRAMES = 8192;

    /** Keeps the segments of a chunk within the 65,535 work-groups that some drivers allow along a dimension. */
    private static final int MAX_CHUNK_FRAMES = 1 << 20;

    private final Session session;
    private final Job job;
    private final Convolution convolution;
    private final int chunkFrames;
    private final float[] head;
    private final DeviceRays rays;
    private final List<Slot> slots;

    ClConvolver(Session session, Job job) {
        this.session = session;
        this.job = job;
        Plan plan = Plan.choose(job, session.device().costs());
        convolution = plan instanceof FftPlan fft
                ? new FftConvolution(session, job, fft)
                : new FirConvolution(session, job, (FirPlan) plan);
        chunkFrames = chunkFrames();
        head = new float
                [Check.arrayLength(
                        "the delay line",
                        2.0 * job.rays().txAntennas() * (convolution.historyFrames() + convolution.gridFrames()))];
        rays = new DeviceRays(session, List.of(job.rays()), job.sampleRateHz());
        slots = List.of(new Slot(), new Slot());
    }

    private int chunkFrames() {
        ClDevice device = session.device();
        double frameBytes = Float.BYTES
                * (4.0 * (job.rays().txAntennas() + job.rays().rxAntennas()) + convolution.floatsPerFrame());
        long budget = Math.min(
                device.gpu() ? GPU_SLOT_BYTES : CPU_SLOT_BYTES,
                Math.min(device.maxBufferBytes() / 2, device.memoryBytes() / 8));
        // One grid step more than half a block, so that a block that starts off the grid still makes two chunks.
        int wanted = Math.max(MIN_SPLIT_FRAMES, job.blockFrames() / 2) + convolution.gridFrames();
        return Cl.roundUp(
                (int) Math.max(1, Math.min(Math.min(wanted, MAX_CHUNK_FRAMES), budget / frameBytes)),
                convolution.grainFrames());
    }

    @Override
    public Method method() {
        return convolution.method();
    }

    @Override
    public void retune(Rays retuned) {
        session.guard(() -> rays.retune(slots.get(0).queue, retuned));
    }

    @Override
    public void convolve(InputWindow in, long from, long to, float[] out) {
        session.guard(() -> {
            int turn = 0;
            for (long start = from - Math.floorMod(from, convolution.gridFrames()); start < to; start += chunkFrames) {
                slots.get(turn).submit(in, start, to);
                turn ^= 1;
                slots.get(turn).collect(in, from, out);
            }
            slots.get(turn ^ 1).collect(in, from, out);
        });
    }

    @Override
    public void close() {
        session.close();
    }

    private final class Slot {
        private final Queue queue = session.queue();
        private final DevicePlanes input;
        private final DevicePlanes output;
        private final Convolution.Launcher launcher;
        private final Kernel noise;
        private long start;
        private int wantedFrames;

        Slot() {
            input = new DevicePlanes(session, job.rays().txAntennas(), convolution.historyFrames() + chunkFrames);
            output = new DevicePlanes(session, job.rays().rxAntennas(), chunkFrames);
            launcher = convolution.prepare(rays, input, output, chunkFrames);
            long[] keys = IntStream.range(0, job.rays().rxAntennas())
                    .mapToLong(job.noise()::key)
                    .toArray();
            noise = session.kernel("add_noise").with(session.constant(keys), output.rows(), output.stride(), (float)
                    Math.sqrt(job.noise().power()));
        }

        void submit(InputWindow in, long firstSample, long endSample) {
            start = firstSample;
            wantedFrames = (int) Math.min(chunkFrames, endSample - start);
            int history = convolution.historyFrames();
            int frames = Cl.roundUp(wantedFrames, convolution.grainFrames());
            upload(in, start - history, history + wantedFrames);
            input.split(queue, history + wantedFrames, history + frames);
            launcher.launch(queue, start, frames);
            if (job.noise().power() > 0) {
                int items = Cl.ceilDiv(wantedFrames, session.device().lanes());
                queue.launch(
                        noise.set(4, wantedFrames).set(5, start),
                        items,
                        job.rays().rxAntennas(),
                        1);
            }
            output.merge(queue, wantedFrames);
            queue.flush();
        }

        /** Copies frames in. Only those from before this call go through a buffer of ours. */
        private void upload(InputWindow in, long from, int frames) {
            int frameFloats = 2 * job.rays().txAntennas();
            int earlier = (int) Math.max(0, in.firstSample() - from);
            if (earlier > 0) {
                in.copy(from, earlier, head);
                queue.write(head, 0, input.frames(), 0, earlier * frameFloats);
            }
            int at = (int) (from + earlier - in.firstSample()) * frameFloats;
            queue.write(in.samples(), at, input.frames(), earlier * frameFloats, (frames - earlier) * frameFloats);
        }

        void collect(InputWindow in, long from, float[] out) {
            if (wantedFrames > 0) {
                int frameFloats = 2 * job.rays().rxAntennas();
                int skipped = (int) Math.max(0, from - start);
                int at = (int) (start + skipped - in.firstSample()) * frameFloats;
                queue.read(output.frames(), skipped * frameFloats, out, at, (wantedFrames - skipped) * frameFloats);
                wantedFrames = 0;
            }
        }
    }
}

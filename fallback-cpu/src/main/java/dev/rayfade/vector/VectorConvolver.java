package dev.rayfade.vector;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.choice.Tuning;
import dev.rayfade.spi.Basis;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.Costs;
import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.FirPlan;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.LowRank;
import dev.rayfade.spi.Plan;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cuts a call into stretches of time, gives them to the threads, and adds the noise. */
final class VectorConvolver implements Convolver {
    private record Member(Worker worker, Sink sink) {}

    private final Method method;
    private final RayTable table;
    private final Member[] members;
    private final Crew crew;
    private final int grainFrames;
    private final int minSliceFrames;
    private @Nullable InputWindow in;
    private float[] out = Sink.NO_OUTPUT;
    private @Nullable Runnable errand;
    private long callFrom;
    private long callTo;
    private long sliceOrigin;
    private int sliceFrames;

    private VectorConvolver(
            Job job,
            Method method,
            double frameCost,
            RayTable table,
            Supplier<Worker> workers,
            @Nullable Basis rxBasis) {
        this.table = table;
        this.method = method;
        Worker first = workers.get();
        // Fewer threads are better than a heap that their buffers fill.
        long affordable = Math.max(1, Runtime.getRuntime().maxMemory() / 2 / first.bytes());
        members = new Member[(int) Math.min(job.threads(), affordable)];
        Arrays.setAll(
                members,
                i -> new Member(
                        i == 0 ? first : workers.get(),
                        new Sink(job.rays().rxAntennas(), rxBasis, job.noise(), first.runFrames())));
        grainFrames = first.grainFrames();
        minSliceFrames = (int) Math.ceil(VectorProfile.MIN_SLICE_COST / frameCost);
        crew = new Crew(members.length, this::runSlice);
    }

    static Convolver open(Job job) {
        Costs costs = Tuning.applied(VectorProfile.PROFILE).costs();
        LowRank reduced = LowRank.of(job, costs);
        Job small = reduced.job();
        Plan plan = Plan.choose(small, costs);
        RayTable table = KnotGains.table(small, plan.knots());
        Function<Source, Worker> maker = plan instanceof FftPlan fft
                ? FftWorker.factory(small, fft, table)
                : FirWorker.factory(small, (FirPlan) plan, table);
        Basis txBasis = reduced.tx();
        int txAntennas = job.rays().txAntennas();
        Supplier<Worker> workers =
                () -> maker.apply(txBasis == null ? new Transposer(txAntennas) : new Projector(txBasis, txAntennas));
        return new VectorConvolver(job, plan.method(), plan.cost(small, costs), table, workers, reduced.rx());
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public void retune(Rays rays) {
        table.retune(rays);
        for (Member member : members) {
            member.worker().forgetGains();
        }
    }

    @Override
    public void convolve(InputWindow window, long from, long to, float[] output) {
        convolve(window, from, to, output, () -> {});
    }

    @Override
    public void convolve(InputWindow window, long from, long to, float[] output, Runnable callersErrand) {
        int frames = (int) (to - from);
        if (members.length == 1 || frames < 2 * Math.max(minSliceFrames, grainFrames)) {
            run(members[0], window, from, to, output);
            return;
        }
        in = window;
        callFrom = from;
        callTo = to;
        out = output;
        errand = callersErrand;
        slice(frames / members.length);
        // The errand goes first, because it cannot be cut to fill the gaps at the end.
        crew.run(1 + (int) ((to - 1 - sliceOrigin) / sliceFrames + 1));
        out = Sink.NO_OUTPUT;
    }

    /** Aims at several slices a thread, so that they end together, but keeps whole what a worker reuses. */
    private void slice(int shareFrames) {
        int reuseFrames = members[0].worker().reuseFrames();
        if (shareFrames >= Worker.MIN_WHOLE_REUSES * (long) reuseFrames && reuseFrames >= minSliceFrames) {
            sliceFrames = Math.max(1, shareFrames / 8 / reuseFrames) * reuseFrames;
            sliceOrigin = callFrom - Math.floorMod(callFrom, reuseFrames);
            return;
        }
        // A chunk that is cut short fetches the FFT's responses for fewer blocks.
        int chunkFrames = members[0].worker().chunkFrames();
        int wanted = Math.max(shareFrames / 6 / chunkFrames * chunkFrames, Math.min(shareFrames, chunkFrames));
        sliceFrames = Lanes.roundUp(Math.max(minSliceFrames, wanted), grainFrames);
        sliceOrigin = callFrom - Math.floorMod(callFrom, grainFrames);
    }

    private void runSlice(int member, int task) {
        if (task == 0) {
            Objects.requireNonNull(errand).run();
            return;
        }
        InputWindow window = Objects.requireNonNull(in);
        long start = sliceOrigin + (task - 1L) * sliceFrames;
        run(members[member], window, Math.max(start, callFrom), Math.min(start + sliceFrames, callTo), out);
    }

    private void run(Member member, InputWindow window, long from, long to, float[] output) {
        int chunkFrames = member.worker().chunkFrames();
        member.sink().aim(output, window.firstSample(), from, to);
        for (long start = from - Math.floorMod(from, grainFrames); start < to; ) {
            int wanted = Lanes.roundUp((int) Math.min(chunkFrames, to - start), grainFrames);
            start += member.worker().convolve(window, start, wanted, member.sink());
        }
        member.sink().release();
    }

    @Override
    public void close() {
        crew.close();
    }
}

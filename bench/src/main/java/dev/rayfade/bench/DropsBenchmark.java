package dev.rayfade.bench;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.model.ChannelModel;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Drops a second, in memory: draw them and sum their rays. */
@State(Scope.Thread)
public class DropsBenchmark {
    private static final int BATCH = 16;

    @Param("vector")
    public String backend = "vector";

    @Param({"URBAN_MICRO_2X2_DROPS", "CDL_C_32X4_DROPS"})
    public BenchJob job = BenchJob.URBAN_MICRO_2X2_DROPS;

    @Param({"14", "100"})
    public int times = 100;

    private final List<Drop> batch = new ArrayList<>();
    private ChannelModel drops;
    private Coefficients sampler;
    private float[] out;
    private int paths;
    private long index;

    @Setup
    public void open() {
        drops = job.model();
        sampler = Coefficients.at(job.sampleRateHz)
                .backend(backend)
                .device(Case.device(backend))
                .open();
        Drop first = drops.drop(1);
        paths = drops.mostPaths().orElse(first.paths().size());
        out = new float[BATCH * 2 * first.rxAntennas() * first.txAntennas() * paths * times];
        Jit.await(() -> run(new Work()));
    }

    @Benchmark
    public float[] run(Work work) {
        batch.clear();
        for (int i = 0; i < BATCH; i++) {
            batch.add(drops.drop(1, index++));
        }
        sampler.sample(batch, paths, 0, times, out);
        work.units += BATCH;
        return out;
    }

    @TearDown
    public void close() {
        sampler.close();
    }
}

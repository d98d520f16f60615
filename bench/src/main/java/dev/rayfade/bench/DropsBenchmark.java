package dev.rayfade.bench;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.Scm;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Drops a second on one thread, in memory: draw, compile and sum 2×2 with 6 paths at 100 time samples. */
@State(Scope.Thread)
public class DropsBenchmark {
    private static final int TIMES = 100;

    /** As many as {@code drops} gives a processor at a time. */
    private static final int BATCH = 16;

    @Param("vector")
    public String backend = "vector";

    private final ChannelModel model = Scm.urbanMicro().bs(Ula.of(2, 0.5)).ms(Ula.of(2, 0.5));
    private final List<Drop> batch = new ArrayList<>();
    private Coefficients sampler;
    private float[] out;
    private long index;

    @Setup
    public void open() {
        sampler = Coefficients.at(1000).backend(backend).open();
        out = new float[BATCH * sampler.sample(model.drop(1), 0, TIMES).length];
        Jit.await(() -> run(new Work()));
    }

    @Benchmark
    public float[] run(Work work) {
        batch.clear();
        for (int i = 0; i < BATCH; i++) {
            batch.add(model.drop(1, index++));
        }
        sampler.sample(batch, 0, TIMES, out);
        work.units += BATCH;
        return out;
    }

    @TearDown
    public void close() {
        sampler.close();
    }
}

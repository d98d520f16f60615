package dev.rayfade.bench;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Cdl;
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

/** Drops a second on one thread, in memory: draw them and sum their rays. */
@State(Scope.Thread)
public class DropsBenchmark {
    private static final int BATCH = 16;

    @Param("vector")
    public String backend = "vector";

    /** 2×2 with 6 paths, or 32×4 with 24. */
    @Param({"urban-micro", "cdl-c"})
    public String model = "urban-micro";

    @Param({"14", "100"})
    public int times = 100;

    private final List<Drop> batch = new ArrayList<>();
    private ChannelModel drops;
    private Coefficients sampler;
    private float[] out;
    private long index;

    @Setup
    public void open() {
        drops = model.equals("cdl-c")
                ? Cdl.named(model).bs(Panel.of(1, 32)).ms(Panel.of(1, 4))
                : Scm.urbanMicro().bs(Ula.of(2, 0.5)).ms(Ula.of(2, 0.5));
        sampler = Coefficients.at(1000).backend(backend).open();
        out = new float[BATCH * sampler.sample(drops.drop(1), 0, times).length];
        Jit.await(() -> run(new Work()));
    }

    @Benchmark
    public float[] run(Work work) {
        batch.clear();
        for (int i = 0; i < BATCH; i++) {
            batch.add(drops.drop(1, index++));
        }
        sampler.sample(batch, 0, times, out);
        work.units += BATCH;
        return out;
    }

    @TearDown
    public void close() {
        sampler.close();
    }
}

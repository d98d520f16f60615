package dev.rayfade.bench;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The sub-path sum alone, in FLOP a second: 8 for each ray, antenna pair and time. */
@State(Scope.Thread)
public class RaySumBenchmark {
    private static final int TIMES = 1024;

    @Param("vector")
    public String backend = "vector";

    @Param({"2", "8"})
    public int antennas;

    private Coefficients sampler;
    private List<Rays> channels;
    private float[] out;
    private long position;

    @Setup
    public void open() {
        Rays rays = Scm.vehA()
                .bs(Ula.of(antennas, 0.5))
                .ms(Ula.of(antennas, 0.5))
                .drop(1)
                .rays();
        channels = List.of(rays);
        out = new float[2 * rays.pairs() * rays.paths() * TIMES];
        sampler = Coefficients.at(60_000).backend(backend).open();
    }

    @Benchmark
    public float[] run(Work work) {
        sampler.sample(channels, position, TIMES, out);
        position += TIMES;
        work.units += 8L * TIMES * channels.get(0).count() * channels.get(0).pairs();
        return out;
    }

    @TearDown
    public void close() {
        sampler.close();
    }
}

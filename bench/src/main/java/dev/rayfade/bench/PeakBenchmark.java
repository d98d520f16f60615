package dev.rayfade.bench;

import dev.rayfade.Backends;
import dev.rayfade.vector.Probes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One core's FMA rate in FLOP a second, at the vector width that the kernels use. */
@State(Scope.Thread)
public class PeakBenchmark {
    private float seed = 1e-3f;

    @Setup
    public void compile() {
        // This adds the Vector API to a JVM that JMH has forked.
        Backends.devices("vector");
        Jit.await(() -> Probes.fusedMultiplyAdds(seed));
    }

    @Benchmark
    public float run(Work work) {
        work.units += Probes.PEAK_FLOP;
        seed = -seed;
        return Probes.fusedMultiplyAdds(seed);
    }
}

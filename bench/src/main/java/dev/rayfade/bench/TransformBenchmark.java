package dev.rayfade.bench;

import dev.rayfade.Backends;
import dev.rayfade.lab.TestSignal;
import dev.rayfade.vector.Probes;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Samples a second through a transform and back: the vector back end's own against JTransforms. */
@State(Scope.Thread)
public class TransformBenchmark {
    @Param({"rayfade", "jtransforms"})
    public String library = "rayfade";

    @Param("256")
    public int size;

    private Runnable roundTrip;

    @Setup
    public void open() {
        // This adds the Vector API to a JVM that JMH has forked.
        Backends.devices("vector");
        float[] samples = new float[2 * size];
        TestSignal.noise(1, 1).fill(samples, size);
        FloatFFT_1D transform = new FloatFFT_1D(size);
        float[] work = new float[samples.length];
        roundTrip = library.equals("rayfade")
                ? Probes.transformRoundTrip(samples)
                : () -> {
                    System.arraycopy(samples, 0, work, 0, work.length);
                    transform.complexForward(work);
                    transform.complexInverse(work, false);
                };
    }

    @Benchmark
    public void run(Work work) {
        roundTrip.run();
        work.units += size;
    }
}

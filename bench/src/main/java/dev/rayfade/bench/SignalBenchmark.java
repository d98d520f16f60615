package dev.rayfade.bench;

import dev.rayfade.Emulator;
import dev.rayfade.lab.TestSignal;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A job that passes a signal through a channel, in frames a second. */
@State(Scope.Thread)
public class SignalBenchmark {
    @Param("vector")
    public String backend = "vector";

    @Param("TDL_A_2X2")
    public BenchJob job = BenchJob.TDL_A_2X2;

    @Param("1")
    public int threads;

    private Emulator emulator;
    private float[] in;
    private float[] out;

    @Setup
    public void open() {
        emulator = job.open(backend, threads);
        in = new float[2 * emulator.txAntennas() * emulator.blockFrames()];
        out = new float[2 * emulator.rxAntennas() * emulator.blockFrames()];
        TestSignal.noise(emulator.txAntennas(), 1).fill(in, emulator.blockFrames());
        Jit.await(() -> emulator.process(in, out));
    }

    @Benchmark
    public float[] run(Work work) {
        emulator.process(in, out);
        work.units += emulator.blockFrames();
        return out;
    }

    @TearDown
    public void close() {
        emulator.close();
    }
}

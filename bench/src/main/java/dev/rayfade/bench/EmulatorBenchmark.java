package dev.rayfade.bench;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.model.LinkModel;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The whole emulator in frames a second: sub-path sum, convolution and changes of layout. */
@State(Scope.Thread)
public class EmulatorBenchmark {
    private static final long QUIET_NANOS = 50_000_000;
    private static final long MAX_SETTLING_NANOS = 1_000_000_000;

    @Param("vector")
    public String backend = "vector";

    @Param("FIR")
    public Method method = Method.FIR;

    @Param({"2", "8"})
    public int antennas;

    @Param("VEH_A")
    public Profile profile = Profile.VEH_A;

    @Param("120")
    public double speedKmh;

    @Param("EXACT")
    public Delays delays = Delays.EXACT;

    @Param("1")
    public int threads;

    private Emulator emulator;
    private float[] in;
    private float[] out;

    @Setup
    public void open() {
        Case measured = new Case(backend, method, antennas, profile, speedKmh, delays, threads);
        emulator = measured.settings(shape(measured.model()).drop(1)).open();
        // The reference takes seconds over a whole block of a large array.
        in = measured.signal(backend.equals("scalar") ? 16 : emulator.blockFrames());
        out = new float[in.length];
        awaitCompiler();
    }

    /** A new shape of work can send kernels back to the JIT, for longer than a short warm-up lasts. */
    private void awaitCompiler() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long deadline = System.nanoTime() + MAX_SETTLING_NANOS;
        long compiledMillis;
        do {
            compiledMillis = compiler.getTotalCompilationTime();
            long quietUntil = System.nanoTime() + QUIET_NANOS;
            do {
                emulator.process(in, out);
            } while (System.nanoTime() < quietUntil);
        } while (compiler.getTotalCompilationTime() > compiledMillis + 2 && System.nanoTime() < deadline);
    }

    LinkModel shape(LinkModel model) {
        return model;
    }

    @Benchmark
    public float[] run(Work work) {
        emulator.process(in, out);
        work.units += in.length / (2 * antennas);
        return out;
    }

    @TearDown
    public void close() {
        emulator.close();
    }
}

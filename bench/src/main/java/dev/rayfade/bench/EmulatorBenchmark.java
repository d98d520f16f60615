package dev.rayfade.bench;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.model.LinkModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The whole emulator in frames a second: sub-path sum, convolution and changes of layout. */
@State(Scope.Thread)
public class EmulatorBenchmark {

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
        Jit.await(() -> emulator.process(in, out));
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

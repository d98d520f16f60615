package dev.rayfade.bench;

import dev.rayfade.Emulator;
import dev.rayfade.channel.Panel;
import dev.rayfade.lab.TestSignal;
import dev.rayfade.model.Cdl;
import dev.rayfade.model.CorrelationLevel;
import dev.rayfade.model.ProfileModel;
import dev.rayfade.model.Tdl;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The channels that modems are tested with, in frames a second: exact delays, a spread of 100 ns, 30 km/h. */
@State(Scope.Thread)
public class StandardBenchmark {
    /** A profile, its transmit and receive antennas, and its sample rate. */
    public enum Setting {
        TDL_A_2X2(2, 2, 23.04e6),
        CDL_C_4X4(4, 4, 30.72e6),
        CDL_C_32X4(32, 4, 7.68e6);

        final int tx;
        final int rx;
        final double sampleRateHz;

        Setting(int tx, int rx, double sampleRateHz) {
            this.tx = tx;
            this.rx = rx;
            this.sampleRateHz = sampleRateHz;
        }
    }

    @Param("vector")
    public String backend = "vector";

    @Param
    public Setting setting = Setting.TDL_A_2X2;

    @Param("1")
    public int threads;

    private Emulator emulator;
    private float[] in;
    private float[] out;

    @Setup
    public void open() {
        ProfileModel<?> model = setting == Setting.TDL_A_2X2
                ? Tdl.named("tdl-a").antennas(setting.tx, setting.rx, CorrelationLevel.LOW)
                : Cdl.named("cdl-c")
                        .bs(Panel.of(1, setting.tx / 2).withSlants(45, -45))
                        .ms(Panel.of(1, setting.rx / 2).withSlants(0, 90));
        emulator = Emulator.of(model.speedKmh(30).drop(1))
                .sampleRateHz(setting.sampleRateHz)
                .backend(backend)
                .device(Case.device(backend))
                .threads(threads)
                .open();
        in = new float[2 * setting.tx * emulator.blockFrames()];
        out = new float[2 * setting.rx * emulator.blockFrames()];
        TestSignal.noise(setting.tx, 1).fill(in, emulator.blockFrames());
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

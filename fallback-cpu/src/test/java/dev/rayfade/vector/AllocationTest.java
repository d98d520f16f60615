package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.rayfade.Coefficients;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Jvm;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A vector that escapes to the heap slows a kernel many times over, and nothing else would show it. */
class AllocationTest {
    /** Far more than the calls before compilation allocate. */
    private static final long GIVE_UP_BYTES = 20_000_000_000L;

    /** When a kernel is compiled decides what the JIT knows, so each set of flags gets a JVM of its own. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--add-modules=jdk.incubator.vector",
                "--add-modules=jdk.incubator.vector @../config/jit.options",
                "@../config/jvm.options @../config/jit.options" + " -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=3"
            })
    void processAllocatesNothingOnceCompiled(String flags) throws Exception {
        Require.backend("vector");
        assertThat(Jvm.run(AllocationTest.class, Map.of(), flags.split(" ")))
                .contains("bytes a call: [0, 0, 0, 0, 0]")
                .contains("sums allocate no vectors: true");
    }

    public static void main(String[] args) {
        System.out.println("bytes a call: "
                + List.of(
                        bytesOnceCompiled(Method.FIR, 4, 120),
                        bytesOnceCompiled(Method.FIR, 4, 900),
                        bytesOnceCompiled(Method.FFT, 4, 120),
                        bytesOnceCompiled(Method.FFT, 4, 900),
                        // This one runs at its rank.
                        bytesOnceCompiled(Method.FIR, 32, 120)));
        System.out.println("sums allocate no vectors: " + sumsAllocateNoVectors());
    }

    /** Describing the drop takes a few kilobytes. One vector for each of its rays would take more than ten. */
    private static boolean sumsAllocateNoVectors() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<Drop> drop =
                List.of(Scm.vehA().bs(Ula.of(4, 4)).ms(Ula.of(4, 0.5)).rays(100).drop(1));
        float[] out = new float[2 * 16 * 6 * 14];
        try (Coefficients sampler = Coefficients.at(14e3).backend("vector").open()) {
            for (long total = 0, call = 0; total < GIVE_UP_BYTES && call < 200_000; call++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                sampler.sample(drop, 0, 14, out);
                long bytes = threads.getCurrentThreadAllocatedBytes() - before;
                if (bytes < 4000) {
                    return true;
                }
                total += bytes;
            }
            return false;
        }
    }

    private static long bytesOnceCompiled(Method method, int tx, double speedKmh) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Drop drop = Scm.vehA()
                .bs(Ula.of(tx, 0.5))
                .ms(Ula.of(4, 0.5))
                .speedKmh(speedKmh)
                .drop(1);
        float[] in = Signals.white(tx, 65_536 / tx, 1);
        float[] out = new float[in.length / tx * 4];
        try (Emulator emulator = Emulator.of(drop)
                .sampleRateHz(7.68e6)
                .backend("vector")
                .method(method)
                .snrDb(10)
                .threads(1)
                .open()) {
            long bytes = -1;
            for (long total = 0, call = 0;
                    total < GIVE_UP_BYTES && call < 20_000 && bytes != 0;
                    call++, total += bytes) {
                long before = threads.getCurrentThreadAllocatedBytes();
                emulator.process(in, out);
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            return bytes;
        }
    }
}

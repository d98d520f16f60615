package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A vector that escapes to the heap slows a kernel many times over, and nothing else would show it. */
class AllocationTest {
    /** Far more than the calls before compilation allocate. */
    private static final long GIVE_UP_BYTES = 3_000_000_000L;

    @ParameterizedTest
    @CsvSource({"FIR, 120", "FIR, 900", "FFT, 120"})
    void processAllocatesNothingOnceCompiled(Method method, double speedKmh) {
        Require.backend("vector");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Drop drop = Scm.vehA()
                .bs(Ula.of(4, 4))
                .ms(Ula.of(4, 0.5))
                .speedKmh(speedKmh)
                .drop(1);
        float[] in = Signals.white(4, 16_384, 1);
        float[] out = new float[in.length];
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
            assertThat(bytes).isZero();
        }
    }
}

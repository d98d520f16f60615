package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Jvm;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A drifting channel changes between calls, so a single call that allocates nothing would prove nothing. */
class DriftAllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int CALL_FRAMES = 16_384;

    /** 0.2 s, which holds 24 epochs and at least two steps of the shadowing. */
    private static final int ROUND_CALLS = 96;

    private static final int MAX_ROUNDS = 60;

    @Test
    void noThreadAllocatesOverManyEpochs() throws Exception {
        Require.backend("vector");
        assertThat(Jvm.run(DriftAllocationTest.class, Map.of(), "@../config/jvm.options", "@../config/jit.options"))
                .contains("bytes a round: [0, 0]");
    }

    public static void main(String[] args) {
        Drop macro = Scm.urbanMacro15()
                .bs(Ula.of(2, 0.5))
                .ms(Ula.of(2, 0.5))
                .speedKmh(120)
                .drift(Drifting.values())
                .drop(1);
        Drop micro = Scm.urbanMicro()
                .ms(Ula.slanted(2, 0.5, 45, -45))
                .speedKmh(120)
                .drift(Drifting.values())
                .drop(1)
                .toBuilder()
                .lineOfSight(new LineOfSight(1, 10, 20, 30))
                .build();
        System.out.println("bytes a round: "
                + List.of(bytesOnceCompiled(macro, Method.FFT, 2), bytesOnceCompiled(micro, Method.FIR, 1)));
    }

    private static long bytesOnceCompiled(Drop drop, Method method, int threads) {
        float[] in = Signals.white(drop.txAntennas(), CALL_FRAMES, 1);
        float[] out = new float[2 * drop.rxAntennas() * CALL_FRAMES];
        try (Emulator emulator = Emulator.of(drop)
                .sampleRateHz(7.68e6)
                .backend("vector")
                .method(method)
                .threads(threads)
                .open()) {
            long bytes = -1;
            for (int round = 0; round < MAX_ROUNDS && bytes != 0; round++) {
                long[] workers = workers();
                // Asking about other threads allocates, so it comes outside the caller's own two readings.
                long theirs =
                        LongStream.of(THREADS.getThreadAllocatedBytes(workers)).sum();
                long own = THREADS.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < ROUND_CALLS; call++) {
                    emulator.process(in, out);
                }
                bytes = THREADS.getCurrentThreadAllocatedBytes() - own;
                bytes += Math.abs(
                        LongStream.of(THREADS.getThreadAllocatedBytes(workers)).sum() - theirs);
            }
            return bytes;
        }
    }

    @SuppressWarnings("deprecation") // Its successor needs JDK 19.
    private static long[] workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("rayfade-vector"))
                .mapToLong(Thread::getId)
                .toArray();
    }
}

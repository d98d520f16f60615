package dev.rayfade.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** Waits for the compiler. */
final class Jit {
    private static final long QUIET_NANOS = 50_000_000;
    private static final long MAX_SETTLING_NANOS = 1_000_000_000;

    private Jit() {}

    /** A new shape of work can send kernels back to the JIT, for longer than a short warm-up lasts. */
    static void await(Runnable work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long deadline = System.nanoTime() + MAX_SETTLING_NANOS;
        long compiledMillis;
        do {
            compiledMillis = compiler.getTotalCompilationTime();
            long quietUntil = System.nanoTime() + QUIET_NANOS;
            do {
                work.run();
            } while (System.nanoTime() < quietUntil);
        } while (compiler.getTotalCompilationTime() > compiledMillis + 2 && System.nanoTime() < deadline);
    }
}

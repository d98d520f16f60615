package dev.rayfade.internal;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs work on several threads at once. */
public final class Workers {
    private Workers() {}

    /** Gives each thread its number from 0, waits for them all, and then throws what one of them threw. */
    public static void run(String name, int threads, IntConsumer work) {
        Thrown.await(CompletableFuture.allOf(IntStream.range(0, threads)
                .mapToObj(i -> CompletableFuture.runAsync(
                        () -> work.accept(i), task -> new Thread(task, name + "-" + i).start()))
                .toArray(CompletableFuture<?>[]::new)));
    }
}

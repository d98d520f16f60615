package dev.rayfade.internal;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Carries a failure from one thread to another. */
public final class Thrown {
    private Thrown() {}

    /** Waits for other threads' work, and throws what stopped it as {@link #rethrow} does. */
    public static void await(CompletableFuture<?> work) {
        try {
            work.join();
        } catch (CompletionException e) {
            rethrow(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** Throws on this thread what another one caught, if anything. Only a checked exception is wrapped. */
    public static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
        }
    }
}

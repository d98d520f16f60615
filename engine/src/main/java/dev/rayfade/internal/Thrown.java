package dev.rayfade.internal;

import org.jspecify.annotations.Nullable;

/** Carries a failure from one thread to another. */
public final class Thrown {
    private Thrown() {}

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

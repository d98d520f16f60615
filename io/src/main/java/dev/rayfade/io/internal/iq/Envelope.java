package dev.rayfade.io.internal.iq;

import org.jspecify.annotations.Nullable;

/** What a container puts around its samples. */
interface Envelope {
    /** Returns the header. It is written again when the length is known, so its own length must not vary. */
    byte[] header(long sampleBytes);

    default byte[] trailer(long sampleBytes, @Nullable String sha512) {
        return new byte[0];
    }
}

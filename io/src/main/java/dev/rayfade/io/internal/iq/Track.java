package dev.rayfade.io.internal.iq;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stored frames of some or all of an input's channels.
 *
 * @param blob the file
 * @param spans the parts of it that are samples, in order
 * @param encoding null if the file does not say
 * @param width the values in a frame, two for each complex channel; 0 if the file does not say
 * @param real whether the values are real channels, not I and Q
 * @param sampleRateHz null if the file does not say
 * @param sha512 the stated checksum of the whole blob, if any
 */
record Track(
        Blob blob,
        List<Span> spans,
        @Nullable Encoding encoding,
        int width,
        boolean real,
        @Nullable Double sampleRateHz,
        @Nullable String sha512) {
    /** The bytes from {@code start} up to {@code end}. */
    record Span(long start, long end) {}

    long sampleBytes() {
        return spans.stream().mapToLong(span -> span.end() - span.start()).sum();
    }
}

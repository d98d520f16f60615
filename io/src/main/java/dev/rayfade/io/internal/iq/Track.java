package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqHints;
import java.util.List;
import java.util.function.Supplier;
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
 * @param conversion null if the spans hold plain frames
 */
record Track(
        Blob blob,
        List<Span> spans,
        @Nullable Encoding encoding,
        int width,
        boolean real,
        @Nullable Double sampleRateHz,
        @Nullable String sha512,
        @Nullable Conversion conversion) {
    /** The bytes from {@code start} up to {@code end}. */
    record Span(long start, long end) {}

    /** Makes frames from the stored ones, or from something else altogether. */
    interface Conversion {
        FrameReader open(Supplier<FrameReader> stored);
    }

    Track(
            Blob blob,
            List<Span> spans,
            @Nullable Encoding encoding,
            int width,
            boolean real,
            @Nullable Double sampleRateHz) {
        this(blob, spans, encoding, width, real, sampleRateHz, null, null);
    }

    Track convertedBy(Conversion how) {
        return new Track(blob, spans, encoding, width, real, sampleRateHz, sha512, how);
    }

    /** Replaces what the file states. Frames that need a conversion can be read in one way only. */
    Track overridden(IqHints hints, boolean alone) {
        Datatype datatype = conversion == null ? hints.datatype() : null;
        Integer antennas = conversion == null && alone ? hints.antennas() : null;
        return new Track(
                blob,
                spans,
                datatype == null ? encoding : Encoding.of(datatype),
                antennas == null ? width : 2 * antennas,
                real,
                hints.sampleRateHz() == null ? sampleRateHz : hints.sampleRateHz(),
                sha512,
                conversion);
    }

    long sampleBytes() {
        return spans.stream().mapToLong(span -> span.end() - span.start()).sum();
    }
}

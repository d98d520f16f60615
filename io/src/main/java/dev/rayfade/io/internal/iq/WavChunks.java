package dev.rayfade.io.internal.iq;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks a WAV file to its last byte, whatever lengths a writer that did not finish has left in it. */
final class WavChunks {
    /** In a 32-bit length: the real one is in the ds64 chunk, or was not known to the writer. */
    static final long NO_LENGTH = 0xFFFF_FFFFL;

    private static final Pattern NAME = Pattern.compile("\\w[\\w ]{3}");
    private static final int MAX_CHUNKS = 1 << 21;

    /** A longer chunk may hold more than notes. */
    private static final int MAX_SILENT_BYTES = 1 << 20;

    private final Blob blob;
    private final ByteOrder order;
    private final Reading reading;
    private final List<Track.Span> samples = new ArrayList<>();
    private @Nullable ByteBuffer format;
    private long longLength = NO_LENGTH;

    private record Chunk(String name, long body, long length) {
        long next() {
            return body + length + length % 2;
        }
    }

    WavChunks(Blob blob, ByteOrder order, Reading reading) {
        this.blob = blob;
        this.order = order;
        this.reading = reading;
        long position = 12;
        for (int count = 0; position + 8 <= blob.size(); count++) {
            if (count == MAX_CHUNKS) {
                throw blob.error("it has more than " + MAX_CHUNKS + " chunks; join them, for example with sox");
            }
            position = take(chunkAt(position));
        }
        if (position < blob.size() && !samples.isEmpty()) {
            skipRest(position);
        }
    }

    ByteBuffer format() {
        if (format == null || samples.isEmpty()) {
            throw blob.error("it has no 'fmt ' chunk followed by a 'data' chunk");
        }
        return format;
    }

    /** Returns the content of every data chunk. KiwiSDR's recorder writes one for each packet. */
    List<Track.Span> samples() {
        return samples;
    }

    /** Returns where the next chunk starts. */
    private long take(Chunk chunk) {
        if (chunk.name.equals("data")) {
            return takeSamples(chunk);
        }
        if (!samples.isEmpty() && !isWhole(chunk)) {
            skipRest(chunk.body - 8);
            return blob.size();
        }
        if (chunk.name.equals("ds64")) {
            longLength = blob.read(chunk.body + 8, 8).getLong();
        } else if (chunk.name.equals("fmt ") && chunk.length >= 16) {
            ByteBuffer stated =
                    blob.read(chunk.body, (int) Math.min(chunk.length, 40)).order(order);
            if (format != null && !format.equals(stated)) {
                throw blob.error("its format changes at byte " + (chunk.body - 8) + "; split it there");
            }
            format = stated;
        } else if (chunk.length > MAX_SILENT_BYTES && isWhole(chunk)) {
            reading.warn(blob, "its chunk '" + chunk.name + "' of " + chunk.length + " bytes is not read");
        }
        return chunk.next();
    }

    private long takeSamples(Chunk stated) {
        Chunk chunk = stated.length == NO_LENGTH ? new Chunk(stated.name, stated.body, longLength) : stated;
        long left = blob.size() - chunk.body;
        boolean fits = chunk.length >= 0 && chunk.length <= left;
        if (fits && (!samples.isEmpty() || chunk.length == left || endsSamples(chunk))) {
            samples.add(new Track.Span(chunk.body, chunk.body + chunk.length));
            return chunk.next();
        }
        reading.warn(
                blob,
                (chunk.length == NO_LENGTH
                                ? "its header states no length"
                                : "its header states " + Long.toUnsignedString(chunk.length) + " bytes of samples")
                        + ", but " + left
                        + " bytes follow; it was piped, cut short or never closed, and is read to its end");
        samples.add(new Track.Span(chunk.body, blob.size()));
        return blob.size();
    }

    /** Returns whether something other than samples follows. */
    private boolean endsSamples(Chunk chunk) {
        long rest = blob.size() - chunk.next();
        // Some writers pad a file with zeros to a whole sector.
        if (rest <= 0
                || (chunk.length > 0
                        && rest < Signature.HEAD_BYTES
                        && blob.head(chunk.next()).matches("\0*"))) {
            return true;
        }
        if (rest < 8) {
            return false;
        }
        Chunk next = chunkAt(chunk.next());
        // Taggers of music files append ID3v2, or the 128 bytes of ID3v1.
        return next.name.matches("data|RIFF|LIST|ID3[\2-\4]")
                || (next.name.startsWith("TAG") && rest == 128)
                || isWhole(next);
    }

    /** Samples can spell a name by chance, but hardly one whose length leads to another or to the end. */
    private boolean isWhole(Chunk chunk) {
        if (chunk.name.equals("RIFF")) {
            throw blob.error("a second WAV file starts at byte " + (chunk.body - 8) + "; join the two with a tool"
                    + " such as sox, and not byte by byte");
        }
        return NAME.matcher(chunk.name).matches()
                && chunk.body + chunk.length <= blob.size()
                && (chunk.next() + 8 > blob.size()
                        || NAME.matcher(chunkAt(chunk.next()).name).matches());
    }

    private void skipRest(long position) {
        reading.warn(blob, "its last " + (blob.size() - position) + " bytes are no whole chunk, and are not read");
    }

    private Chunk chunkAt(long position) {
        ByteBuffer head = blob.read(position, 8).order(order);
        return new Chunk(
                StandardCharsets.ISO_8859_1.decode(head.slice(0, 4)).toString(),
                position + 8,
                Integer.toUnsignedLong(head.getInt(4)));
    }
}

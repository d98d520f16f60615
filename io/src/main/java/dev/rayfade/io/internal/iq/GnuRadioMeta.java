package dev.rayfade.io.internal.iq;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What GNU Radio's File Meta Sink writes: segments of samples, each after a header that is a serialised dictionary. */
final class GnuRadioMeta implements Format {
    /** The members that every header has take this much. Those of the user follow. */
    private static final int FIXED_BYTES = 149;

    private static final int MAX_SEGMENTS = 1 << 21;

    /** The bytes of a value, by the number of its type: byte, short, int, long, long long, float and double. */
    private static final List<Integer> VALUE_BYTES = List.of(1, 2, 4, 0, 0, 4, 8);

    private static final int FIRST_FLOAT_TYPE = 5;

    private record Header(long length, long sampleBytes, long type, long itemBytes, boolean complex, double rateHz) {}

    @Override
    public Contents read(Path path, Reading reading) {
        Blob blob = Blob.of(path);
        Header first = header(blob, 0);
        List<Track.Span> spans = new ArrayList<>();
        boolean sameRate = true;
        for (long position = 0; position < blob.size(); ) {
            if (position > 0 && blob.size() - position < FIXED_BYTES) {
                reading.warn(
                        blob, "its last " + (blob.size() - position) + " bytes are no whole header, and are not read");
                break;
            }
            Header header = header(blob, position);
            if (header.type != first.type || header.itemBytes != first.itemBytes || spans.size() == MAX_SEGMENTS) {
                throw blob.error("its datatype changes at byte " + position + ", or it has too many segments");
            }
            if (sameRate && header.rateHz != first.rateHz) {
                sameRate = false;
                reading.warn(
                        blob,
                        "its sample rate changes from " + Check.text(first.rateHz) + " to " + Check.text(header.rateHz)
                                + " Hz at byte " + position + ", but all is read at one rate");
            }
            long start = Math.min(blob.size(), position + header.length);
            if (header.sampleBytes > 0 && Signature.GNU_RADIO.starts(blob.head(start))) {
                throw blob.error("it holds only the detached headers of GNU Radio; give the file of samples beside it");
            }
            position = start + Math.min(header.sampleBytes, blob.size() - start);
            boolean ends = position == blob.size()
                    || Signature.GNU_RADIO.starts(blob.head(position))
                    || (header.sampleBytes > 0 && blob.size() - position < FIXED_BYTES);
            if (!ends || position - start < header.sampleBytes) {
                reading.warn(
                        blob,
                        "its last header states " + header.sampleBytes + " bytes of samples, but "
                                + (blob.size() - start)
                                + " follow; it was cut short or never closed, and is read to its end");
                position = blob.size();
            }
            spans.add(new Track.Span(start, position));
        }
        int bytes = first.type >= 0 && first.type < VALUE_BYTES.size() ? VALUE_BYTES.get((int) first.type) : 0;
        long width = bytes == 0 || first.itemBytes % bytes != 0 ? 0 : first.itemBytes / bytes;
        if (width < 1 || width > 2 * Limits.MAX_ANTENNAS) {
            throw blob.error("its GNU Radio header states items of type " + first.type + " and " + first.itemBytes
                    + " bytes, which cannot be read");
        }
        Encoding encoding = new Encoding(first.type >= FIRST_FLOAT_TYPE ? 'f' : 'i', bytes, false);
        // The block writes 1 when it is told no rate.
        Double rateHz = blob.rateHz("rx_rate", first.rateHz == 1 ? null : String.valueOf(first.rateHz), reading);
        return Contents.of(
                List.of(new Track(blob, spans, encoding, (int) width, !first.complex || width % 2 != 0, rateHz)));
    }

    private static Header header(Blob blob, long position) {
        ByteBuffer bytes = ByteBuffer.wrap(blob.read(position, FIXED_BYTES).array());
        Header header = new Header(
                value(blob, bytes, "strt").longValue(),
                value(blob, bytes, "bytes").longValue(),
                value(blob, bytes, "type").longValue(),
                value(blob, bytes, "size").longValue(),
                value(blob, bytes, "cplx").intValue() == 1,
                value(blob, bytes, "rx_rate").doubleValue());
        if (header.length < FIXED_BYTES || header.length > blob.size() || header.sampleBytes < 0) {
            throw blob.error("its GNU Radio header at byte " + position + " is damaged");
        }
        return header;
    }

    /** A member is its name, as a symbol with a length, and then a tag and a big-endian value. */
    private static Number value(Blob blob, ByteBuffer header, String key) {
        String symbol = "\2\0" + (char) key.length() + key;
        int found = new String(header.array(), StandardCharsets.ISO_8859_1).indexOf(symbol);
        int at = found + symbol.length();
        int tag = found < 0 || at + 9 > FIXED_BYTES + 4 ? -1 : header.get(at);
        boolean wide = at + 9 <= FIXED_BYTES;
        if (tag == 0 || tag == 1) {
            return 1 - tag;
        } else if (tag == 3) {
            return header.getInt(at + 1);
        } else if (tag == 4 && wide) {
            return header.getDouble(at + 1);
        } else if ((tag == 11 || tag == 13) && wide) {
            return header.getLong(at + 1);
        }
        throw blob.error("a header of GNU Radio's File Meta Sink in it has no number '" + key + "'");
    }
}

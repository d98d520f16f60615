package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import dev.rayfade.io.internal.AtomicOutput;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Encodes floats and writes them out in bulk. */
public final class SampleWriter {
    /** Small enough to stay in the cache between our copy and the kernel's. */
    static final int BUFFER_BYTES = 1 << 18;

    private final AtomicOutput output;
    private final Encoding encoding;
    private final Encoder encoder;
    private final ByteBuffer buffer;
    private final @Nullable Sha512 checksum;
    private long bytes;
    private long clipped;
    private boolean allZeros;

    public SampleWriter(AtomicOutput output, Datatype datatype) {
        this(output, datatype, ByteBuffer.allocateDirect(BUFFER_BYTES), false);
    }

    /** Makes a writer whose buffer holds nothing between calls, so that others may share it. */
    SampleWriter(AtomicOutput output, Datatype datatype, ByteBuffer buffer, boolean summed) {
        this.output = output;
        this.buffer = buffer;
        encoding = Encoding.of(datatype);
        encoder = new Encoder(encoding);
        checksum = summed ? new Sha512() : null;
        allZeros = !encoding.isFloat();
    }

    public void write(float[] values, int offset, int floats) {
        for (int i = 0; allZeros && i < floats; i++) {
            allZeros = encoder.roundsToZero(values[offset + i]);
        }
        int done = 0;
        while (done < floats) {
            int count = Math.min(floats - done, buffer.capacity() / encoding.bytes());
            int length = count * encoding.bytes();
            clipped += encoder.encode(values, offset + done, count, buffer.clear());
            write(buffer.limit(length));
            done += count;
        }
    }

    /** Writes a buffer of values that are encoded already, from its start. */
    void write(ByteBuffer encoded) {
        int length = encoded.limit();
        if (checksum != null) {
            checksum.add(encoded, 0, length);
        }
        output.write(encoded);
        bytes += length;
    }

    /** Takes note of what happened when they were encoded. */
    void count(long clippedValues, boolean zeros) {
        clipped += clippedValues;
        allZeros &= zeros;
    }

    AtomicOutput output() {
        return output;
    }

    Encoding encoding() {
        return encoding;
    }

    long bytes() {
        return bytes;
    }

    long clipped() {
        return clipped;
    }

    boolean roundedToZeros() {
        return allZeros && bytes > 0;
    }

    /** Ends the checksum and returns it, if one was asked for. */
    @Nullable
    String sha512() {
        return checksum == null ? null : checksum.hex();
    }
}

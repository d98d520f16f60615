package dev.rayfade.io;

import dev.rayfade.io.internal.AtomicOutput;
import java.nio.ByteBuffer;

/** Encodes floats and writes them out in bulk. */
final class SampleWriter {
    /** Small enough to stay in the cache between our copy and the kernel's. */
    private static final int BUFFER_BYTES = 1 << 18;

    private final AtomicOutput output;
    private final Datatype datatype;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);

    SampleWriter(AtomicOutput output, Datatype datatype) {
        this.output = output;
        this.datatype = datatype;
    }

    void write(float[] values, int offset, int floats) {
        int valueBytes = datatype.sampleBytes() / 2;
        int done = 0;
        while (done < floats) {
            int count = Math.min(floats - done, BUFFER_BYTES / valueBytes);
            datatype.encode(values, offset + done, count, buffer.clear());
            output.write(buffer.limit(count * valueBytes));
            done += count;
        }
    }
}

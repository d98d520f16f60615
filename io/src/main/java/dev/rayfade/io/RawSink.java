package dev.rayfade.io;

import dev.rayfade.io.internal.AtomicOutput;
import java.util.Objects;

/** Writes bare frames to a file or a pipe. */
final class RawSink implements IqSink {
    private final AtomicOutput output;
    private final SampleWriter writer;
    private final int frameFloats;

    RawSink(AtomicOutput output, IqFormat format) {
        this.output = output;
        this.writer = new SampleWriter(output, format.datatype());
        this.frameFloats = 2 * format.antennas();
    }

    @Override
    public void write(float[] block, int firstFrame, int frames) {
        Objects.checkFromIndexSize(firstFrame, frames, block.length / frameFloats);
        writer.write(block, firstFrame * frameFloats, frames * frameFloats);
    }

    @Override
    public long clipped() {
        return 0;
    }

    @Override
    public void commit() {
        output.commit();
    }

    @Override
    public void close() {
        output.close();
    }
}

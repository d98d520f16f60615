package dev.rayfade.io.internal.stream;

import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.internal.Pipes;
import org.jspecify.annotations.Nullable;

/** Gives frames to a pipe or a file. */
final class PipeOutput extends PipePort {
    private volatile @Nullable IqSink sink;
    private volatile long clipped;

    PipeOutput(PipeTransport address, StreamSettings settings, int antennas, int blockFrames) {
        super(address, settings, antennas, blockFrames);
    }

    /** Goes on until the queue is empty even if the stream is stopped, so that a recording's antennas end together. */
    @Override
    public void run(Ending ending) throws InterruptedException {
        // Opening a FIFO waits for its reader.
        IqSink opened = IqFiles.create(
                address.path(), settings.outputFormat(), queue.frameFloats() / 2, settings.sampleRateHz());
        sink = opened;
        float[] block = new float[queue.frameFloats() * blockFrames];
        while (!queue.exhausted()) {
            int frames = Math.min(blockFrames, queue.awaitFrames());
            queue.gather(block, 0, queue.frameFloats(), frames);
            opened.write(block, 0, frames);
            clipped = opened.clipped();
        }
    }

    @Override
    public boolean records() {
        return address.files(queue.frameFloats() / 2).stream().noneMatch(Pipes::isStream);
    }

    @Override
    public boolean connected() {
        return sink != null;
    }

    @Override
    public long clipped() {
        return clipped;
    }

    @Override
    public void close(boolean deliver) {
        try (IqSink opened = sink) {
            if (opened != null && deliver && queue.read() > 0) {
                opened.commit();
            }
        }
    }
}

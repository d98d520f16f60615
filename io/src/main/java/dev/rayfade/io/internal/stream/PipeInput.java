package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.IqSource;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.Reading;
import java.util.List;

/** Takes frames from a pipe or a file. */
final class PipeInput extends PipePort {
    private volatile boolean connected;

    PipeInput(PipeTransport address, StreamSettings settings, int antennas, int blockFrames) {
        super(address, settings, antennas, blockFrames);
    }

    @Override
    public void run(Ending ending) throws InterruptedException {
        int antennas = queue.frameFloats() / 2;
        IqHints hints = new IqHints(settings.inputFormat(), antennas, settings.sampleRateHz());
        Reading reading = address.reading()
                .with(new IqHints(hints.datatype(), address.reading().given().antennas(), hints.sampleRateHz()));
        // Opening a FIFO waits for its writer.
        try (IqSource source =
                IqInput.of(List.of(address.path()), reading.expecting(antennas)).open(hints, true)) {
            connected = true;
            float[] block = new float[queue.frameFloats() * blockFrames];
            while (!ending.reached() && queue.written() < settings.frames()) {
                int frames = source.read(block, (int) Math.min(blockFrames, settings.frames() - queue.written()));
                if (frames == 0) {
                    break;
                }
                for (int done = 0; done < frames && !ending.reached(); ) {
                    int count = Math.min(frames - done, queue.awaitRoom());
                    queue.scatter(block, done * queue.frameFloats(), queue.frameFloats(), count);
                    done += count;
                }
            }
        }
        if (queue.written() == 0) {
            throw new BadInputException(name() + " holds no samples");
        }
        queue.end();
    }

    @Override
    public boolean connected() {
        return connected;
    }

    @Override
    public void close(boolean deliver) {
        // The port's thread closes the source.
    }
}

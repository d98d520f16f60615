package dev.rayfade.io.internal.iq;

import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Wire;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads an input straight into a device's blocks, as it is stored. What a device cannot decode goes as floats. */
public final class BlockReader {
    private static final int SCRATCH_FLOATS = 1 << 15;

    private final JoinedSource source;
    private final List<TrackReader> readers;
    private final boolean asStored;
    private final float[] scratch = new float[SCRATCH_FLOATS];

    public BlockReader(JoinedSource source) {
        this.source = source;
        readers = source.readers().stream()
                .filter(TrackReader.class::isInstance)
                .map(TrackReader.class::cast)
                .filter(reader -> reader.encoding().suitsDevices() && reader.width() % 2 == 0)
                .toList();
        asStored = readers.size() == source.readers().size();
    }

    /** Returns the wires of transmitter 0. */
    public List<Wire> wires() {
        if (!asStored) {
            return List.of(Wire.floats(0, 0, source.format().antennas()));
        }
        List<Wire> wires = new ArrayList<>();
        int antenna = 0;
        for (TrackReader reader : readers) {
            wires.add(reader.encoding().wire(antenna, reader.width() / 2));
            antenna += reader.width() / 2;
        }
        return wires;
    }

    /** Fills a block as {@link IqSource#read} does an array, but leaves the values for {@link #energy} to check. */
    public int read(Pipeline.Block block, int maxFrames) {
        if (asStored) {
            return source.readTogether(maxFrames, (track, firstFrame, frames) -> {
                TrackReader reader = readers.get(track);
                return reader.read(block.input(track).position(firstFrame * reader.frameBytes()), frames);
            });
        }
        int width = 2 * source.format().antennas();
        FloatBuffer floats = block.input(0).asFloatBuffer();
        int done = 0;
        int count;
        do {
            count = source.read(scratch, Math.min(maxFrames - done, SCRATCH_FLOATS / width));
            floats.put(scratch, 0, count * width);
            done += count;
        } while (count > 0 && done < maxFrames && source.frames().isPresent());
        return done;
    }

    /**
     * Returns Σ|x|² of a block that is back from the device. Any thread may ask.
     *
     * @throws BadInputException with its place, if a value is not finite
     */
    public double energy(Pipeline.Block block, long firstFrame, int frames) {
        double energy = block.inputEnergy();
        if (energy < (double) ValueCheck.ABSURD * ValueCheck.ABSURD || !asStored) {
            return energy;
        }
        return IntStream.range(0, readers.size())
                .mapToDouble(track -> readers.get(track).energy(block.input(track), firstFrame, frames))
                .sum();
    }
}

package dev.rayfade.io.internal.iq;

import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Wire;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** Writes an output straight from a device's blocks. What a device cannot encode comes as floats. */
public final class BlockWriter {
    private static final int SCRATCH_FLOATS = 1 << 15;

    private final JoinedSink sink;
    private final List<JoinedSink.Part> parts;
    private final int antennas;
    private final boolean asStored;
    private final float[] scratch = new float[SCRATCH_FLOATS];

    public BlockWriter(JoinedSink sink) {
        this.sink = sink;
        parts = sink.parts();
        antennas = parts.stream().mapToInt(JoinedSink.Part::width).sum() / 2;
        asStored = parts.stream().allMatch(part -> part.writer().encoding().suitsDevices());
    }

    /** Returns the wires of receiver 0. */
    public List<Wire> wires() {
        int each = antennas / parts.size();
        return asStored
                ? IntStream.range(0, parts.size())
                        .mapToObj(i -> parts.get(i).writer().encoding().wire(i * each, each))
                        .toList()
                : List.of(Wire.floats(0, 0, antennas));
    }

    /** Writes the frames that were made for a block. */
    public void write(Pipeline.Block block) {
        if (!asStored) {
            for (FloatBuffer floats = block.output(0).asFloatBuffer(); floats.hasRemaining(); ) {
                int frames = Math.min(floats.remaining(), SCRATCH_FLOATS) / (2 * antennas);
                floats.get(scratch, 0, 2 * antennas * frames);
                sink.write(scratch, 0, frames);
            }
            return;
        }
        long clipped = block.clipped();
        boolean zeros = block.roundedToZeros();
        for (int i = 0; i < parts.size(); i++) {
            ByteBuffer bytes = block.output(i);
            // The device counts for all files together.
            parts.get(i).writer().count(i == 0 ? clipped : 0, zeros);
            sink.writePart(parts.get(i), writer -> writer.write(bytes));
        }
    }
}

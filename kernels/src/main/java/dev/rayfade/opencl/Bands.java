package dev.rayfade.opencl;

import dev.rayfade.spi.Wire;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** The wires on one side of a pipeline, cut into the bands of samples.cl, and where they lie in a block. */
final class Bands {
    private final List<Wire> wires;
    private final int[] bytesBefore;
    private final List<Fields> bands = new ArrayList<>();
    private final BitSet floats = new BitSet();
    private final cl_mem table;

    /** Takes output wires, or input wires with the delay lines that they fill. */
    Bands(Session session, List<Wire> wires, @Nullable DelayLines input) {
        this.wires = List.copyOf(wires);
        bytesBefore = new int[wires.size() + 1];
        BitSet wired = new BitSet();
        for (int i = 0; i < wires.size(); i++) {
            Wire wire = wires.get(i);
            bytesBefore[i + 1] = bytesBefore[i] + wire.frameBytes();
            int antenna = wire.firstAntenna() + (input == null ? 0 : input.firstAntenna(wire.radio()));
            add(wire, bytesBefore[i], antenna);
            wired.set(antenna, antenna + wire.antennas());
        }
        int antennas = input == null ? 0 : input.firstAntenna(input.transmitters());
        for (int silent = wired.nextClearBit(0); silent < antennas; silent = wired.nextClearBit(silent + 1)) {
            add(new Wire(0, 0, 1, 'f', 0, false), 0, silent);
        }
        table = session.constant(Fields.join(bands));
    }

    cl_mem table() {
        return table;
    }

    int count() {
        return bands.size();
    }

    boolean isFloat(int band) {
        return floats.get(band);
    }

    /** Returns the bytes of one frame on all wires. */
    int frameBytes() {
        return bytesBefore[wires.size()];
    }

    /** Returns where a frame of a wire lies, when each wire has room for {@code pitchFrames}. */
    int offset(int wire, int pitchFrames, int frame) {
        return bytesBefore[wire] * pitchFrames + wires.get(wire).frameBytes() * frame;
    }

    /** Returns where the last wire's frames end. */
    int end(int pitchFrames, int frames) {
        return offset(wires.size() - 1, pitchFrames, frames);
    }

    private void add(Wire wire, int before, int firstAntenna) {
        for (int first = 0; first < wire.antennas(); first += Program.BAND_ANTENNAS) {
            floats.set(bands.size(), wire.kind() == 'f');
            bands.add(new Fields(Fields.BAND)
                    .set("bytes_before", before)
                    .set("frame_bytes", wire.frameBytes())
                    .set("first", first)
                    .set("width", Math.min(Program.BAND_ANTENNAS, wire.antennas() - first))
                    .set("radio", wire.radio())
                    .set("antenna", firstAntenna + first)
                    .set("value_bytes", wire.valueBytes())
                    .set("is_float", wire.kind() == 'f')
                    .set("is_unsigned", wire.kind() == 'u')
                    .set("big_endian", wire.bigEndian()));
        }
    }
}

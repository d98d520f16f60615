package dev.rayfade.io.internal.stream;

import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs each route through its emulator, and sums on the host. */
final class HostStage implements Stage {
    private final int blockFrames;
    private final Map<Wiring.Radio, float[]> blocks = new HashMap<>();
    private final Map<Wiring.Radio, Mixer> mixers = new LinkedHashMap<>();
    private final List<Place> inputs = new ArrayList<>();
    private final List<Place> outputs = new ArrayList<>();
    private @Nullable SampleQueue spare;

    /** The place of a port's antennas in a block. */
    @SuppressWarnings("ArrayRecordComponent") // The block is shared on purpose, and places are never compared.
    private record Place(Port port, float[] block, int firstFloat, int strideFloats) {}

    HostStage(Wiring wiring, List<Tap> in, List<Tap> out, int blockFrames) {
        this.blockFrames = blockFrames;
        for (Wiring.Route route : wiring.routes()) {
            blocks.computeIfAbsent(
                    route.from(),
                    radio -> new float
                            [Check.arrayLength(
                                    "a block of --block frames",
                                    2.0 * route.emulator().txAntennas() * blockFrames)]);
        }
        for (Tap tap : in) {
            float[] block = Objects.requireNonNull(blocks.get(tap.radio()));
            inputs.add(new Place(tap.port(), block, 2 * tap.firstAntenna(), block.length / blockFrames));
        }
        for (Tap tap : out) {
            Mixer mixer = mixers.computeIfAbsent(tap.radio(), radio -> new Mixer(wiring, radio, blocks, blockFrames));
            outputs.add(new Place(tap.port(), mixer.block(), 2 * tap.firstAntenna(), mixer.frameFloats()));
        }
    }

    @Override
    public int blockFrames() {
        return blockFrames;
    }

    @Override
    public void gather(long firstFrame, int frames) {
        for (Place at : inputs) {
            if (!at.port().queue().gather(at.block(), at.firstFloat(), at.strideFloats(), frames)) {
                int floats = at.port().queue().frameFloats();
                Stage.checkFinite(
                        at.port(),
                        firstFrame,
                        frames,
                        i -> at.block()[at.firstFloat() + i / floats * at.strideFloats() + i % floats]);
            }
        }
    }

    @Override
    public void process(long firstFrame, int frames) {
        for (Mixer mixer : mixers.values()) {
            mixer.process(frames);
        }
    }

    @Override
    public long scatter(int frames) {
        long beyond = 0;
        for (Place at : outputs) {
            beyond += at.port().queue().scatter(at.block(), at.firstFloat(), at.strideFloats(), frames);
        }
        return beyond;
    }

    @Override
    public void rehearse(long firstFrame, int frames) {
        Place out = outputs.get(0);
        if (spare == null) {
            // One spare queue stands in for all, since real ones would count these frames.
            spare = new SampleQueue(out.port().queue().frameFloats() / 2, blockFrames + 1);
            Draws draws = new Draws(0, 0);
            for (float[] block : blocks.values()) {
                for (int i = 0; i < block.length; i++) {
                    block[i] = (float) draws.uniform(-1, 1);
                }
            }
        }
        process(firstFrame, frames);
        spare.scatter(out.block(), out.firstFloat(), out.strideFloats(), frames);
        spare.gather(out.block(), out.firstFloat(), out.strideFloats(), frames);
    }

    @Override
    public void rewind() {
        spare = null;
        blocks.values().forEach(block -> Arrays.fill(block, 0));
        mixers.values().forEach(Mixer::rewind);
    }
}

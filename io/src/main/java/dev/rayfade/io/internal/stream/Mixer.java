package dev.rayfade.io.internal.stream;

import dev.rayfade.Emulator;
import dev.rayfade.internal.Check;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes what one receiver hears: the sum of its routes, each delayed to the latency of the slowest. */
final class Mixer {
    private final List<Emulator> emulators = new ArrayList<>();
    private final List<float[]> inputs = new ArrayList<>();
    private final int latencySamples;
    private final int frameFloats;

    /** A block, and after it what the quicker routes have already given to the next. */
    private final float[] sum;

    private final float[] term;
    private int carriedFloats;
    private int lastFloats;

    Mixer(Wiring wiring, Wiring.Radio receiver, Map<Wiring.Radio, float[]> blocks, int blockFrames) {
        latencySamples = wiring.latencySamples(receiver);
        // Quicker routes reach a frame in an earlier block. Adding them first keeps the rounding free of the cutting.
        List<Wiring.Route> quickestFirst = new ArrayList<>(wiring.routes());
        quickestFirst.sort(Comparator.comparingInt(route -> route.emulator().latencySamples()));
        for (Wiring.Route route : quickestFirst) {
            if (route.to().equals(receiver)) {
                emulators.add(route.emulator());
                inputs.add(Objects.requireNonNull(blocks.get(route.from())));
            }
        }
        frameFloats = 2 * emulators.get(0).rxAntennas();
        for (Emulator emulator : emulators) {
            carriedFloats = Math.max(carriedFloats, lagFloats(emulator));
        }
        sum = new float
                [Check.arrayLength("a block of --block frames", 1.0 * frameFloats * blockFrames + carriedFloats)];
        term = new float[emulators.size() > 1 ? frameFloats * blockFrames : 0];
    }

    int frameFloats() {
        return frameFloats;
    }

    /** Returns the array whose start {@link #process} fills. */
    float[] block() {
        return sum;
    }

    void process(int frames) {
        if (emulators.size() == 1) {
            emulators.get(0).process(inputs.get(0), sum, frames);
            return;
        }
        int floats = frames * frameFloats;
        System.arraycopy(sum, lastFloats, sum, 0, carriedFloats);
        Arrays.fill(sum, carriedFloats, carriedFloats + floats, 0);
        lastFloats = floats;
        for (int route = 0; route < emulators.size(); route++) {
            emulators.get(route).process(inputs.get(route), term, frames);
            int lag = lagFloats(emulators.get(route));
            for (int i = 0; i < floats; i++) {
                sum[lag + i] += term[i];
            }
        }
    }

    /** Goes back to frame 0, with nothing in any delay line. */
    void rewind() {
        emulators.forEach(emulator -> emulator.seek(0));
        Arrays.fill(sum, 0);
        lastFloats = 0;
    }

    private int lagFloats(Emulator emulator) {
        return (latencySamples - emulator.latencySamples()) * frameFloats;
    }
}

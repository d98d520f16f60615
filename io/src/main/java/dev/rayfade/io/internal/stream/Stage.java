package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Emulators;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The work of one direction on a block, between the queues of its inputs and those of its outputs. */
interface Stage extends AutoCloseable {
    /** A port, and the first of its antennas at a radio. */
    record Tap(Port port, Wiring.Radio radio, int firstAntenna) {}

    /** On a device this takes the emulators over. */
    static Stage of(Wiring wiring, List<Tap> inputs, List<Tap> outputs, int blockFrames) {
        return Emulators.onOneDevice(
                        wiring.routes().stream().map(Wiring.Route::emulator).toList())
                ? new DeviceStage(wiring, inputs, outputs, blockFrames)
                : new HostStage(wiring, inputs, outputs, blockFrames);
    }

    /** Returns the most frames in a block. */
    int blockFrames();

    /** Takes frames that every input is known to have. */
    void gather(long firstFrame, int frames);

    void process(long firstFrame, int frames);

    /** Gives frames for which every output is known to have room, and returns how many values lie beyond ±1. */
    long scatter(int frames);

    /** Does the work of a block without touching a queue. */
    void rehearse(long firstFrame, int frames);

    /** Goes back to frame 0, with nothing in any delay line. */
    void rewind();

    @Override
    default void close() {}

    /** Refuses the first of a port's values that is not finite, if there is one. */
    static void checkFinite(Port port, long firstFrame, int frames, IntToDoubleFunction value) {
        int floats = port.queue().frameFloats();
        for (int i = 0; i < floats * frames; i++) {
            if (!Double.isFinite(value.applyAsDouble(i))) {
                throw new BadInputException(port.name() + " sent " + value.applyAsDouble(i) + " at sample "
                        + (firstFrame + i / floats) + "; check that it sends complex floats");
            }
        }
    }
}

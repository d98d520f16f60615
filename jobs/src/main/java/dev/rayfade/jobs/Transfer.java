package dev.rayfade.jobs;

import dev.rayfade.Emulator;
import dev.rayfade.internal.Emulators;
import dev.rayfade.io.internal.iq.JoinedSink;
import dev.rayfade.io.internal.iq.JoinedSource;
import dev.rayfade.jobs.internal.Headway;
import java.util.List;

/** Passes a finite signal through an emulator and removes its latency, so that frame n out answers frame n in. */
abstract class Transfer {
    long frames;
    long engineNanos;
    double inputEnergy;

    /** On a device this takes the emulator over. */
    static Transfer of(Emulator emulator, JoinedSource source, JoinedSink sink, boolean measurePower) {
        return Emulators.onOneDevice(List.of(emulator))
                ? new DeviceTransfer(emulator, source, sink)
                : new HostTransfer(emulator, source, sink, measurePower);
    }

    abstract void run(Headway headway) throws InterruptedException;

    final long frames() {
        return frames;
    }

    final double engineSeconds() {
        return engineNanos / 1e9;
    }

    /** Returns the input's mean |x|², summed over its antennas, if it was measured. */
    final double inputPower() {
        return inputEnergy / frames;
    }
}

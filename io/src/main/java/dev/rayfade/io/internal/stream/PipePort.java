package dev.rayfade.io.internal.stream;

/** What the two ends of a pipe or a file share. */
abstract class PipePort implements Port {
    final PipeTransport address;
    final StreamSettings settings;
    final SampleQueue queue;
    final int blockFrames;

    PipePort(PipeTransport address, StreamSettings settings, int antennas, int blockFrames) {
        this.address = address;
        this.settings = settings;
        this.blockFrames = blockFrames;
        queue = new SampleQueue(antennas, settings.queueFrames());
    }

    @Override
    public final String name() {
        return address.name();
    }

    @Override
    public final SampleQueue queue() {
        return queue;
    }
}

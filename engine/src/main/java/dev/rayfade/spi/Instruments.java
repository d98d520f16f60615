package dev.rayfade.spi;

import java.util.List;

/** Measures what one device can do, and what it spends its time on. */
public interface Instruments {
    /**
     * The best that a device did with work that needs only one thing of it.
     *
     * @param flopPerSecond fused multiply-adds of floats, counted twice
     * @param uploadBytesPerSecond from pinned memory to the device
     * @param downloadBytesPerSecond from the device to pinned memory
     * @param memoryBytesPerSecond read plus written, by a kernel that copies
     * @param launchSeconds for each of many empty kernels in a queue
     * @param roundTripSeconds to launch one empty kernel and wait for it
     */
    record Peaks(
            double flopPerSecond,
            double uploadBytesPerSecond,
            double downloadBytesPerSecond,
            double memoryBytesPerSecond,
            double launchSeconds,
            double roundTripSeconds) {}

    /** What a command does. */
    enum Kind {
        UPLOAD,
        KERNEL,
        DOWNLOAD
    }

    /**
     * Something that the device did.
     *
     * @param kind a transfer or a kernel
     * @param name the kernel's, or the kind of transfer
     * @param bytes what it copied; none for a kernel, or for memory that is handed over in place
     * @param startNanos by the device's clock
     * @param endNanos by the same clock
     */
    record Command(Kind kind, String name, long bytes, long startNanos, long endNanos) {}

    /** A record of commands, which grows until it is drained. */
    interface Trace extends AutoCloseable {
        /** Waits for the commands since the last call, and returns them in the order that they were given. */
        List<Command> drain();

        @Override
        void close();
    }

    /** Returns the driver's version, in its own words. */
    String driver();

    /** Runs the probes, which take a second or two. */
    Peaks peaks();

    /** Records the commands of whatever this thread opens from now on, until this thread closes the trace. */
    Trace trace();
}

package dev.rayfade.cli;

import dev.rayfade.Device;
import dev.rayfade.io.internal.JsonObject;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a JSON account of a run. */
final class ReportOption {
    @Option(names = "--report", paramLabel = "FILE", description = "Write the back end, frames and timings as JSON.")
    private @Nullable Path file;

    private final long startNanos = System.nanoTime();

    @Nullable
    Path file() {
        return file;
    }

    byte[] toBytes(Device device, String method, long frames, double engineSeconds, int latencySamples, long clipped) {
        return new JsonObject()
                .put("backend", device.backend())
                .put("device", device.name())
                .put("method", method)
                .put("frames", frames)
                .put("engine_seconds", engineSeconds)
                .put("wall_seconds", (System.nanoTime() - startNanos) / 1e9)
                .put("latency_samples", latencySamples)
                .put("clipped", clipped)
                .toBytes();
    }
}

package dev.rayfade.jobs.internal;

import dev.rayfade.Backends;
import dev.rayfade.io.StreamStatus;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.jobs.Report;
import java.util.Objects;

/** What every job says about itself. */
public final class Reports {
    private Reports() {}

    /** Returns the version of Rayfade. */
    public static String version() {
        return Objects.requireNonNullElse(Reports.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Returns the line that tells the user where the work runs, and why there. */
    public static String describe(Backends.Choice choice) {
        return "Back end: " + choice.device().backend() + " on "
                + choice.device().name() + " (" + choice.reason() + ")";
    }

    public static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public static JsonObject json(Report report) {
        return new JsonObject()
                .put("backend", report.device().backend())
                .put("device", report.device().name())
                .put("method", report.method())
                .put("frames", report.frames())
                .put("engine_seconds", report.engineSeconds())
                .put("wall_seconds", report.wallSeconds())
                .put("latency_samples", report.latencySamples())
                .put("clipped", report.clipped());
    }

    public static JsonObject json(StreamStatus direction) {
        return new JsonObject()
                .put("name", direction.name())
                .put("frames", direction.frames())
                .put("stream_seconds", direction.streamSeconds())
                .put("engine_seconds", direction.engineSeconds())
                .put("blocks", direction.blocks())
                .put("block_p50_seconds", direction.medianBlockSeconds())
                .put("block_p99_seconds", direction.p99BlockSeconds())
                .put("block_max_seconds", direction.maxBlockSeconds())
                .put("late_blocks", direction.lateBlocks())
                .put("clipped", direction.clipped())
                .put("beyond_full_scale", direction.beyondFullScale());
    }
}

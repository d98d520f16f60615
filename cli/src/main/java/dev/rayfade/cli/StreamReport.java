package dev.rayfade.cli;

import dev.rayfade.Emulator;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.stream.Statistics;
import dev.rayfade.io.internal.stream.Wiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The JSON account of a stream: the members of every report, and then each direction's own. */
final class StreamReport {
    private StreamReport() {}

    static byte[] toBytes(List<Wiring> wirings, List<Statistics.Snapshot> totals, double wallSeconds) {
        List<JsonObject> directions = new ArrayList<>();
        int latencySamples = 0;
        for (int i = 0; i < wirings.size(); i++) {
            List<Integer> latencies = latencies(wirings.get(i));
            latencySamples = Math.max(latencySamples, Collections.max(latencies));
            directions.add(direction(totals.get(i)).put("latency_samples", latencies));
        }
        Emulator first = wirings.get(0).routes().get(0).emulator();
        return new JsonObject()
                .put("backend", first.choice().device().backend())
                .put("device", first.choice().device().name())
                .put("method", Names.of(first.method()))
                .put(
                        "frames",
                        totals.stream()
                                .mapToLong(Statistics.Snapshot::frames)
                                .min()
                                .orElseThrow())
                .put(
                        "engine_seconds",
                        totals.stream()
                                .mapToDouble(Statistics.Snapshot::engineSeconds)
                                .sum())
                .put("wall_seconds", wallSeconds)
                .put("latency_samples", latencySamples)
                .put(
                        "clipped",
                        totals.stream().mapToLong(Statistics.Snapshot::clipped).sum())
                .put("directions", directions)
                .toBytes();
    }

    /** Returns the latency at each receiving radio. */
    static List<Integer> latencies(Wiring wiring) {
        return wiring.receivers().stream().map(wiring::latencySamples).toList();
    }

    private static JsonObject direction(Statistics.Snapshot total) {
        return new JsonObject()
                .put("name", total.name())
                .put("frames", total.frames())
                .put("stream_seconds", total.streamSeconds())
                .put("engine_seconds", total.engineSeconds())
                .put("blocks", total.blocks())
                .put("block_p50_seconds", total.medianBlockSeconds())
                .put("block_p99_seconds", total.p99BlockSeconds())
                .put("block_max_seconds", total.maxBlockSeconds())
                .put("late_blocks", total.lateBlocks())
                .put("clipped", total.clipped())
                .put("beyond_full_scale", total.beyondFullScale());
    }
}

package dev.rayfade.cli;

import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.internal.stream.StreamSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of {@code stream} that a link file may hold too. */
final class StreamOptions {
    /** Above OpenAirInterface's largest reply, and half of what srsRAN's gNB can queue for an antenna. */
    private static final int DEFAULT_QUEUE_FRAMES = 307_200;

    /** The largest reply of srsRAN 4G. */
    private static final int DEFAULT_MAX_MESSAGE_SAMPLES = 3_072_000;

    private static final int MAX_SAMPLES = 1 << 27;
    private static final double BLOCK_SECONDS = 1e-3;

    @Spec
    private CommandSpec spec;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "The sample rate, which no wire carries.")
    private @Nullable Double sampleRateHz;

    @Option(names = "--realtime", description = "Pace the samples to the clock.")
    private boolean realtime;

    @Option(names = "--frames", paramLabel = "N", description = "End after this many frames in each direction.")
    private long frames = Long.MAX_VALUE;

    @Option(names = "--queue", paramLabel = "FRAMES", description = "The size of each port's queue (default 307200).")
    private int queueFrames = DEFAULT_QUEUE_FRAMES;

    @Option(names = "--max-message", paramLabel = "SAMPLES", description = "Refuse longer messages (default 3072000).")
    private int maxMessageSamples = DEFAULT_MAX_MESSAGE_SAMPLES;

    @Option(names = "--stall", paramLabel = "SECONDS", description = "Name the waiting ports after this (default 2).")
    private double stallSeconds = 2;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Warm the JIT for this long first (default 3).")
    private double warmUpSeconds = 3;

    @Option(names = "--input-format", paramLabel = "TYPE", description = "The SigMF datatype of input pipes.")
    private @Nullable Datatype inputFormat;

    @Option(names = "--output-format", paramLabel = "TYPE", description = "The SigMF datatype of output pipes.")
    private @Nullable Datatype outputFormat;

    @Mixin
    private ChannelOptions channel;

    @Mixin
    private ImpairmentOptions impairments;

    @Mixin
    private EngineOptions engine;

    ChannelOptions channel() {
        return channel;
    }

    boolean addsNoise() {
        return impairments.addsNoise();
    }

    double warmUpSeconds() {
        return Check.range("--warm-up", warmUpSeconds, 0, 600);
    }

    StreamSettings settings() {
        return new StreamSettings(
                sampleRateHz(),
                realtime,
                Check.range("--frames", frames, 1, Long.MAX_VALUE),
                Check.range("--queue", queueFrames, 1, MAX_SAMPLES),
                Check.range("--max-message", maxMessageSamples, 1, MAX_SAMPLES),
                Check.positive("--stall", stallSeconds, 1e6),
                inputFormat,
                outputFormat);
    }

    /** Returns the settings of an emulator, with the defaults that suit a stream. */
    Emulator.Builder emulator(Drop drop, long noiseSeed) {
        Emulator.Builder builder = engine.emulator(drop, sampleRateHz());
        List<String> given = engine.convolutionOptions();
        // The peers decide how the stream is cut. Only the FIR gives the same bits, at the same cost, for any cutting.
        if (spec.findOption("--method").<Method>getValue() != Method.FFT) {
            builder.method(Method.FIR);
        }
        if (!given.contains("--block")) {
            builder.blockFrames((int) Math.max(1, Math.min(queueFrames, sampleRateHz() * BLOCK_SECONDS)));
        }
        if (!given.contains("--threads")) {
            // The sockets and the radios need processors too.
            builder.threads(Math.max(1, engine.threads() / 2));
        }
        return impairments.apply(builder, noiseSeed);
    }

    private double sampleRateHz() {
        return Check.positive("--sample-rate", Values.required(sampleRateHz, "--sample-rate"), Limits.MAX_FREQUENCY_HZ);
    }
}

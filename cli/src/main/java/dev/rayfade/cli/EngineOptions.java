package dev.rayfade.cli;

import dev.rayfade.Backends;
import dev.rayfade.Coefficients;
import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.Method;
import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Check;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The ENGINE options: where and how the arithmetic runs. */
final class EngineOptions {
    @Option(names = "--backend", paramLabel = "NAME", description = "auto (default), opencl, vector or scalar.")
    private String backend = Backends.AUTO;

    @Option(names = "--device", paramLabel = "ID", description = "An index or part of a name from 'rayfade devices'.")
    private @Nullable String device;

    @Option(names = "--method", paramLabel = "NAME", description = "The convolution: auto (default), fir or fft.")
    private @Nullable Method method;

    @Option(names = "--delays", paramLabel = "NAME", description = "exact (default), or nearest for whole samples.")
    private @Nullable Delays delays;

    @Option(names = "--accuracy", paramLabel = "DB", description = "The largest NMSE allowed (default -80).")
    private @Nullable Double accuracyDb;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use (default: all processors).")
    private @Nullable Integer threads;

    @Option(names = "--block", paramLabel = "FRAMES", description = "The most frames to process at a time.")
    private @Nullable Integer blockFrames;

    @Option(names = "--start-time", paramLabel = "SECONDS", description = "The channel's time at the first sample.")
    private @Nullable Double startTimeSeconds;

    Emulator.Builder emulator(Channel channel, double sampleRateHz) {
        Emulator.Builder builder =
                Emulator.of(channel).sampleRateHz(sampleRateHz).backend(backend).device(device);
        Values.apply("--method", method, builder::method);
        Values.apply("--delays", delays, builder::delays);
        Values.apply("--accuracy", accuracyDb, builder::accuracyDb);
        Values.apply("--threads", threads, builder::threads);
        Values.apply("--block", blockFrames, builder::blockFrames);
        Values.apply("--start-time", startTimeSeconds, builder::startTimeSeconds);
        return builder;
    }

    Coefficients.Builder coefficients(double rateHz) {
        Coefficients.Builder builder = Coefficients.at(rateHz).backend(backend).device(device);
        Values.apply("--start-time", startTimeSeconds, builder::startTimeSeconds);
        return builder;
    }

    String backend() {
        return backend;
    }

    @Nullable
    String device() {
        return device;
    }

    int threads() {
        return threads == null
                ? Runtime.getRuntime().availableProcessors()
                : Check.range("--threads", threads, 1, Limits.MAX_THREADS);
    }

    double startTimeSeconds() {
        return startTimeSeconds == null ? 0 : startTimeSeconds;
    }

    /** Returns the given options that tune only a convolution. */
    List<String> convolutionOptions() {
        List<String> given = new ArrayList<>();
        Values.apply("--method", method, value -> given.add("--method"));
        Values.apply("--delays", delays, value -> given.add("--delays"));
        Values.apply("--accuracy", accuracyDb, value -> given.add("--accuracy"));
        Values.apply("--threads", threads, value -> given.add("--threads"));
        Values.apply("--block", blockFrames, value -> given.add("--block"));
        return given;
    }

    /** Returns the line that tells the user where the work runs, and why there. */
    static String describe(Backends.Choice choice) {
        return "Back end: " + choice.device().backend() + " on "
                + choice.device().name() + " (" + choice.reason() + ")";
    }
}

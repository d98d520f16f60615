package dev.rayfade.cli;

import dev.rayfade.Backends;
import dev.rayfade.Coefficients;
import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.Method;
import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Check;
import dev.rayfade.lab.link.BerExperiment;
import java.io.PrintWriter;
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

    @Option(names = "--start-time", paramLabel = "SECONDS", description = "The channel's time at frame 0 (default 0).")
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

    void apply(BerExperiment experiment) {
        experiment.backend(backend).device(device).threads(threads());
        Values.apply("--method", method, experiment::method);
        Values.apply("--delays", delays, experiment::delays);
        Values.apply("--accuracy", accuracyDb, experiment::accuracyDb);
    }

    Coefficients.Builder coefficients(double rateHz) {
        // These have no effect on coefficients, but a wrong value is a mistake all the same.
        threads();
        Values.apply(
                "--accuracy",
                accuracyDb,
                db -> Check.range("the accuracy in dB", db, Limits.FINEST_ACCURACY_DB, Limits.COARSEST_ACCURACY_DB));
        Values.apply("--block", blockFrames, frames -> Check.range("the frames", frames, 1, Limits.MAX_BLOCK_FRAMES));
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

    /** Warns of options that were given in vain, unless the command has its own use for them. */
    void warnOfConvolutionOptions(PrintWriter err, String... used) {
        List<String> idle = new ArrayList<>(convolutionOptions());
        idle.removeAll(List.of(used));
        if (!idle.isEmpty()) {
            err.println("rayfade: warning: gains are full sums with no convolution, so these have no effect: "
                    + String.join(", ", idle));
        }
    }

    /** Returns the line that tells the user where the work runs, and why there. */
    static String describe(Backends.Choice choice) {
        return "Back end: " + choice.device().backend() + " on "
                + choice.device().name() + " (" + choice.reason() + ")";
    }
}

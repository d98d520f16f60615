package dev.rayfade.cli;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The times at which {@code coefficients} and {@code drops} sample a channel. */
final class SamplingOptions {
    @Option(names = "--rate", paramLabel = "HZ", description = "Time samples a second. Required.")
    private @Nullable Double rateHz;

    @Option(names = "--time-samples", paramLabel = "T", description = "The time samples of a drop. Required.")
    private @Nullable Long timeSamples;

    double rateHz() {
        return Check.positive("--rate", Values.required(rateHz, "--rate"), Limits.MAX_FREQUENCY_HZ);
    }

    long timeSamples(long max) {
        return Check.range("--time-samples", Values.required(timeSamples, "--time-samples"), 1, max);
    }
}

package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The IQ options: what the samples are, and the noise to add. */
final class IqOptions {
    private static final double TOLERATED_SNR_ERROR_DB = 1;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "The sample rate, unless the input states it.")
    private @Nullable Double sampleRateHz;

    @Option(names = "--input-format", paramLabel = "TYPE", description = "The input's SigMF datatype: cf32_le.")
    private @Nullable Datatype inputFormat;

    @Option(names = "--output-format", paramLabel = "TYPE", description = "The output's SigMF datatype: cf32_le.")
    private @Nullable Datatype outputFormat;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "Add Gaussian noise for this SNR at each receive antenna.")
    private @Nullable Double snrDb;

    @Option(
            names = "--signal-power",
            paramLabel = "POWER",
            description = "For --snr: the input's mean |x|^2, summed over antennas (default 1).")
    private @Nullable Double signalPower;

    IqSource open(Path input, int antennas) {
        return IqFiles.open(input, new IqHints(inputFormat, antennas, sampleRateHz));
    }

    IqSink create(Path output, Emulator emulator) {
        return IqFiles.create(output, outputFormat, emulator.rxAntennas(), emulator.sampleRateHz());
    }

    boolean addsNoise() {
        return snrDb != null;
    }

    Emulator.Builder withNoise(Emulator.Builder builder, long seed) {
        if (signalPower != null && snrDb == null) {
            throw new BadInputException("--signal-power has no effect without --snr");
        }
        Values.apply("--snr", snrDb, builder::snrDb);
        Values.apply("--signal-power", signalPower, builder::signalPower);
        return builder.noiseSeed(seed);
    }

    /** Returns a warning if the input's measured power puts the real SNR far from the one asked for. */
    Optional<String> snrWarning(double measuredPower) {
        double statedPower = signalPower == null ? 1 : signalPower;
        double errorDb = 10 * Math.log10(measuredPower / statedPower);
        if (snrDb == null || Math.abs(errorDb) <= TOLERATED_SNR_ERROR_DB) {
            return Optional.empty();
        }
        if (!Double.isFinite(errorDb)) {
            return Optional.of(
                    measuredPower == 0
                            ? "the input is all zeros, so the output is noise alone"
                            : "the input holds values that are not finite; check its datatype");
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the input's power is %.4g, not %s, so the real SNR is %.1f dB; for %s dB give --signal-power %.4g",
                measuredPower,
                Check.text(statedPower),
                snrDb + errorDb,
                Check.text(snrDb),
                measuredPower));
    }
}

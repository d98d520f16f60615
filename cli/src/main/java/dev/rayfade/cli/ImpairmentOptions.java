package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the receiver does to the channel's output: gain, noise and a frequency offset. */
final class ImpairmentOptions {
    private static final double TOLERATED_SNR_ERROR_DB = 1;

    @Option(names = "--gain", paramLabel = "DB", description = "Amplify the signal, before noise is added.")
    private @Nullable Double gainDb;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "Add Gaussian noise for this SNR at each receive antenna.")
    private @Nullable Double snrDb;

    @Option(
            names = "--signal-power",
            paramLabel = "POWER",
            description = "For --snr: the input's mean |x|^2, not in dB, summed over antennas (default 1).")
    private @Nullable Double signalPower;

    @Option(
            names = "--noise-level",
            paramLabel = "DB",
            description = "Instead of --snr: add noise of this power, relative to a sample of magnitude 1.")
    private @Nullable Double noisePowerDb;

    @Option(names = "--frequency-offset", paramLabel = "HZ", description = "Shift the output up in frequency.")
    private @Nullable Double frequencyOffsetHz;

    boolean addsNoise() {
        return snrDb != null || noisePowerDb != null;
    }

    /** Returns whether the noise level rests on what was stated about the input's power. */
    boolean setsSnr() {
        return snrDb != null;
    }

    Emulator.Builder apply(Emulator.Builder builder, long seed) {
        if (snrDb != null && noisePowerDb != null) {
            throw new BadInputException("give either --snr or --noise-level, not both");
        }
        if (signalPower != null && snrDb == null) {
            throw new BadInputException("--signal-power has no effect without --snr");
        }
        Values.apply("--gain", gainDb, builder::gainDb);
        Values.apply("--snr", snrDb, builder::snrDb);
        Values.apply("--signal-power", signalPower, builder::signalPower);
        Values.apply(
                "--noise-level",
                noisePowerDb,
                db -> builder.noisePower(Math.pow(10, Check.decibels("the noise power in dB", db) / 10)));
        Values.apply(
                "--frequency-offset",
                frequencyOffsetHz,
                hz -> builder.frequencyOffsetHz(
                        Check.range("the offset in Hz", hz, -Limits.MAX_FREQUENCY_HZ, Limits.MAX_FREQUENCY_HZ)));
        return builder.noiseSeed(seed);
    }

    /** Returns a warning if the input's measured power puts the real SNR far from the one asked for. */
    Optional<String> snrWarning(double measuredPower) {
        double statedPower = signalPower == null ? 1 : signalPower;
        double errorDb = 10 * Math.log10(measuredPower / statedPower);
        if (snrDb == null || Math.abs(errorDb) <= TOLERATED_SNR_ERROR_DB) {
            return Optional.empty();
        }
        if (measuredPower == 0) {
            return Optional.of("the input is all zeros, so the output is noise alone");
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

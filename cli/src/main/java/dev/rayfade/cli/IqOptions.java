package dev.rayfade.cli;

import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.IqOutput;
import dev.rayfade.io.internal.iq.Notes;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The IQ options: what the samples are. */
final class IqOptions {
    static final String OUTPUT_FORMAT_HELP =
            "The output's SigMF datatype, such as ci16_le (default: its extension's, or cf32_le).";

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "The sample rate, unless the input states it.")
    private @Nullable Double sampleRateHz;

    @Option(
            names = "--input-format",
            paramLabel = "TYPE",
            description = "The input's SigMF datatype, such as cf32_le, ci16_le, ci8 or cu8, unless it states it.")
    private @Nullable Datatype inputFormat;

    @Option(names = "--output-format", paramLabel = "TYPE", description = OUTPUT_FORMAT_HELP)
    private @Nullable Datatype outputFormat;

    @Option(names = "--real-as-iq", description = "Read each two real channels as I and Q.")
    private boolean realAsIq;

    @Option(names = "--no-checksum", description = "Neither verify nor write SigMF checksums, which is faster.")
    private boolean noChecksum;

    IqInput describe(List<Path> inputs, @Nullable Integer antennas) {
        Values.apply(
                "--sample-rate", sampleRateHz, hz -> Check.positive("the rate in Hz", hz, Limits.MAX_FREQUENCY_HZ));
        if (antennas != null) {
            ChannelOptions.antennas("--tx", antennas);
        }
        return IqInput.of(inputs, antennas, realAsIq);
    }

    IqSource open(IqInput input, int antennas) {
        return input.open(new IqHints(inputFormat, antennas, sampleRateHz), !noChecksum);
    }

    IqSink create(List<Path> outputs, Emulator emulator, Supplier<Notes> notes) {
        return new IqOutput(outputFormat, emulator.rxAntennas(), emulator.sampleRateHz(), !noChecksum, notes)
                .create(outputs);
    }

    /** Returns a warning if an integer datatype has spoilt the output. */
    static Optional<String> levelWarning(IqSink sink, long values) {
        if (sink.clipped() > 0) {
            return Optional.of(sink.clipped() + " of the output's " + values
                    + " I and Q values were clipped; lower --gain, or write floats");
        }
        return sink.roundedToZeros()
                ? Optional.of("the output is all zeros, as every value is under half an integer step; raise --gain")
                : Optional.empty();
    }
}

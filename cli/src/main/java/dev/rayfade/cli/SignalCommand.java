package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.lab.TestSignal;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Write a test signal of total power 1.")
final class SignalCommand implements Runnable {
    enum Type {
        OFDM,
        TONE,
        IMPULSE,
        NOISE
    }

    private static final int BLOCK_SAMPLES = 1 << 15;
    private static final double DEFAULT_SECONDS = 0.01;
    private static final long MAX_FRAMES = 1L << 50;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "Raw IQ, SigMF, WAV, .npy, or - for standard output. Repeat it for a file for each antenna.")
    private List<Path> outputs = new ArrayList<>();

    @Option(names = "--type", paramLabel = "NAME", description = "ofdm (default), tone, impulse or noise.")
    private Type type = Type.OFDM;

    @Option(names = "--tx", paramLabel = "N", description = "The number of antennas (default 1).")
    private int antennas = 1;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "The sample rate (default 7.68M).")
    private double sampleRateHz = 7.68e6;

    @Option(names = "--seconds", paramLabel = "SECONDS", description = "The length in seconds (default 0.01).")
    private @Nullable Double seconds;

    @Option(names = "--frames", paramLabel = "N", description = "The length in frames, instead of --seconds.")
    private @Nullable Long frames;

    @Option(names = "--seed", paramLabel = "N", description = "For ofdm and noise: the seed (default 0).")
    private long seed;

    @Option(
            names = "--frequency",
            paramLabel = "HZ",
            description = "For tone: its offset from the carrier (default 0).")
    private double frequencyHz;

    @Option(names = "--period", paramLabel = "FRAMES", description = "For impulse: repeat it (default: only once).")
    private long periodFrames = Long.MAX_VALUE;

    @Option(names = "--gain", paramLabel = "DB", description = "Scale the signal, as an integer datatype needs.")
    private double gainDb;

    @Option(names = "--output-format", paramLabel = "TYPE", description = IqOptions.OUTPUT_FORMAT_HELP)
    private @Nullable Datatype outputFormat;

    @Override
    public void run() {
        Check.positive("--sample-rate", sampleRateHz, Limits.MAX_FREQUENCY_HZ);
        ChannelOptions.antennas("--tx", antennas);
        TestSignal signal = signal();
        long total = length();
        // No datatype has less than two bytes to a sample.
        outputs.forEach(file -> Outputs.checkRoom(
                file, 2.0 * total * antennas / outputs.size(), frames == null ? "--seconds" : "--frames"));
        float amplitude = (float) Math.pow(10, Check.decibels("--gain", gainDb) / 20);
        int blockFrames = BLOCK_SAMPLES / antennas;
        float[] block = new float[2 * antennas * blockFrames];
        // In a pipeline the next command draws the bar.
        PrintWriter err = outputs.stream().anyMatch(Pipes::isStream)
                ? new PrintWriter(Writer.nullWriter())
                : spec.commandLine().getErr();
        try (IqSink sink = IqFiles.create(outputs, outputFormat, antennas, sampleRateHz)) {
            try (Progress progress = new Progress(err, OptionalLong.of(total), "frames")) {
                for (long left = total; left > 0; left -= blockFrames) {
                    int count = (int) Math.min(left, blockFrames);
                    signal.fill(block, count);
                    for (int i = 0; gainDb != 0 && i < 2 * antennas * count; i++) {
                        block[i] *= amplitude;
                    }
                    sink.write(block, 0, count);
                    progress.advance(count);
                }
            }
            sink.commit();
            IqOptions.levelWarning(sink, 2 * total * antennas)
                    .ifPresent(text -> spec.commandLine().getErr().println("rayfade: warning: " + text));
        }
    }

    private TestSignal signal() {
        allowOnlyFor("--seed", Type.OFDM, Type.NOISE);
        allowOnlyFor("--frequency", Type.TONE);
        allowOnlyFor("--period", Type.IMPULSE);
        return switch (type) {
            case OFDM -> TestSignal.ofdm(antennas, seed);
            case TONE -> Values.named("--frequency", () -> TestSignal.tone(antennas, frequencyHz / sampleRateHz));
            case IMPULSE -> Values.named("--period", () -> TestSignal.impulse(antennas, periodFrames));
            case NOISE -> TestSignal.noise(antennas, seed);
        };
    }

    private void allowOnlyFor(String option, Type... types) {
        if (spec.commandLine().getParseResult().hasMatchedOption(option)
                && !List.of(types).contains(type)) {
            throw new BadInputException(option + " does not apply to --type " + Names.of(type));
        }
    }

    private long length() {
        if (frames == null) {
            long rounded = Math.round((seconds == null ? DEFAULT_SECONDS : seconds) * sampleRateHz);
            return Check.range("--seconds times --sample-rate", rounded, 1, MAX_FRAMES);
        }
        if (seconds != null) {
            throw new BadInputException("give either --seconds or --frames, not both");
        }
        return Check.range("--frames", frames, 1, MAX_FRAMES);
    }
}

package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.Headway;
import dev.rayfade.jobs.internal.Outputs;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.TestSignal;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import picocli.CommandLine.Model.OptionSpec;

final class SignalCommand extends Command {
    private enum Type {
        OFDM,
        TONE,
        IMPULSE,
        NOISE
    }

    private static final int BLOCK_SAMPLES = 1 << 15;
    private static final double DEFAULT_SECONDS = 0.01;
    private static final long MAX_FRAMES = 1L << 50;

    static final Setting<Double> SECONDS =
            Setting.number("seconds", "SECONDS", "The length in seconds (default 0.01).");
    private static final Setting<Type> TYPE =
            Setting.choice("type", Type.class, "ofdm (default), tone, impulse or noise.");
    private static final Setting<Double> FREQUENCY =
            Setting.number("frequency", "HZ", "For tone: its offset from the carrier (default 0).");
    private static final Setting<Long> PERIOD =
            Setting.whole("period", "FRAMES", "For impulse: repeat it (default: only once).", 1);

    SignalCommand() {
        super(
                "Write a test signal of total power 1.",
                Vocabulary.of(
                        Table.OUT.described(
                                "FILE",
                                "Raw IQ, SigMF, WAV, .npy, or - for standard output."
                                        + " Repeat it for a file for each antenna."),
                        TYPE,
                        Table.TX.described("N", "The number of antennas (default 1)."),
                        Table.SAMPLE_RATE.described("HZ", "The sample rate (default 7.68M)."),
                        SECONDS,
                        Table.FRAMES.described("N", "The length in frames, instead of --seconds."),
                        Table.SEED.described("N", "For ofdm and noise: the seed (default 0)."),
                        FREQUENCY,
                        PERIOD,
                        Table.GAIN.described("DB", "Scale the signal, as an integer datatype needs."),
                        Table.OUTPUT_FORMAT));
    }

    @Override
    OptionSpec.Builder flag(Setting<?> setting) {
        return setting.repeatable() ? OptionSpec.builder("-o", "--output").required(true) : super.flag(setting);
    }

    @Override
    int run(Settings flags, Console console) {
        List<Path> outputs = Table.OUT.all(flags).stream().map(Path::of).toList();
        double sampleRateHz = Table.SAMPLE_RATE.get(flags, 7.68e6);
        int antennas = Table.TX.get(flags, 1);
        TestSignal signal = signal(flags, antennas, sampleRateHz);
        long total = length(flags, sampleRateHz);
        // No datatype has less than two bytes to a sample.
        outputs.forEach(file -> Outputs.checkRoom(
                file, 2.0 * total * antennas / outputs.size(), Table.FRAMES.isIn(flags) ? "--frames" : "--seconds"));
        float amplitude = (float) Math.pow(10, Check.decibels("--gain", Table.GAIN.get(flags, 0.0)) / 20);
        int blockFrames = BLOCK_SAMPLES / antennas;
        float[] block = new float[2 * antennas * blockFrames];
        try (IqSink sink = IqFiles.create(outputs, Table.OUTPUT_FORMAT.orNull(flags), antennas, sampleRateHz)) {
            // In a pipeline the next command draws the bar.
            Headway headway = new Headway(
                    outputs.stream().anyMatch(Pipes::isStream) ? Listener.LOGGING : console,
                    OptionalLong.of(total),
                    "frames");
            for (long left = total; left > 0; left -= blockFrames) {
                int count = (int) Math.min(left, blockFrames);
                signal.fill(block, count);
                for (int i = 0; amplitude != 1 && i < 2 * antennas * count; i++) {
                    block[i] *= amplitude;
                }
                sink.write(block, 0, count);
                headway.advance(count);
            }
            sink.commit();
            Outputs.checkLevel(sink, 2 * total * antennas, console);
        }
        return 0;
    }

    private static TestSignal signal(Settings flags, int antennas, double sampleRateHz) {
        Type type = TYPE.get(flags, Type.OFDM);
        Setting<?> own = type == Type.TONE ? FREQUENCY : type == Type.IMPULSE ? PERIOD : Table.SEED;
        Vocabulary.of(Table.SEED, FREQUENCY, PERIOD).without(own).refuse(flags, "to --type " + Names.of(type));
        return switch (type) {
            case OFDM -> TestSignal.ofdm(antennas, Table.SEED.get(flags, 0L));
            case TONE ->
                Values.named("--frequency", () -> TestSignal.tone(antennas, FREQUENCY.get(flags, 0.0) / sampleRateHz));
            case IMPULSE -> TestSignal.impulse(antennas, PERIOD.get(flags, Long.MAX_VALUE));
            case NOISE -> TestSignal.noise(antennas, Table.SEED.get(flags, 0L));
        };
    }

    private static long length(Settings flags, double sampleRateHz) {
        if (!Table.FRAMES.isIn(flags)) {
            long rounded = Math.round(SECONDS.get(flags, DEFAULT_SECONDS) * sampleRateHz);
            return Check.range("--seconds times --sample-rate", rounded, 1, MAX_FRAMES);
        }
        if (SECONDS.isIn(flags)) {
            throw new BadInputException("give either --seconds or --frames, not both");
        }
        return Check.range("--frames", Table.FRAMES.require(flags), 1, MAX_FRAMES);
    }
}

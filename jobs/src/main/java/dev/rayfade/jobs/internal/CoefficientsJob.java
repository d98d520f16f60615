package dev.rayfade.jobs.internal;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.io.NpyWriter;
import dev.rayfade.io.internal.OutputNames;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Report;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** Writes one channel's path gains over time as a NumPy array. */
public final class CoefficientsJob {
    /** 32 MB of complex values. */
    private static final int PIECE_VALUES = 1 << 22;

    /** 8 PB. */
    private static final long MAX_VALUES = 1L << 50;

    private CoefficientsJob() {}

    public static void run(Settings given, Listener listener) {
        long startNanos = System.nanoTime();
        Settings settings = Vocabulary.COEFFICIENTS_JOB.resolve(given);
        Path output = OutputNames.check(Values.required(Table.OUTPUT.orNull(settings), "-o FILE"), "npy");
        Coefficients.Builder engine = Engines.sampler(settings);
        ChannelChoice channel = new ChannelChoice(settings, listener);
        Channel chosen = channel.channel(1, false);
        int paths = Channels.paths(chosen);
        long rowCount = (long) chosen.rxAntennas() * chosen.txAntennas() * paths;
        long timeSamples =
                Check.range("--time-samples", Table.TIME_SAMPLES.require(settings), 1, MAX_VALUES / rowCount);
        Outputs.checkRoom(output, 2.0 * Float.BYTES * rowCount * timeSamples, "--time-samples");
        Path reportFile = Table.REPORT.orNull(settings);
        try (SideFiles side = new SideFiles(channel.inputs(), List.of(output), channel.saveDrop(), reportFile);
                Coefficients sampler = engine.open();
                NpyWriter npy =
                        NpyWriter.complex64(output, chosen.rxAntennas(), chosen.txAntennas(), paths, timeSamples)) {
            side.write(channel.saveDrop(), () -> ChannelChoice.saved(chosen));
            listener.message(Reports.describe(sampler.choice()));
            Engines.warnOfConvolution(settings, listener);
            CoefficientRows rows = new CoefficientRows(sampler, chosen, timeSamples, PIECE_VALUES);
            Headway headway = new Headway(listener, OptionalLong.of(rowCount * timeSamples), "values");
            rows.forEach((piece, floats) -> {
                npy.write(piece, floats);
                headway.advance(floats / 2);
            });
            Report report = new Report(
                    sampler.choice().device(),
                    "sum",
                    timeSamples,
                    rows.engineSeconds(),
                    Reports.secondsSince(startNanos),
                    0,
                    0);
            side.write(reportFile, () -> Reports.json(report).toBytes());
            side.commitWith(npy::commit);
        }
    }
}

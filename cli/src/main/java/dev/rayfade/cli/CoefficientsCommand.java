package dev.rayfade.cli;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.NpyWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Write a channel's path gains over time as a NumPy array.")
final class CoefficientsCommand implements Runnable {
    /** 32 MB of complex values. */
    private static final int PIECE_VALUES = 1 << 22;

    /** 8 PB. */
    private static final long MAX_VALUES = 1L << 50;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The .npy file, complex64 [rx, tx, path, time]; - for standard output. Required.")
    private @Nullable Path outputOption;

    @Mixin
    private SamplingOptions sampling;

    @Mixin
    private ChannelOptions channel;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private ReportOption report;

    @Override
    public void run() {
        Path output = Values.required(outputOption, "-o FILE");

        Coefficients.Builder settings = engine.coefficients(sampling.rateHz());
        Drop drop = channel.drop(1, false);
        Rays rays = drop.rays();
        long rowCount = (long) rays.pairs() * rays.paths();
        long timeSamples = sampling.timeSamples(MAX_VALUES / rowCount);
        Outputs.checkRoom(output, 2.0 * Float.BYTES * rowCount * timeSamples, "--time-samples");
        PrintWriter err = spec.commandLine().getErr();
        try (SideFiles side = new SideFiles(channel.inputs(), List.of(output), channel.saveDrop(), report.file());
                Coefficients sampler = settings.open();
                NpyWriter npy =
                        NpyWriter.complex64(output, rays.rxAntennas(), rays.txAntennas(), rays.paths(), timeSamples)) {
            side.write(channel.saveDrop(), () -> DropFiles.toBytes(drop));
            err.println(EngineOptions.describe(sampler.choice()));
            engine.warnOfConvolutionOptions(err);
            CoefficientRows rows = new CoefficientRows(sampler, drop, timeSamples, PIECE_VALUES);
            try (Progress progress = new Progress(err, OptionalLong.of(rowCount * timeSamples), "values")) {
                rows.forEach((piece, floats) -> {
                    npy.write(piece, floats);
                    progress.advance(floats / 2);
                });
            }
            side.write(
                    report.file(),
                    () -> report.toBytes(sampler.choice().device(), "sum", timeSamples, rows.engineSeconds(), 0, 0));
            side.commitWith(npy::commit);
        }
    }
}

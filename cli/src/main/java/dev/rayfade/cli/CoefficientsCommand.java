package dev.rayfade.cli;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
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

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The .npy file, complex64 [rx, tx, path, time]; - for standard output. Required.")
    private @Nullable Path outputOption;

    @Option(names = "--rate", paramLabel = "HZ", description = "Time samples a second. Required.")
    private @Nullable Double rateHz;

    @Option(names = "--time-samples", paramLabel = "T", description = "The number of time samples. Required.")
    private @Nullable Long timeSamplesOption;

    @Mixin
    private ChannelOptions channel;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private ReportOption report;

    @Override
    public void run() {
        Path output = Values.required(outputOption, "-o FILE");
        long timeSamples =
                Check.range("--time-samples", Values.required(timeSamplesOption, "--time-samples"), 1, Long.MAX_VALUE);
        Coefficients.Builder settings = engine.coefficients(Values.required(rateHz, "--rate"));
        Drop drop = channel.drop(1, false);
        Rays rays = drop.rays();
        PrintWriter err = spec.commandLine().getErr();
        try (SideFiles side = new SideFiles(channel.inputs(), List.of(output), channel.saveDrop(), report.file());
                Coefficients sampler = settings.open();
                NpyWriter npy =
                        NpyWriter.complex64(output, rays.rxAntennas(), rays.txAntennas(), rays.paths(), timeSamples)) {
            side.write(channel.saveDrop(), () -> DropFiles.toBytes(drop));
            err.println(EngineOptions.describe(sampler.choice()));
            if (!engine.convolutionOptions().isEmpty()) {
                err.println(
                        "rayfade: warning: coefficients are full sums with no convolution, so these have no effect: "
                                + String.join(", ", engine.convolutionOptions()));
            }
            CoefficientRows rows = new CoefficientRows(sampler, rays, timeSamples, PIECE_VALUES);
            try (Progress progress =
                    new Progress(err, OptionalLong.of(timeSamples * rays.pairs() * rays.paths()), "values")) {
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

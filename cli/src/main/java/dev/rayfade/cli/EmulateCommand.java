package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Names;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.io.internal.Pipes;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Pass an IQ file or pipe through a channel.")
final class EmulateCommand implements Callable<Integer> {
    /**
     * Ctrl-C stops a whole pipeline, and the end of the input arrives before the JVM has handled the signal. Without
     * this pause a signal that was cut short would replace an existing file.
     */
    private static final long INTERRUPT_GRACE_MILLIS = 100;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IN", description = "Raw IQ, a SigMF recording, or - for standard input.")
    private @Nullable Path inputArgument;

    @Parameters(index = "1", paramLabel = "OUT", description = "Likewise. It gets as many frames as IN has.")
    private @Nullable Path outputArgument;

    @Mixin
    private ChannelOptions channel;

    @Mixin
    private IqOptions iq;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private ReportOption report;

    @Override
    public Integer call() throws InterruptedException {
        Path input = Values.required(inputArgument, "IN");
        Path output = Values.required(outputArgument, "OUT");
        Drop drop =
                channel.drop(Objects.requireNonNullElse(IqFiles.describe(input).antennas(), 1), iq.addsNoise());
        List<Path> inputs = Stream.concat(IqFiles.files(input).stream(), channel.inputs().stream())
                .toList();
        try (SideFiles side = new SideFiles(inputs, IqFiles.files(output), channel.saveDrop(), report.file());
                IqSource source = iq.open(input, drop.txAntennas());
                Emulator emulator = iq.withNoise(
                                engine.emulator(drop, source.format().sampleRateHz()), channel.seed())
                        .open();
                IqSink sink = iq.create(output, emulator)) {
            side.write(channel.saveDrop(), () -> DropFiles.toBytes(drop));
            Transfer transfer = transfer(source, emulator, sink);
            if (transfer.frames() == 0) {
                throw new BadInputException((Pipes.isStandard(input) ? "standard input" : input) + " holds no samples");
            }
            iq.snrWarning(transfer.inputPower()).ifPresent(text -> err().println("rayfade: warning: " + text));
            side.write(
                    report.file(),
                    () -> report.toBytes(
                            emulator.choice().device(),
                            Names.of(emulator.method()),
                            transfer.frames(),
                            transfer.engineSeconds(),
                            emulator.latencySamples(),
                            sink.clipped()));
            if (Pipes.isStream(input) && !Pipes.isStream(output)) {
                Thread.sleep(INTERRUPT_GRACE_MILLIS);
            }
            side.commitWith(sink::commit);
        }
        return 0;
    }

    private Transfer transfer(IqSource source, Emulator emulator, IqSink sink) {
        Transfer transfer = new Transfer(emulator, sink);
        err().println(EngineOptions.describe(emulator.choice()));
        try (Progress progress = new Progress(err(), source.frames(), "frames")) {
            transfer.run(source, iq.addsNoise(), progress);
        } catch (ClosedPipeException e) {
            // The reader has what it wants. The drop and the report still describe what it got.
        }
        return transfer;
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}

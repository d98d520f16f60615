package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.IqOutput;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Pass an IQ file or pipe through a channel.")
final class EmulateCommand implements Callable<Integer> {
    /**
     * Ctrl-C stops a whole pipeline, and the end of the input arrives before the JVM has handled the signal. Without
     * this pause a signal that was cut short would replace an existing file.
     */
    private static final long INTERRUPT_GRACE_MILLIS = 100;

    /** Doppler shifts are proportional to the carrier, so this is also their relative error. */
    private static final double TOLERATED_CARRIER_ERROR = 0.05;

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "IN",
            description = "Raw IQ, SigMF, WAV, .npy, or - for standard input.")
    private @Nullable Path firstArgument;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OUT",
            description = "Likewise. It gets as many frames as IN has.")
    private @Nullable Path secondArgument;

    @Option(names = "--in", paramLabel = "FILE", description = "Instead of IN: once for each transmit antenna.")
    private List<Path> inputOptions = new ArrayList<>();

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Instead of OUT: once for each receive antenna.")
    private List<Path> outputOptions = new ArrayList<>();

    @Option(
            names = "--repeat",
            paramLabel = "FILE",
            description = "Take the drop, seed and options from an earlier SigMF output. Flags win.")
    private @Nullable Path repeat;

    @Mixin
    private ChannelOptions channel;

    @Mixin
    private IqOptions iq;

    @Mixin
    private ImpairmentOptions impairments;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private ReportOption report;

    @Override
    public Integer call() throws InterruptedException {
        Deque<Path> arguments = new ArrayDeque<>(Stream.of(firstArgument, secondArgument)
                .filter(Objects::nonNull)
                .toList());
        List<Path> inputs = inputOptions.isEmpty() ? List.of(Values.required(arguments.poll(), "IN")) : inputOptions;
        List<Path> outputs =
                outputOptions.isEmpty() ? List.of(Values.required(arguments.poll(), "OUT")) : outputOptions;
        if (!arguments.isEmpty()) {
            throw new BadInputException(arguments.peek() + " is one file too many; give --in or --out before each");
        }
        RunRecord earlier = repeat == null ? null : RunRecord.read(repeat);
        if (earlier != null) {
            earlier.configure(spec);
            earlier.versionWarning().ifPresent(this::warn);
        }
        IqInput input = iq.describe(inputs, spec.findOption("--tx").getValue());
        Drop drop = earlier != null
                ? earlier.drop()
                : channel.drop(Objects.requireNonNullElse(input.stated().antennas(), 1), impairments.addsNoise());
        checkCarrier(input, drop);
        List<Path> read = new ArrayList<>(input.files());
        read.addAll(channel.inputs());
        read.addAll(repeat == null ? List.of() : IqInput.sigmfFiles(repeat));
        List<Path> written = IqOutput.files(outputs, drop.rxAntennas());
        try (SideFiles side = new SideFiles(read, written, channel.saveDrop(), report.file());
                IqSource source = iq.open(input, drop.txAntennas());
                Emulator emulator = impairments
                        .apply(engine.emulator(drop, source.format().sampleRateHz()), channel.seed())
                        .open();
                IqSink sink = iq.create(
                        outputs,
                        emulator,
                        () -> RunRecord.add(input.notes(), spec, drop, channel.seed(), emulator, engine.threads()))) {
            side.write(channel.saveDrop(), () -> DropFiles.toBytes(drop));
            Transfer transfer = transfer(source, emulator, sink);
            if (transfer.frames() == 0) {
                throw new BadInputException(input.name() + " holds no samples");
            }
            impairments.snrWarning(transfer.inputPower()).ifPresent(this::warn);
            IqOptions.levelWarning(sink, 2 * transfer.frames() * drop.rxAntennas())
                    .ifPresent(this::warn);
            side.write(
                    report.file(),
                    () -> report.toBytes(
                            emulator.choice().device(),
                            Names.of(emulator.method()),
                            transfer.frames(),
                            transfer.engineSeconds(),
                            emulator.latencySamples(),
                            sink.clipped()));
            if (inputs.stream().anyMatch(Pipes::isStream) && !outputs.stream().allMatch(Pipes::isStream)) {
                Thread.sleep(INTERRUPT_GRACE_MILLIS);
            }
            side.commitWith(sink::commit);
        }
        return 0;
    }

    private Transfer transfer(IqSource source, Emulator emulator, IqSink sink) {
        Transfer transfer = new Transfer(emulator, sink);
        // A raw file cannot show that its antennas or its rate were stated wrongly, but this line can.
        err().println(EngineOptions.describe(emulator.choice()) + "; " + emulator.txAntennas() + " tx, "
                + emulator.rxAntennas() + " rx at " + Check.text(emulator.sampleRateHz()) + " Hz");
        try (Progress progress = new Progress(err(), source.frames(), "frames")) {
            transfer.run(source, impairments.setsSnr(), progress);
        } catch (ClosedPipeException e) {
            // The reader has what it wants. The drop and the report still describe what it got.
        }
        return transfer;
    }

    private void checkCarrier(IqInput input, Drop drop) {
        input.frequencyHz()
                .filter(hz -> hz > 0 && drop.speedMps() > 0)
                .filter(hz -> Math.abs(drop.carrierHz() / hz - 1) > TOLERATED_CARRIER_ERROR)
                .ifPresent(hz -> warn("the input was recorded at " + Check.text(hz) + " Hz, but the Doppler shifts are"
                        + " those of the channel's carrier, " + Check.text(drop.carrierHz()) + " Hz; see --carrier"));
    }

    private void warn(String text) {
        err().println("rayfade: warning: " + text);
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}

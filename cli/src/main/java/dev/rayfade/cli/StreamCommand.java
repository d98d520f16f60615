package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.stream.PeerGoneException;
import dev.rayfade.io.internal.stream.Relay;
import dev.rayfade.io.internal.stream.StreamSettings;
import dev.rayfade.io.internal.stream.Wiring;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Pass live IQ through a channel, over ZeroMQ or pipes.")
final class StreamCommand implements Callable<Integer> {
    private final long startNanos = System.nanoTime();

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--in",
            arity = "1..*",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "URL_LIST",
            description = "For each transmit antenna zmq+req, zmq+pull or zmq+sub://HOST:PORT; or a pipe, or -.")
    private List<String> in = new ArrayList<>();

    @Option(
            names = "--out",
            arity = "1..*",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "URL_LIST",
            description = "For each receive antenna zmq+rep, zmq+push or zmq+pub://HOST:PORT; or a pipe, or -.")
    private List<String> out = new ArrayList<>();

    @Option(names = "--link", paramLabel = "FILE", description = "Instead: a base station and its mobiles, from YAML.")
    private @Nullable Path link;

    @Mixin
    private StreamOptions flags;

    @Mixin
    private ReportOption report;

    @Override
    public Integer call() throws InterruptedException {
        if (link == null ? in.isEmpty() || out.isEmpty() : !in.isEmpty() || !out.isEmpty()) {
            throw new BadInputException("give either --in and --out, or --link FILE");
        }
        try (StreamPlan plan = new StreamPlan()) {
            StreamOptions options = flags;
            if (link == null) {
                plan.addOneWay(options, in, out);
            } else {
                LinkFile file =
                        new LinkFile(link, spec.commandLine().getParseResult().matchedOptions());
                options = file.options();
                file.addTo(plan);
            }
            stream(plan, options.settings(), options.warmUpSeconds());
        }
        return 0;
    }

    private void stream(StreamPlan plan, StreamSettings settings, double warmUpSeconds) throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        List<Wiring> wirings = plan.wirings();
        plan.checkAddresses(settings).forEach(warning -> err.println("rayfade: warning: " + warning));
        List<Path> inputs = Stream.concat(plan.inputFiles().stream(), Stream.ofNullable(link))
                .toList();
        Path[] sideFiles = Stream.concat(plan.dropsToSave().keySet().stream(), Stream.ofNullable(report.file()))
                .toArray(Path[]::new);
        try (SideFiles side = new SideFiles(inputs, plan.outputFiles(), sideFiles);
                StopSignals signals = new StopSignals();
                Relay relay = new Relay(wirings, settings)) {
            signals.onSignal(relay::stop);
            plan.dropsToSave().forEach((file, drop) -> side.write(file, () -> DropFiles.toBytes(drop)));
            err.println(EngineOptions.describe(
                    wirings.get(0).routes().get(0).emulator().choice()));
            relay.warmUp(warmUpSeconds);
            err.println("Ready. Latency in samples: "
                    + wirings.stream()
                            .map(wiring -> wiring.name() + " " + StreamReport.latencies(wiring))
                            .collect(Collectors.joining(", ")));
            StreamStatus status = new StreamStatus(err, relay);
            UncheckedIOException departure = null;
            try {
                relay.run(status);
            } catch (PeerGoneException | ClosedPipeException e) {
                // The drop and the report still describe what has passed.
                departure = e;
            } finally {
                status.summarise();
            }
            double wallSeconds = (System.nanoTime() - startNanos) / 1e9;
            side.write(report.file(), () -> StreamReport.toBytes(wirings, relay.snapshots(), wallSeconds));
            side.commit();
            if (departure != null) {
                throw departure;
            }
        }
    }
}

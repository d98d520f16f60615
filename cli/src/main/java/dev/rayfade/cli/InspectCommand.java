package dev.rayfade.cli;

import dev.rayfade.channel.Drop;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.lab.inspect.Inspection;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Print a channel's spreads, coherence and capacity, and draw one picture of it.")
final class InspectCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The PNG picture (default inspect.png).")
    private Path output = Path.of("inspect.png");

    @Option(names = "--seconds", paramLabel = "SECONDS", description = "The time shown (default: ten Doppler periods).")
    private @Nullable Double seconds;

    @Option(names = "--bandwidth", paramLabel = "HZ", description = "The band shown (default 5M).")
    private @Nullable Double bandwidthHz;

    @Option(names = "--snr", paramLabel = "DB", description = "The mean SNR for the capacity (default 10).")
    private @Nullable Double snrDb;

    @Mixin
    private ChannelOptions channel;

    @Override
    public void run() {
        Drop drop = channel.drop(1, false);
        Inspection inspection = Inspection.of(drop);
        Values.apply("--seconds", seconds, inspection::seconds);
        Values.apply("--bandwidth", bandwidthHz, inspection::bandwidthHz);
        Values.apply("--snr", snrDb, inspection::snrDb);
        try (SideFiles files = new SideFiles(channel.inputs(), List.of(), output, channel.saveDrop())) {
            boolean piped = Stream.of(output, channel.saveDrop())
                    .anyMatch(file -> file != null && (Pipes.isStandard(file) || file.equals(Path.of("/dev/stdout"))));
            PrintWriter text =
                    piped ? spec.commandLine().getErr() : spec.commandLine().getOut();
            text.print(inspection.text());
            text.flush();
            files.write(channel.saveDrop(), () -> DropFiles.toBytes(drop));

            Path dropFile = spec.findOption("--drop").getValue();
            String model = spec.findOption("--model").getValue();
            files.draw(output, () -> inspection.png(dropFile == null ? model : String.valueOf(dropFile.getFileName())));
            files.commit();
        }
        spec.commandLine().getErr().println("Plot: " + output);
    }
}

package dev.rayfade.cli;

import dev.rayfade.channel.Channel;
import dev.rayfade.io.internal.OutputNames;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.inspect.Inspection;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

final class InspectCommand extends Command {
    private static final Setting<Double> BANDWIDTH = Setting.number("bandwidth", "HZ", "The band shown (default 5M).");

    InspectCommand() {
        super(
                "Print a channel's spreads, coherence and capacity, and draw it, with a map if it is in a network.",
                Vocabulary.of(
                                Table.OUTPUT.described("FILE", "The PNG picture (default inspect.png)."),
                                SignalCommand.SECONDS.described(
                                        "SECONDS", "The time shown (default: ten Doppler periods)."),
                                BANDWIDTH,
                                Table.SNR.described("DB", "The mean SNR for the capacity (default 10)."))
                        .and(Vocabulary.CHANNEL.rows()));
    }

    @Override
    int run(Settings flags, Console console) {
        Settings settings = vocabulary().resolve(flags);
        Path output = OutputNames.check(Table.OUTPUT.get(settings, Path.of("inspect.png")), "png");
        // This SNR adds no noise, so it does not stand for the model awgn.
        ChannelChoice channel = new ChannelChoice(settings.without(Table.SNR.name()), console);
        Channel chosen = channel.channel(1, false);
        Inspection inspection = Inspection.of(chosen);
        SignalCommand.SECONDS.apply(settings, inspection::seconds);
        BANDWIDTH.apply(settings, inspection::bandwidthHz);
        Table.SNR.apply(settings, inspection::snrDb);
        try (SideFiles files = new SideFiles(channel.inputs(), List.of(), output, channel.saveDrop())) {
            boolean piped = Stream.of(output, channel.saveDrop())
                    .anyMatch(file -> file != null && (Pipes.isStandard(file) || file.equals(Pipes.STDOUT)));
            PrintWriter text = piped ? console.err() : console.out();
            text.print(inspection.text());
            text.flush();
            files.write(channel.saveDrop(), () -> ChannelChoice.saved(chosen));
            String title = Table.DROP
                    .find(settings)
                    .or(() -> Table.TRACE.find(settings))
                    .map(file -> String.valueOf(file.getFileName()))
                    .orElseGet(() -> Table.MODEL.require(settings));
            files.draw(
                    output,
                    () -> channel.network()
                            .map(network -> inspection.png(title, network, channel.seed()))
                            .orElseGet(() -> inspection.png(title)));
            files.commit();
        }
        console.message("Plot: " + output);
        return 0;
    }
}

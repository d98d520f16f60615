package dev.rayfade.cli;

import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

final class EmulateCommand extends Command {
    EmulateCommand() {
        super("Pass an IQ file or pipe through a channel.", Vocabulary.FILE_JOB);
    }

    @Override
    List<PositionalParamSpec.Builder> files() {
        return List.of(
                file("IN", "Raw IQ, SigMF, WAV, NumPy, .mat, CSV, .wv, .iq.tar, or - for standard input."),
                file("OUT", "Raw IQ, SigMF, WAV, .npy, or - for standard output. It gets as many frames as IN has."));
    }

    @Override
    OptionSpec.Builder flag(Setting<?> setting) {
        return setting.sharesDefinitionWith(Table.OUT) ? OptionSpec.builder("-o", "--out") : super.flag(setting);
    }

    @Override
    int run(Settings flags, Console console) throws InterruptedException {
        new PlainCommand(false, flags, givenFiles()).run(console);
        return 0;
    }
}

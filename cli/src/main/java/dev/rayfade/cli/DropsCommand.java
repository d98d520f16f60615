package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.OutputNames;
import dev.rayfade.jobs.DropsJob;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

final class DropsCommand extends Command {
    private static final Setting<Long> EXTRACT =
            Setting.whole("extract", "K", "Write drop K of FOLDER, from 0, as a drop file.", 0);

    DropsCommand() {
        super(
                "Write many independent drops to a folder, or pull one out of it.",
                Vocabulary.DROPS_JOB.and(
                        Table.OUTPUT.described("DIR", "The folder; with --extract, the drop file. Required."),
                        EXTRACT));
    }

    @Override
    List<PositionalParamSpec.Builder> files() {
        return List.of(file("FOLDER", "With --extract: the folder to read."));
    }

    @Override
    int run(Settings flags, Console console) {
        Path source = givenFiles().stream().findFirst().orElse(null);
        if (EXTRACT.isIn(flags)) {
            Vocabulary.DROPS_JOB.without(Table.OUTPUT).refuse(flags, "to --extract, which reads the folder's manifest");
            DropsJob.extract(
                    Values.required(source, "the folder to extract from"),
                    EXTRACT.require(flags),
                    OutputNames.check(Values.required(Table.OUTPUT.orNull(flags), "-o FILE"), "json"));
        } else if (source != null) {
            throw new BadInputException("unexpected argument '" + source + "'; name the folder to write with -o");
        } else {
            DropsJob.of(flags, console).run();
        }
        return 0;
    }
}

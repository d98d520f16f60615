package dev.rayfade.cli;

import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.models.ModelCatalogue;
import dev.rayfade.jobs.internal.models.ModelFamily;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.io.PrintWriter;

final class ModelsCommand extends Command {
    ModelsCommand() {
        super("List the channel models and their options.", Vocabulary.of());
    }

    @Override
    int run(Settings flags, Console console) {
        PrintWriter out = console.out();
        for (ModelFamily family : ModelCatalogue.FAMILIES) {
            family.models().forEach((name, summary) -> out.printf("%-16s %s%n", name, summary));
            out.printf("%nTheir options:%n");
            family.options().forEach(o -> out.printf("  %-24s %s%n", o.flag() + " " + o.label(), o.help()));
            out.println();
        }
        return 0;
    }
}

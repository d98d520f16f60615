package dev.rayfade.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "List the channel models and their options.")
final class ModelsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        for (ModelFamily family : ModelCatalogue.FAMILIES) {
            family.models().forEach((name, summary) -> out.printf("%-16s %s%n", name, summary));
            out.printf("%nTheir options:%n");
            family.options().forEach(o -> out.printf("  %-24s %s%n", o.name() + " " + o.label(), o.help()));
            out.println();
        }
    }
}

package dev.rayfade.cli;

import dev.rayfade.cli.internal.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Stands in for a command from another module. */
public final class EchoSubcommand implements Subcommand {
    @Override
    public String name() {
        return "echo";
    }

    @Override
    public Object create() {
        return new Echo();
    }

    @Command(description = "Print a number.")
    static final class Echo implements Runnable {
        @Spec
        private CommandSpec spec;

        @Parameters
        private long number;

        @Override
        public void run() {
            spec.commandLine().getOut().print(number);
        }
    }
}

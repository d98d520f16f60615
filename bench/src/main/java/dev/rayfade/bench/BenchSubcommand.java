package dev.rayfade.bench;

import dev.rayfade.cli.internal.Subcommand;

/** Adds {@code bench} to the command line. */
public final class BenchSubcommand implements Subcommand {
    @Override
    public String name() {
        return "bench";
    }

    @Override
    public Object create() {
        return new BenchCommand();
    }
}

package dev.rayfade.cli.internal;

/** A command that another module adds to {@code rayfade}. Implementations are found by {@link ServiceLoader}. */
public interface Subcommand {
    /** Returns the word that invokes the command. */
    String name();

    /**
     * Returns a new picocli command object, and is called only when the command is run or listed. Its numbers may
     * have SI suffixes, it gets {@code --help}, and what it throws is reported as for the built-in commands.
     */
    Object create();
}

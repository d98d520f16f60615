package dev.rayfade.cli;

import dev.rayfade.BackendException;
import dev.rayfade.BadInputException;
import dev.rayfade.internal.Names;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.lab.MissingFontsException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one line and an exit status. */
final class Failures {
    static final int BAD_INPUT = 2;

    private static final int FAILED = 1;

    private Failures() {}

    static int report(Throwable thrown, PrintWriter err) {
        Throwable cause =
                thrown instanceof ExecutionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (cause instanceof ClosedPipeException) {
            return 0;
        }
        // Messages quote names from files, which may hold line breaks and terminal controls.
        err.println("rayfade: " + message(cause).replaceAll("\\p{Cc}+", " "));
        if (Boolean.getBoolean("rayfade.trace")) {
            cause.printStackTrace(err);
        }
        return cause instanceof BadInputException
                        || cause instanceof ParameterException
                        || cause instanceof InvalidPathException
                ? BAD_INPUT
                : FAILED;
    }

    private static String message(Throwable cause) {
        if (cause instanceof ParameterException usage) {
            return usageMessage(usage) + " (see '"
                    + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help')";
        }
        if (cause instanceof InvalidPathException path) {
            return "'" + path.getInput() + "' cannot be a file's name here: " + path.getReason();
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory with a Java heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB; use a smaller"
                    + " --block or fewer antennas, or set a larger heap, as in RAYFADE_JAVA_OPTS=-Xmx8g";
        }
        if (cause instanceof BadInputException
                || cause instanceof BackendException
                || cause instanceof UncheckedIOException
                || cause instanceof MissingFontsException) {
            return String.valueOf(cause.getMessage());
        }
        return "unexpected " + cause + "; RAYFADE_JAVA_OPTS=-Drayfade.trace=true shows where";
    }

    private static String usageMessage(ParameterException usage) {
        if (usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-") && word.length() > 1) {
                List<String> known = usage.getCommandLine().getCommandSpec().options().stream()
                        .map(OptionSpec::longestName)
                        .toList();
                return String.valueOf(Names.unknown("option", word.replaceFirst("=.*", ""), known)
                        .getMessage());
            }
            return "unexpected argument '" + word + "'";
        }
        return String.valueOf(usage.getMessage());
    }
}

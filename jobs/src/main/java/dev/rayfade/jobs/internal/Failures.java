package dev.rayfade.jobs.internal;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Names;
import dev.rayfade.io.ClosedPipeException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Collection;

/** Turns whatever a command throws into one line and an exit status. */
public final class Failures {
    public static final int BAD_INPUT = 2;

    private static final int FAILED = 1;

    private Failures() {}

    public static int report(Throwable cause, PrintWriter err) {
        if (cause instanceof ClosedPipeException) {
            return 0;
        }
        // Messages quote names from files, which may hold line breaks and terminal controls.
        err.println("rayfade: " + message(cause).replaceAll("\\p{Cc}+", " "));
        if (Boolean.getBoolean("rayfade.trace")) {
            cause.printStackTrace(err);
        }
        return cause instanceof BadInputException || cause instanceof InvalidPathException ? BAD_INPUT : FAILED;
    }

    private static String message(Throwable cause) {
        if (cause instanceof InvalidPathException path) {
            return "'" + path.getInput() + "' cannot be a file's name here: " + path.getReason();
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory with a Java heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB; use a smaller"
                    + " --block or fewer antennas, or set a larger heap, as in RAYFADE_JAVA_OPTS=-Xmx8g";
        }
        // Our own exceptions are worded for the user.
        if (cause instanceof UncheckedIOException || cause.getClass().getName().startsWith("dev.rayfade.")) {
            return String.valueOf(cause.getMessage());
        }
        return "unexpected " + cause + "; RAYFADE_JAVA_OPTS=-Drayfade.trace=true shows where";
    }

    /** Returns what to say about a word of a command line that is none of its flags. */
    public static String unmatched(String word, Collection<String> flags) {
        return word.startsWith("-") && word.length() > 1
                ? String.valueOf(Names.unknown("option", word.replaceFirst("=.*", ""), flags)
                        .getMessage())
                : "unexpected argument '" + word + "'";
    }
}

package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.cli.internal.DropsJob;
import dev.rayfade.cli.internal.DropsSite;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The {@code drops} command for the Spark job. Like the {@code internal} package, this is not part of the public API;
 * it stands here because the options are private to this package.
 */
public final class DropsBridge {
    private DropsBridge() {}

    /** Runs {@code drops} with these arguments at another site, and returns its exit status. */
    public static int run(List<String> arguments, DropsSite site, PrintWriter out, PrintWriter err) {
        try {
            ParseResult flags = parse(new DropsCommand(site), arguments);
            if (flags.isUsageHelpRequested()) {
                flags.commandSpec().commandLine().usage(out);
                return 0;
            }
            for (String option : List.of("--threads", "--extract")) {
                if (flags.hasMatchedOption(option)) {
                    throw new BadInputException(option + " is for 'rayfade drops', not for a cluster job");
                }
            }
            // A name in a configuration file is taken as a local path, which would mangle a URI.
            Values.required(flags.matchedOption("--output"), "-o DIR among the job's arguments");
            List<String> all = new ArrayList<>(ConfigFile.arguments(flags));
            all.addAll(arguments);
            DropsCommand command = new DropsCommand(site);
            parse(command, all).commandSpec().commandLine().setOut(out).setErr(err);
            command.run();
            return 0;
        } catch (RuntimeException | OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Rebuilds a job from its {@link DropsJob#options}, or from those of a manifest. */
    public static DropsJob job(Map<String, String> options) {
        DropsCommand command = new DropsCommand();
        ParseResult parsed = parse(
                command,
                options.entrySet().stream()
                        .map(option -> "--" + option.getKey() + "=" + option.getValue())
                        .toList());
        for (OptionSpec option : parsed.matchedOptions()) {
            // A manifest may come from anyone, and must not make its reader open other files.
            if (option.type() == Path.class) {
                throw new BadInputException(option.longestName() + " names a file, which a manifest must not");
            }
        }
        return command.job();
    }

    private static ParseResult parse(DropsCommand command, List<String> arguments) {
        CommandLine line = new CommandLine(command).setCommandName("drops").setExpandAtFiles(false);
        line.getCommandSpec()
                .mixinStandardHelpOptions(true)
                .usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true);
        Values.register(line);
        return line.parseArgs(arguments.toArray(String[]::new));
    }
}

package dev.rayfade.spark;

import dev.rayfade.BadInputException;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.DropsSite;
import dev.rayfade.jobs.internal.Failures;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The main class for {@code spark-submit}. It takes the options of {@code rayfade drops} and writes the same folder.
 */
public final class SparkDrops {
    private SparkDrops() {}

    /** Runs the job. A failure ends the JVM with status 2 for bad usage or input, and 1 otherwise. */
    @SuppressWarnings("DefaultCharset") // Text for people is in the terminal's encoding.
    public static void main(String[] args) {
        int status = run(
                List.of(args), new SparkConf(), new PrintWriter(System.out, true), new PrintWriter(System.err, true));
        // A cluster manager may take any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(List<String> arguments, SparkConf conf, PrintWriter out, PrintWriter err) {
        conf.setIfMissing("spark.app.name", "rayfade drops");
        try (SparkSite site = new SparkSite(() -> new JavaSparkContext(new SparkContext(conf)))) {
            return run(arguments, site, out, err);
        }
    }

    static int run(List<String> arguments, DropsSite site, PrintWriter out, PrintWriter err) {
        try {
            CommandLine command = command();
            ParseResult parsed = command.parseArgs(arguments.toArray(String[]::new));
            if (parsed.isUsageHelpRequested()) {
                command.usage(out);
            } else {
                site.run(Vocabulary.DROPS_JOB.resolve(flags(parsed)), printingTo(err));
            }
            return 0;
        } catch (ParameterException e) {
            return Failures.report(new BadInputException(e.getMessage() + " (see --help)", e), err);
        } catch (RuntimeException | OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static CommandLine command() {
        CommandSpec spec = CommandSpec.create().name("drops").mixinStandardHelpOptions(true);
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        for (Setting<?> row : Vocabulary.DROPS_JOB
                .and(Table.OUTPUT.described("DIR", "The folder. Required."))
                .rows()) {
            spec.addOption((row.sharesDefinitionWith(Table.OUTPUT)
                            ? OptionSpec.builder("-o", row.flag())
                            : OptionSpec.builder(row.flag()))
                    .type(row.isSwitch() ? Boolean.class : String.class)
                    .paramLabel(row.label())
                    .description(row.help())
                    .build());
        }
        return new CommandLine(spec).setExpandAtFiles(false).setUnmatchedArgumentsAllowed(true);
    }

    private static Settings flags(ParseResult parsed) {
        if (!parsed.unmatched().isEmpty()) {
            throw new BadInputException(Failures.unmatched(
                    parsed.unmatched().get(0),
                    Vocabulary.DROPS_JOB.rows().stream().map(Setting::flag).toList()));
        }
        Settings flags = Settings.of(parsed.matchedOptions().stream()
                .filter(flag -> !flag.versionHelp())
                .collect(Collectors.toMap(flag -> flag.longestName().substring(2), OptionSpec::<Object>getValue)));
        if (Table.THREADS.isIn(flags)) {
            throw new BadInputException("--threads is for 'rayfade drops', not for a cluster job");
        }
        // A name in a configuration file is taken as a local path, which would mangle a URI.
        Values.required(Table.OUTPUT.orNull(flags), "-o DIR among the job's arguments");
        return flags;
    }

    private static Listener printingTo(PrintWriter err) {
        return new Listener() {
            @Override
            public void message(String text) {
                err.println(text);
            }

            @Override
            public void warning(String text) {
                err.println("rayfade: warning: " + text);
            }
        };
    }
}

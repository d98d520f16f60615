package dev.rayfade.cli;

import dev.rayfade.cli.internal.Subcommand;
import dev.rayfade.internal.Names;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.logging.Logger;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The {@code rayfade} command. */
public final class Main {
    /** Held here because the logging system forgets a logger, and its filter, that nobody refers to. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("dev.rayfade");

    private static final String COMPLETION = "completion";

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        // Commands say which back end they chose and why, so the library need not.
        LIBRARY_LOG.setFilter(entry -> !String.valueOf(entry.getMessage()).startsWith("Using the slower"));
        HeadStart headStart = new HeadStart(List.of(args));
        StandardOutput out = new StandardOutput();
        PrintWriter err = writer(System.err);
        int status = run(args, writer(out), err);
        if (status == 0) {
            status = out.failure().map(failure -> Failures.report(failure, err)).orElse(0);
        }
        headStart.awaitDrivers();
        System.exit(status);
    }

    /** Runs a command and returns its exit status. */
    static int run(String[] args, PrintWriter out, PrintWriter err) {
        try {
            CommandLine root = build(args, out, err);
            ParseResult parsed = root.parseArgs(args);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                root.usage(err);
                return Failures.BAD_INPUT;
            }
            List<String> configured = ConfigFile.arguments(parsed.subcommand());
            if (!configured.isEmpty()) {
                List<String> all = new ArrayList<>(List.of(args));
                all.addAll(1, configured);
                parsed = build(args, out, err).parseArgs(all.toArray(String[]::new));
            }
            return new CommandLine.RunLast().execute(parsed);
        } catch (RuntimeException | OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("emulate", EmulateCommand::new);
        commands.put("stream", StreamCommand::new);
        commands.put("coefficients", CoefficientsCommand::new);
        commands.put("drops", DropsCommand::new);
        commands.put("inspect", InspectCommand::new);
        commands.put("correlation", CorrelationCommand::new);
        commands.put("signal", SignalCommand::new);
        commands.put("ber", BerCommand::new);
        commands.put("figures", FiguresCommand::new);
        commands.put("validate", ValidateCommand::new);
        commands.put("models", ModelsCommand::new);
        commands.put("devices", DevicesCommand::new);
        commands.put(COMPLETION, AutoComplete.GenerateCompletion::new);
        ServiceLoader.load(Subcommand.class).forEach(added -> commands.putIfAbsent(added.name(), added::create));
        return commands;
    }

    private static CommandLine build(String[] args, PrintWriter out, PrintWriter err) {
        Map<String, Supplier<Object>> commands = commands();
        if (args.length > 0 && !args[0].startsWith("-")) {
            if (!commands.containsKey(args[0])) {
                throw Names.unknown("command", args[0], commands.keySet());
            }
            // Reflecting on a command's options is a large part of start-up, so only the invoked one is built.
            commands.keySet().removeIf(name -> !name.equals(args[0]) && !args[0].equals(COMPLETION));
        }

        CommandSpec spec = CommandSpec.create().name("rayfade").version("rayfade " + version());
        spec.usageMessage().description("Emulates MIMO radio channels. 'rayfade COMMAND --help' lists the options.");
        addHelp(spec);
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        CommandLine root = new CommandLine(spec);
        commands.forEach((name, factory) -> {
            CommandLine command = new CommandLine(factory.get());
            addHelp(command.getCommandSpec());
            root.addSubcommand(name, command);
        });
        Values.register(root);
        return root.setExpandAtFiles(false)
                .setUsageHelpWidth(110)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setOut(out)
                .setErr(err);
    }

    private static void addHelp(CommandSpec spec) {
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
    }

    @SuppressWarnings("DefaultCharset") // Text for people is in the terminal's encoding.
    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(stream, true);
    }
}

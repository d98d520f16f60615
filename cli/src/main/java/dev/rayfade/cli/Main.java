package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.cli.internal.Subcommand;
import dev.rayfade.internal.Names;
import dev.rayfade.internal.choice.Chooser;
import dev.rayfade.jobs.internal.Failures;
import dev.rayfade.jobs.internal.Reports;
import dev.rayfade.jobs.internal.settings.Values;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code rayfade} command. */
public final class Main {
    private static final String COMPLETION = "completion";

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        Chooser.keepQuiet();
        HeadStart headStart = new HeadStart(List.of(args));
        StandardOutput out = new StandardOutput();
        PrintWriter err = writer(System.err);
        int status = run(args, writer(out), err);
        if (status == 0) {
            status = out.failure().map(failure -> Failures.report(failure, err)).orElse(0);
        }
        headStart.awaitDrivers();
        // From JDK 21 System.exit looks for a logger in every jar, which takes a twentieth of a short run.
        if (status != 0 || othersWouldRunOn()) {
            System.exit(status);
        }
    }

    private static boolean othersWouldRunOn() {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!thread.isDaemon() && thread != Thread.currentThread()) {
                return true;
            }
        }
        return false;
    }

    /** Runs a command and returns its exit status. */
    static int run(String[] args, PrintWriter out, PrintWriter err) {
        try {
            Optional<PlainCommand> plain = PlainCommand.read(List.of(args));
            if (plain.isPresent()) {
                try (Console console = new Console(out, err)) {
                    plain.get().run(console);
                }
                return 0;
            }
            CommandLine root = build(args, out, err);
            ParseResult parsed = root.parseArgs(args);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                root.usage(err);
                return Failures.BAD_INPUT;
            }
            return new CommandLine.RunLast().execute(parsed);
        } catch (ParameterException e) {
            return Failures.report(new BadInputException(usageMessage(e), e), err);
        } catch (ExecutionException e) {
            return Failures.report(Objects.requireNonNullElse(e.getCause(), e), err);
        } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static String usageMessage(ParameterException usage) {
        CommandSpec command = usage.getCommandLine().getCommandSpec();
        String message = usage instanceof UnmatchedArgumentException words
                        && !words.getUnmatched().isEmpty()
                ? Failures.unmatched(
                        words.getUnmatched().get(0),
                        command.options().stream().map(OptionSpec::longestName).toList())
                : usage.getMessage();
        return message + " (see '" + command.qualifiedName() + " --help')";
    }

    static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("emulate", EmulateCommand::new);
        commands.put("stream", StreamCommand::new);
        commands.put("panel", PanelCommand::new);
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
        commands.put("tune", TuneCommand::new);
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

        CommandSpec spec = CommandSpec.create().name("rayfade").version("rayfade " + Reports.version());
        spec.usageMessage().description("Emulates MIMO radio channels. 'rayfade COMMAND --help' lists the options.");
        addHelp(spec);
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        CommandLine root = new CommandLine(spec);
        commands.forEach((name, factory) -> {
            Object made = factory.get();
            CommandLine command = new CommandLine(made instanceof Command own ? own.declare() : made);
            addHelp(command.getCommandSpec());
            root.addSubcommand(name, command);
        });
        // For the commands of other modules, which have fields in place of settings.
        root.setCaseInsensitiveEnumValuesAllowed(true);
        List.of(int.class, Integer.class).forEach(type -> root.registerConverter(type, converter(Values::count)));
        root.registerConverter(long.class, converter(Values::whole));
        return root.setExpandAtFiles(false)
                .setUsageHelpWidth(110)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setOut(out)
                .setErr(err);
    }

    private static <T> ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (BadInputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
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

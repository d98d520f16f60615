package dev.rayfade.cli;

import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command whose flags are settings. It turns the command line into {@link Settings}, and knows nothing of them. */
abstract class Command implements Callable<Integer> {
    private final String description;
    private final Vocabulary vocabulary;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

    Command(String description, Vocabulary vocabulary) {
        this.description = description;
        this.vocabulary = vocabulary;
    }

    /** Does the work, and returns the exit status. */
    abstract int run(Settings flags, Console console) throws InterruptedException;

    /** Returns the files that may stand on the command line without a flag. */
    List<PositionalParamSpec.Builder> files() {
        return List.of();
    }

    /** Returns how a setting is spelled. */
    OptionSpec.Builder flag(Setting<?> setting) {
        return setting.sharesDefinitionWith(Table.OUTPUT)
                ? OptionSpec.builder("-o", setting.flag())
                : OptionSpec.builder(setting.flag());
    }

    static PositionalParamSpec.Builder file(String label, String help) {
        return PositionalParamSpec.builder().paramLabel(label).description(help);
    }

    final Vocabulary vocabulary() {
        return vocabulary;
    }

    /** Returns the {@link #files} that were given. */
    final List<Path> givenFiles() {
        return spec.positionalParameters().stream()
                .flatMap(file -> file.originalStringValues().stream())
                .map(Path::of)
                .toList();
    }

    /** Declares the flags to picocli. Call it once. */
    final CommandSpec declare() {
        spec.usageMessage().description(description);
        for (PositionalParamSpec.Builder file : files()) {
            String index = Integer.toString(spec.positionalParameters().size());
            spec.addPositional(file.index(index).arity("0..1").type(Path.class).build());
        }
        List<Setting<?>> last = Table.rows(List.of(Scope.MODEL));
        for (Setting<?> setting : vocabulary.rows()) {
            // The type tells shell completion what to offer. Values are read by the setting itself.
            Class<?> type = setting.isSwitch() ? Boolean.class : setting.namesFiles() ? Path.class : String.class;
            OptionSpec.Builder flag = flag(setting)
                    .type(setting.repeatable() ? List.class : type)
                    .auxiliaryTypes(type)
                    .paramLabel(setting.label())
                    .description(setting.help())
                    .order(last.contains(setting) ? 1 : 0);
            spec.addOption((setting.choices().isEmpty() ? flag : flag.completionCandidates(setting.choices())).build());
        }
        return spec;
    }

    @Override
    public final Integer call() throws InterruptedException {
        Map<String, Object> flags = new LinkedHashMap<>();
        for (Setting<?> setting : vocabulary.rows()) {
            OptionSpec flag = spec.commandLine()
                    .getParseResult()
                    .matchedOption(flag(setting).names()[0]);
            if (flag != null) {
                flags.put(setting.name(), setting.isSwitch() ? flag.getValue() : flag.originalStringValues());
            }
        }
        try (Console console =
                new Console(spec.commandLine().getOut(), spec.commandLine().getErr())) {
            return run(Settings.of(flags), console);
        }
    }
}

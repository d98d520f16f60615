package dev.rayfade.cli;

import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Reads {@code --config}: a YAML mapping from option names, without their dashes, to values. */
final class ConfigFile {
    static final String OPTION = "--config";

    /** Each of these replaces the other, so a flag for one wins over a key for the other. */
    private static final Map<String, String> RIVALS = Map.of("--model", "--drop", "--drop", "--model");

    private ConfigFile() {}

    /** Returns the file's options as arguments, but for those that the command line already has. */
    static List<String> arguments(ParseResult flags) {
        if (!flags.hasMatchedOption(OPTION)) {
            return List.of();
        }
        Path file = flags.matchedOption(OPTION).getValue();
        Map<String, OptionSpec> options = new LinkedHashMap<>();
        for (OptionSpec option : flags.commandSpec().options()) {
            if (!option.usageHelp() && !option.longestName().equals(OPTION)) {
                options.put(option.longestName().substring(2), option);
            }
        }
        Node root = TextFiles.readYaml(file);
        Set<String> seen = new HashSet<>();
        List<String> arguments = new ArrayList<>();
        root.members().forEach((key, value) -> {
            String spelled = key.replace('_', '-');
            OptionSpec option = options.get(spelled);
            if (option == null) {
                throw root.error(String.valueOf(
                        Names.unknown("key", spelled, options.keySet()).getMessage()));
            }
            if (!seen.add(spelled)) {
                throw value.error("appears twice");
            }
            String name = option.longestName();
            if (!flags.hasMatchedOption(name) && !flags.hasMatchedOption(RIVALS.getOrDefault(name, name))) {
                arguments.add(name + "=" + text(file, option, value));
            }
        });
        return arguments;
    }

    private static String text(Path file, OptionSpec option, Node value) {
        String text = value.isList() && option.paramLabel().endsWith("LIST")
                ? value.items().stream().map(Node::scalarText).collect(Collectors.joining(","))
                : value.scalarText();
        if (text.isBlank() || text.contains("\0")) {
            throw value.error("needs a value");
        }
        if (List.of(option.auxiliaryTypes()).contains(Path.class)) {
            return text.equals("-") ? text : file.resolveSibling(text).toString();
        }
        if (option.typeInfo().isBoolean()) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> "true";
                case "false", "no", "off" -> "false";
                default -> throw value.error("must be true or false");
            };
        }
        // Converting here as well lets the message name the file.
        value.checked(() -> ModelCatalogue.options().stream()
                .filter(known -> known.name().equals(option.longestName()))
                .findFirst()
                .<Object>map(known -> known.parser().apply(text))
                .orElseGet(() -> Values.parse(option.type(), text)));
        return text;
    }
}

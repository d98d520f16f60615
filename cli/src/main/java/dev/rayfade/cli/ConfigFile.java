package dev.rayfade.cli;

import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.Pipes;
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

    /** A flag on the left wins over the keys on the right too, which cannot go with it. */
    private static final Map<String, List<String>> REPLACES = Map.of(
            "--model", List.of("--drop", "--awgn"),
            "--drop", List.of("--model", "--awgn"),
            "--awgn", List.of("--model", "--drop"),
            "--snr", List.of("--noise-level"),
            "--noise-level", List.of("--snr", "--signal-power"),
            "--speed", List.of("--doppler"),
            "--doppler", List.of("--speed"));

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
        Set<String> overruled = new HashSet<>();
        for (OptionSpec flag : flags.matchedOptions()) {
            overruled.add(flag.longestName());
            if (!Boolean.FALSE.equals(flag.getValue())) {
                overruled.addAll(REPLACES.getOrDefault(flag.longestName(), List.of()));
            }
        }
        List<String> arguments = new ArrayList<>();
        members(root).forEach((spelled, value) -> {
            OptionSpec option = options.get(spelled);
            if (option == null) {
                throw root.error(String.valueOf(
                        Names.unknown("key", spelled, options.keySet()).getMessage()));
            }
            if (!overruled.contains(option.longestName())) {
                List<Node> values = option.isMultiValue() && value.isList() ? value.items() : List.of(value);
                values.forEach(item -> arguments.add(option.longestName() + "=" + text(file, option, item)));
            }
        });
        return arguments;
    }

    /** Returns a mapping's members, with hyphens for the underscores in their keys. */
    static Map<String, Node> members(Node mapping) {
        Map<String, Node> members = new LinkedHashMap<>();
        mapping.members().forEach((key, value) -> {
            if (members.put(key.replace('_', '-'), value) != null) {
                throw value.error("appears twice");
            }
        });
        return members;
    }

    /** Returns a name from a YAML file as seen from the working folder. A pipe has no folder of its own. */
    static String beside(Path file, String name) {
        return name.equals("-") || name.isBlank() || name.contains("://") || Pipes.isStream(file)
                ? name
                : file.resolveSibling(name).toString();
    }

    /** Returns a value as it would stand on the command line. */
    static String text(Path file, OptionSpec option, Node value) {
        String text = value.isList() && option.paramLabel().endsWith("LIST")
                ? value.items().stream().map(Node::scalarText).collect(Collectors.joining(","))
                : value.scalarText();
        if (text.isBlank() || text.contains("\0")) {
            throw value.error("needs a value");
        }
        if (List.of(option.auxiliaryTypes()).contains(Path.class)
                || option.paramLabel().startsWith("URL")) {
            return beside(file, text);
        }
        if (option.typeInfo().isBoolean()) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> "true";
                case "false", "no", "off" -> "false";
                default -> throw value.error("must be true or false");
            };
        }
        // Converting here as well lets the message name the file.
        value.checked(() -> ModelCatalogue.option(option.longestName())
                .<Object>map(known -> known.parser().apply(text))
                .orElseGet(() -> Values.parse(option.type(), text)));
        return text;
    }
}

package dev.rayfade.cli;

import dev.rayfade.internal.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Options as text that reads back exactly, and is the same however they were spelled and on whatever JDK. */
final class OptionText {
    private OptionText() {}

    /** Returns the given model options, by their names without dashes. */
    static Map<String, String> ofModelOptions(CommandSpec command) {
        Map<String, String> texts = new TreeMap<>();
        for (ModelOption<?> option : ModelCatalogue.options()) {
            OptionSpec spec = command.findOption(option.name());
            if (command.commandLine().getParseResult().hasMatchedOption(spec)) {
                String given = String.valueOf(spec.<Object>getValue());
                texts.put(
                        option.name().substring(2),
                        canonical(option.parser().apply(given)).orElse(given));
            }
        }
        return texts;
    }

    /** Returns the fewest decimal digits that give the number. */
    static String of(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            String text =
                    exact.round(new MathContext(digits)).stripTrailingZeros().toPlainString();
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
    }

    static String of(List<Double> values) {
        return values.stream().map(value -> of(value.doubleValue())).collect(Collectors.joining(","));
    }

    private static Optional<String> canonical(Object value) {
        if (value instanceof Double number) {
            return Optional.of(of(number));
        }
        if (value instanceof double[] numbers) {
            return Optional.of(Arrays.stream(numbers).mapToObj(OptionText::of).collect(Collectors.joining(",")));
        }
        if (value instanceof Enum<?> choice) {
            return Optional.of(Names.of(choice));
        }
        return value instanceof Number || value instanceof Boolean ? Optional.of(value.toString()) : Optional.empty();
    }
}

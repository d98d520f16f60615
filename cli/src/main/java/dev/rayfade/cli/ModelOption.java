package dev.rayfade.cli;

import dev.rayfade.internal.Names;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An option of some channel models. Families that share an option share the constant.
 *
 * @param name the flag, with its dashes
 * @param label the placeholder in the help; one that ends in LIST also takes a YAML list, and a switch has none
 * @param help one sentence for the help
 * @param parser reads the value
 */
record ModelOption<T>(String name, String label, String help, Function<String, T> parser) {
    static final ModelOption<Double> SPEED = number("--speed", "KMH", "The mobile's speed (default: the model's).");
    static final ModelOption<Double> CARRIER = number("--carrier", "HZ", "The carrier frequency (default 1.9G).");

    static ModelOption<Double> number(String name, String label, String help) {
        return new ModelOption<>(name, label, help, Values::number);
    }

    /** Returns a switch. One that is turned off counts as not given. */
    static ModelOption<Boolean> flag(String name, String help) {
        return new ModelOption<>(name, "", help, Boolean::valueOf);
    }

    static ModelOption<double[]> list(String name, String help) {
        return new ModelOption<>(name, "LIST", help, Values::numbers);
    }

    static <E extends Enum<E>> ModelOption<E> choice(String name, Class<E> type, String help) {
        String choices = Stream.of(type.getEnumConstants()).map(Names::of).collect(Collectors.joining(", "));
        return new ModelOption<>(name, "NAME", help + " One of " + choices + ".", s -> Names.parse("name", type, s));
    }
}

package dev.rayfade.cli;

import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import java.util.Arrays;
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

    /** Ten turns. Far beyond that, a double no longer resolves an angle. */
    static final double MAX_DEGREES = 3600;

    private static final double MAX_SPACING_WAVELENGTHS = 900;

    static ModelOption<Double> number(String name, String label, String help) {
        return new ModelOption<>(name, label, help, Values::number);
    }

    static ModelOption<Double> angle(String name, String help) {
        return new ModelOption<>(name, "DEG", help, text -> degrees(Values.number(text)));
    }

    static ModelOption<double[]> angles(String name, String help) {
        return new ModelOption<>(
                name,
                "LIST",
                help,
                text -> Arrays.stream(Values.numbers(text))
                        .map(ModelOption::degrees)
                        .toArray());
    }

    /** Returns the option for an RMS angle spread. */
    static ModelOption<Double> spread(String name, String help) {
        return new ModelOption<>(
                name, "DEG", help, text -> Check.range("the angle spread in degrees", Values.number(text), 0, 180));
    }

    static ModelOption<Double> spacing(String name, String help) {
        return new ModelOption<>(
                name,
                "WL",
                help,
                text -> Check.range("the spacing in wavelengths", Values.number(text), 0, MAX_SPACING_WAVELENGTHS));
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

    private static double degrees(double value) {
        return Check.range("an angle in degrees", value, -MAX_DEGREES, MAX_DEGREES);
    }
}

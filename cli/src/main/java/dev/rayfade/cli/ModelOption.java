package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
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
    static final ModelOption<Double> CARRIER =
            new ModelOption<>("--carrier", "HZ", "The carrier frequency (default 1.9G).", ModelOption::carrierHz);

    /** Ten turns. Far beyond that, a double no longer resolves an angle. */
    static final double MAX_DEGREES = 3600;

    private static final double MAX_SPACING_WAVELENGTHS = 900;

    /** Below these, a value was meant in another unit, and would silently give a channel that is still or flat. */
    private static final double MIN_CARRIER_HZ = 1e6;

    private static final double MIN_NANOSECONDS = 1e-3;

    static ModelOption<Double> number(String name, String label, String help) {
        return new ModelOption<>(name, label, help, Values::number);
    }

    static ModelOption<Double> delay(String name, String help) {
        return new ModelOption<>(name, "NS", help, text -> nanoseconds(Values.number(text)));
    }

    static ModelOption<double[]> delays(String name, String help) {
        return list(name, help, ModelOption::nanoseconds);
    }

    static ModelOption<Double> angle(String name, String help) {
        return new ModelOption<>(name, "DEG", help, text -> degrees(Values.number(text)));
    }

    static ModelOption<double[]> angles(String name, String help) {
        return list(name, help, ModelOption::degrees);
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
        return list(name, help, DoubleUnaryOperator.identity());
    }

    private static ModelOption<double[]> list(String name, String help, DoubleUnaryOperator check) {
        return new ModelOption<>(
                name,
                "LIST",
                help,
                text -> Arrays.stream(Values.numbers(text)).map(check).toArray());
    }

    static <E extends Enum<E>> ModelOption<E> choice(String name, Class<E> type, String help) {
        String choices = Stream.of(type.getEnumConstants()).map(Names::of).collect(Collectors.joining(", "));
        return new ModelOption<>(name, "NAME", help + " One of " + choices + ".", s -> Names.parse("name", type, s));
    }

    private static double carrierHz(String text) {
        double hz = Values.number(text);
        if (hz > 0 && hz < MIN_CARRIER_HZ) {
            throw new BadInputException("the carrier is in Hz, and " + text + " is below 1 MHz; write 3.5 GHz as 3.5G");
        }
        return hz;
    }

    private static double nanoseconds(double value) {
        if (value > 0 && value < MIN_NANOSECONDS) {
            throw new BadInputException(
                    "the unit is nanoseconds, and " + Check.text(value) + " looks like seconds; write 100 ns as 100");
        }
        return value;
    }

    private static double degrees(double value) {
        return Check.range("an angle in degrees", value, -MAX_DEGREES, MAX_DEGREES);
    }
}

package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Delays;
import dev.rayfade.Method;
import dev.rayfade.internal.Names;
import dev.rayfade.io.Datatype;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. Any number may end in k, M or G. */
final class Values {
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d{1,40}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][+-]?\\d{1,3})?)([kKMG]?)");

    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.of(
            Double.class, Values::number,
            double.class, Values::number,
            Long.class, Values::whole,
            long.class, Values::whole,
            Integer.class, Values::count,
            int.class, Values::count,
            Datatype.class, Datatype::parse,
            Method.class, text -> Names.parse("method", Method.class, text),
            Delays.class, text -> Names.parse("kind of delays", Delays.class, text),
            SignalCommand.Type.class, text -> Names.parse("signal", SignalCommand.Type.class, text));

    private Values() {}

    static void register(CommandLine root) {
        root.setCaseInsensitiveEnumValuesAllowed(true);
        PARSERS.keySet().forEach(type -> register(root, type));
    }

    /** Returns the value for an option of some type, or the text itself for a type that picocli reads. */
    static Object parse(Class<?> type, String text) {
        return PARSERS.getOrDefault(type, same -> same).apply(text);
    }

    static double number(String text) {
        double value = decimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new BadInputException("'" + text + "' is too large");
        }
        return value;
    }

    static double[] numbers(String text) {
        return Arrays.stream(text.split(",", -1)).mapToDouble(Values::number).toArray();
    }

    static long whole(String text) {
        try {
            return decimal(text).longValueExact();
        } catch (ArithmeticException e) {
            throw new BadInputException("'" + text + "' is not a whole number that fits in 64 bits", e);
        }
    }

    static int count(String text) {
        long value = whole(text);
        if (value != (int) value) {
            throw new BadInputException("'" + text + "' is too large");
        }
        return (int) value;
    }

    /** Checks for an option that picocli cannot demand, because it may come from a configuration file. */
    static <T> T required(@Nullable T value, String option) {
        if (value == null) {
            throw new BadInputException(option + " is required");
        }
        return value;
    }

    /** Passes on an option's value, if it was given, and names the option if the value is refused. */
    static <T> void apply(String option, @Nullable T value, Consumer<T> use) {
        if (value != null) {
            named(option, () -> {
                use.accept(value);
                return value;
            });
        }
    }

    /** Returns what is made from an option's value, and names the option if the value is refused. */
    static <T> T named(String option, Supplier<T> make) {
        try {
            return make.get();
        } catch (BadInputException e) {
            throw new BadInputException(option + ": " + e.getMessage(), e);
        }
    }

    /** Scales in decimal, so that 7.68M is exactly 7.68e6. */
    private static BigDecimal decimal(String text) {
        Matcher parts = NUMBER.matcher(text.strip());
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not a number such as 120, 7.68e6 or 7.68M");
        }
        return new BigDecimal(parts.group(1))
                .scaleByPowerOfTen(
                        switch (parts.group(2)) {
                            case "k", "K" -> 3;
                            case "M" -> 6;
                            case "G" -> 9;
                            default -> 0;
                        });
    }

    @SuppressWarnings("unchecked") // Class.cast refuses the primitive types.
    private static <T> void register(CommandLine root, Class<T> type) {
        root.registerConverter(type, text -> {
            try {
                return (T) parse(type, text);
            } catch (BadInputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        });
    }
}

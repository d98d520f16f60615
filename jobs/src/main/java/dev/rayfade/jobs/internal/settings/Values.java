package dev.rayfade.jobs.internal.settings;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Names;
import dev.rayfade.io.Datatype;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the values of settings. Any number may end in k, M or G. */
public final class Values {
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d{1,40}(?:\\.\\d{0,400})?|\\.\\d{1,400}))(?:[eE]([+-]?\\d{1,3}))?([kKMG]?)");

    private Values() {}

    public static double number(String text) {
        // Adding 0 turns −0 into 0.
        double value = Double.parseDouble(decimal(text)) + 0.0;
        if (Double.isInfinite(value)) {
            throw new BadInputException("'" + text + "' is too large");
        }
        return value;
    }

    static boolean isPlain(String text) {
        return NUMBER.matcher(text.strip()).matches();
    }

    public static long whole(String text) {
        try {
            // On JDK 25, the first use of BigDecimal takes a twentieth of a short run.
            return text.matches("\\d{1,18}") ? Long.parseLong(text) : new BigDecimal(decimal(text)).longValueExact();
        } catch (ArithmeticException e) {
            throw new BadInputException("'" + text + "' is not a whole number that fits in 64 bits", e);
        }
    }

    public static int count(String text) {
        long value = whole(text);
        if (value != (int) value) {
            throw new BadInputException("'" + text + "' is too large");
        }
        return (int) value;
    }

    static boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new BadInputException("must be true or false");
        };
    }

    public static <T> T required(@Nullable T value, String option) {
        if (value == null) {
            throw new BadInputException(option + " is required");
        }
        return value;
    }

    /** Passes on an option's value, if it was given, and names the option if the value is refused. */
    public static <T> void apply(String option, @Nullable T value, Consumer<T> use) {
        if (value != null) {
            named(option, () -> {
                use.accept(value);
                return value;
            });
        }
    }

    /** Returns what is made from an option's value, and names the option if the value is refused. */
    public static <T> T named(String option, Supplier<T> make) {
        try {
            return make.get();
        } catch (BadInputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(option + " ") ? e : new BadInputException(option + ": " + message, e);
        }
    }

    /** Scales in decimal, so that 7.68M is exactly 7.68e6. */
    private static String decimal(String text) {
        Matcher parts = NUMBER.matcher(text.strip());
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not a number such as 120, 7.68e6 or 7.68M");
        }
        int exponent = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
        int prefix = switch (parts.group(3)) {
            case "k", "K" -> 3;
            case "M" -> 6;
            case "G" -> 9;
            default -> 0;
        };
        return parts.group(1) + "e" + (exponent + prefix);
    }

    /** Returns the items of a collection or an array as text, or else the one value. */
    public static List<String> texts(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(Values::text).toList();
        }
        return value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> text(Array.get(value, i)))
                        .toList()
                : List.of(text(value));
    }

    /** Returns a value as it is typed. A number gets the fewest decimal digits that give it, on any JDK. */
    static String text(Object value) {
        if (value instanceof Enum<?> choice) {
            return choice instanceof Datatype type ? type.sigmfName() : Names.of(choice);
        }
        if (!(value instanceof Double number) || !Double.isFinite(number)) {
            return value.toString();
        }
        BigDecimal exact = new BigDecimal(number);
        for (int digits = 1; ; digits++) {
            String text =
                    exact.round(new MathContext(digits)).stripTrailingZeros().toPlainString();
            if (Double.parseDouble(text) == number) {
                return text;
            }
        }
    }
}

package dev.rayfade.jobs.internal.models;

import dev.rayfade.jobs.internal.settings.Values;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A list of complex numbers, as Python and MATLAB print them. */
final class Weights {
    /** The sign between the two parts, which is neither the first character nor an exponent's. */
    private static final Pattern BETWEEN = Pattern.compile("(?<=[^eE])(?=[+-])");

    private final double[] parts;

    private Weights(double[] parts) {
        this.parts = parts;
    }

    static Weights parse(String text) {
        return new Weights(
                Stream.of(text.split(",", -1)).flatMapToDouble(Weights::complex).toArray());
    }

    int count() {
        return parts.length / 2;
    }

    /** Returns {@code [number][re, im]}. */
    double[] parts() {
        return parts.clone();
    }

    private static DoubleStream complex(String item) {
        String text = item.replaceAll("[\\s()]", "");
        if (!text.endsWith("j") && !text.endsWith("i")) {
            return DoubleStream.of(Values.number(text), 0);
        }
        String[] terms = BETWEEN.split(text.substring(0, text.length() - 1), 2);
        String imaginary = terms[terms.length - 1];
        return DoubleStream.of(
                terms.length == 2 ? Values.number(terms[0]) : 0,
                Values.number(imaginary.matches("[+-]?") ? imaginary + "1" : imaginary));
    }
}

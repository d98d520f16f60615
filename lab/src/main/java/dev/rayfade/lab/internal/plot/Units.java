package dev.rayfade.lab.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers with SI prefixes, in ASCII for any terminal. */
public final class Units {
    private static final List<String> PREFIXES = List.of("p", "n", "u", "m", "", "k", "M", "G", "T");
    private static final int NO_PREFIX = PREFIXES.indexOf("");

    /** Anything smaller is the rounding error of a quantity that is 0. */
    private static final double NEGLIGIBLE = 1e-12;

    private Units() {}

    public static String text(double value, String unit) {
        if (Double.isInfinite(value)) {
            return "not reached";
        }
        return Math.abs(value) < NEGLIGIBLE ? "0 " + unit : digits(value / scale(value)) + " " + prefix(value) + unit;
    }

    /** Returns four significant digits at most. */
    public static String digits(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static double scale(double value) {
        return Math.pow(1000, thousands(value));
    }

    public static String prefix(double value) {
        return PREFIXES.get(thousands(value) + NO_PREFIX);
    }

    private static int thousands(double value) {
        return (int) Math.max(-NO_PREFIX, Math.min(NO_PREFIX, Math.floor(Math.log10(Math.abs(value)) / 3)));
    }
}

package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.jobs.internal.settings.Unit;
import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads lists of levels in dB, such as {@code -15:5:30,40,inf}. */
final class Sweeps {
    private static final int MAX_STEPS = 1000;

    private Sweeps() {}

    static double[] parse(String text) {
        double[] levels =
                Stream.of(text.split(",", -1)).flatMapToDouble(Sweeps::item).toArray();
        Check.range("the number of levels", levels.length, 1, MAX_STEPS);
        DoubleStream.of(levels).filter(Double::isFinite).forEach(db -> Check.decibels("a level in dB", db));
        return levels;
    }

    private static DoubleStream item(String text) {
        if (text.strip().equalsIgnoreCase("inf")) {
            return DoubleStream.of(Double.POSITIVE_INFINITY);
        }
        double[] parts =
                Stream.of(text.split(":", -1)).mapToDouble(Unit.DB::number).toArray();
        if (parts.length == 1) {
            return DoubleStream.of(parts);
        }
        double steps = parts.length == 3 ? (parts[2] - parts[0]) / parts[1] : Double.NaN;
        if (!(steps >= 0 && steps < MAX_STEPS)) {
            throw new BadInputException(
                    "'" + text + "' is not a range FROM:STEP:TO, such as 0:5:30, of at most " + MAX_STEPS + " values");
        }
        // In decimal, so that -0.3:0.1:0.3 passes through 0 itself.
        return IntStream.rangeClosed(0, (int) (steps + 1e-9))
                .mapToDouble(i -> BigDecimal.valueOf(parts[1])
                        .multiply(BigDecimal.valueOf(i))
                        .add(BigDecimal.valueOf(parts[0]))
                        .doubleValue());
    }
}

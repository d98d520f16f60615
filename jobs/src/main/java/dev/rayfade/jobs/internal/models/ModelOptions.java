package dev.rayfade.jobs.internal.models;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Unit;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of value that models take, and the settings that all of them share. */
public final class ModelOptions {
    static final Setting<Double> SPEED = Setting.number("speed", "KMH", "The mobile's speed (default: the model's).")
            .displacing("doppler");
    public static final Setting<Double> CARRIER =
            Setting.of("carrier", "HZ", "The carrier frequency (default 1.9G).", ModelOptions::carrierHz);

    /** Ten turns. Far beyond that, a double no longer resolves an angle. */
    private static final double MAX_DEGREES = 3600;

    private static final double MAX_SPACING_WAVELENGTHS = 900;

    /** Below these, a value was meant in another unit, and would silently give a channel that is still or flat. */
    private static final double MIN_CARRIER_HZ = 1e6;

    private static final double MIN_NANOSECONDS = 1e-3;

    private ModelOptions() {}

    static Setting<Double> delay(String name, String help) {
        return Setting.of(name, "NS", help, text -> nanoseconds(Unit.NS.number(text)));
    }

    static Setting<double[]> delays(String name, String help) {
        return list(name, help, Unit.NS, ModelOptions::nanoseconds);
    }

    public static Setting<Double> angle(String name, String help) {
        return Setting.of(name, "DEG", help, text -> degrees(Unit.DEG.number(text)));
    }

    static Setting<double[]> angles(String name, String help) {
        return list(name, help, Unit.DEG, ModelOptions::degrees);
    }

    /** Returns the option for an RMS angle spread. */
    static Setting<Double> spread(String name, String help) {
        return Setting.of(
                name, "DEG", help, text -> Check.range("the angle spread in degrees", Unit.DEG.number(text), 0, 180));
    }

    static Setting<Double> spacing(String name, String help) {
        return Setting.of(
                name,
                "WL",
                help,
                text -> Check.range("the spacing in wavelengths", Unit.WL.number(text), 0, MAX_SPACING_WAVELENGTHS));
    }

    static Setting<double[]> list(String name, String help) {
        return list(name, Unit.NONE, help);
    }

    static Setting<double[]> list(String name, Unit unit, String help) {
        return list(name, help, unit, DoubleUnaryOperator.identity());
    }

    private static Setting<double[]> list(String name, String help, Unit unit, DoubleUnaryOperator check) {
        return Setting.of(
                name,
                "LIST",
                help,
                text -> Arrays.stream(unit.numbers(text)).map(check).toArray());
    }

    static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type, String help) {
        String choices = Stream.of(type.getEnumConstants()).map(Names::of).collect(Collectors.joining(", "));
        return Setting.choice(name, type, help + " One of " + choices + ".");
    }

    private static double carrierHz(String text) {
        double hz = Unit.HZ.number(text);
        if (hz > 0 && hz < MIN_CARRIER_HZ) {
            throw new BadInputException(
                    "the carrier is in Hz, and " + text + " is below 1 MHz; write 3.5 GHz as 3.5GHz");
        }
        return Check.carrier(hz);
    }

    private static double nanoseconds(double value) {
        if (value > 0 && value < MIN_NANOSECONDS) {
            throw new BadInputException(
                    "the unit is nanoseconds, and " + Check.text(value) + " looks like seconds; write 100 ns as 100ns");
        }
        return value;
    }

    private static double degrees(double value) {
        return Check.range("an angle in degrees", value, -MAX_DEGREES, MAX_DEGREES);
    }
}

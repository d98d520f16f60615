package dev.rayfade.jobs.internal.settings;

import dev.rayfade.BadInputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The unit of a setting, named as its placeholder in the help, with the others that a user may type in its place. */
public enum Unit {
    NONE("", ""),
    HZ("Hz, kHz, MHz, GHz or MS/s", "hz s/s sps=1; khz ks/s ksps=1e3; mhz ms/s msps=1e6; ghz gs/s gsps=1e9"),
    DB("dB", "db dbfs=1"),
    DBI("dBi", "dbi db=1"),
    SECONDS("ns, us, ms, s, min or h", "ns=1e-9; us µs μs=1e-6; ms=1e-3; s sec=1; min=60; h=3600"),
    NS("ps, ns, us, ms or s", "ps=1e-3; ns nsec=1; us µs μs usec=1e3; ms=1e6; s=1e9"),
    KMH("km/h, m/s or mph", "km/h kmh kph kmph=1; m/s mps=3.6; mph=1.609344"),
    DEG("deg or rad", "deg ° degrees=1; rad=57.295779513082320877"),
    M("cm, m, km or ft", "cm=0.01; m=1; km=1e3; ft=0.3048"),
    WL("wl, for wavelengths", "wl λ lambda=1"),
    SHARE("%", "%=0.01");

    private final String choices;

    /** Groups of names in lower case, each with its size in this unit. Parsed only when needed, for a quick start. */
    private final String sizes;

    Unit(String choices, String sizes) {
        this.choices = choices;
        this.sizes = sizes;
    }

    static Unit of(String label) {
        for (Unit unit : values()) {
            if (unit.name().equals(label)) {
                return unit;
            }
        }
        return NONE;
    }

    /** Reads a number in this unit, or one that is followed by its own. */
    public double number(String text) {
        Matcher parts = withUnit(text);
        if (parts == null) {
            return Values.number(text);
        }
        String name = parts.group(2);
        for (String group : sizes.split("; ", -1)) {
            String[] sides = group.split("=", -1);
            // A small m before Hz is a slip for mega more often than it is milli.
            if (List.of(sides[0].split(" ", -1)).contains(name.toLowerCase(Locale.ROOT)) && !name.equals("mHz")) {
                // In decimal, so that 1.92MHz is exactly 1.92e6.
                return Values.number(new BigDecimal(parts.group(1))
                        .multiply(new BigDecimal(sides[1]))
                        .toString());
            }
        }
        throw new BadInputException("'" + text + "' has the unit " + name + ", but this takes " + choices);
    }

    /** Reads numbers with commas between them. */
    public double[] numbers(String text) {
        String[] items = text.split(",", -1);
        // In 0,310,1.09us, the bare number might be meant in either unit.
        boolean foreign = Arrays.stream(items)
                .map(this::withUnit)
                .anyMatch(parts -> parts != null && number("1" + parts.group(2)) != 1);
        if (foreign && Arrays.stream(items).anyMatch(item -> withUnit(item) == null && number(item) != 0)) {
            throw new BadInputException("'" + text + "' mixes numbers with and without a unit; give each its own");
        }
        return Arrays.stream(items).mapToDouble(this::number).toArray();
    }

    private @Nullable Matcher withUnit(String text) {
        if (this == NONE || Values.isPlain(text)) {
            return null;
        }
        Matcher parts = Pattern.compile("([+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?)"
                        + "\\h?([\\p{L}°%][\\p{L}/]{0,7})")
                .matcher(text.strip().replace('−', '-'));
        return parts.matches() ? parts : null;
    }
}

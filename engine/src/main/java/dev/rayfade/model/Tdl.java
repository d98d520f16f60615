package dev.rayfade.model;

import dev.rayfade.internal.Names;
import java.util.Arrays;
import java.util.List;

/** The tapped delay lines of TR 38.901 clause 7.7.2, TS 38.101-4 and TS 36.101, or the user's own. */
public final class Tdl {
    private static final List<String> NAMES =
            List.of("tdl-a", "tdl-b", "tdl-c", "tdl-d", "tdl-e", "tdla30", "tdlb100", "tdlc300", "epa", "eva", "etu");

    private Tdl() {}

    /** Returns the names of the built-in profiles, such as {@code tdl-a}, {@code tdla30} and {@code eva}. */
    public static List<String> names() {
        return NAMES;
    }

    /** Returns the profile with one of the {@link #names}. */
    public static TdlModel named(String name) {
        if (!NAMES.contains(name)) {
            throw Names.unknown("tapped delay line", name, NAMES);
        }
        Table table = Table.named(name);
        boolean scalable = table.has("delay_norm");
        double[] delays = scalable
                ? table.numbers("delay_norm")
                : Arrays.stream(table.numbers("delay_ns")).map(ns -> ns / 1e9).toArray();
        return new TdlModel(
                delays, table.numbers("power_db"), table.texts("kind").contains("los"), scalable);
    }

    /**
     * Returns 1 to 1024 Rayleigh taps at these delays, from 0 to 0.1 s, with these relative powers. A K factor adds a
     * direct ray to the first.
     */
    public static TdlModel custom(double[] delaysSeconds, double[] powersDb) {
        return new TdlModel(delaysSeconds, powersDb, false, false);
    }
}

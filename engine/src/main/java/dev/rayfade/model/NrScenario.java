package dev.rayfade.model;

import java.util.Locale;

/** The scenarios of TR 38.901. Their defaults are rows of {@code tr38901-scenarios.csv}. */
enum NrScenario {
    UMA,
    UMI,
    RMA,
    INH_OPEN,
    INH_MIXED,
    INF_SL,
    INF_DL,
    INF_SH,
    INF_DH;

    final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');
    /** The start of its cases' names in the tables. */
    final String family = label.substring(0, 3);

    private static final class Defaults {
        static final Table TABLE = Table.named("tr38901-scenarios");
    }

    /** Returns a default, or NaN if it does not apply. */
    double value(String name) {
        return Defaults.TABLE.number(name, label);
    }

    boolean urban() {
        return this == UMA || this == UMI;
    }

    boolean hall() {
        return !urban() && this != RMA;
    }

    boolean factory() {
        return family.equals("inf");
    }

    /** Returns whether a factory's base stations stand above its clutter. */
    boolean raised() {
        return this == INF_SH || this == INF_DH;
    }
}

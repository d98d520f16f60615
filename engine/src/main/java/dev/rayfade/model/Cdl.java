package dev.rayfade.model;

import dev.rayfade.internal.Names;
import java.util.List;

/** The clustered delay lines of TR 38.901 clause 7.7.1. */
public final class Cdl {
    private static final List<String> NAMES = List.of("cdl-a", "cdl-b", "cdl-c", "cdl-d", "cdl-e");

    private Cdl() {}

    /** Returns {@code cdl-a} to {@code cdl-e}. */
    public static List<String> names() {
        return NAMES;
    }

    /** Returns the profile with one of the {@link #names}. */
    public static CdlModel named(String name) {
        if (!NAMES.contains(name)) {
            throw Names.unknown("clustered delay line", name, NAMES);
        }
        return new CdlModel(name, Table.named(name));
    }
}

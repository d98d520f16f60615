package dev.rayfade.model;

import dev.rayfade.internal.Names;
import java.util.List;
import java.util.stream.Stream;

/** The system-level scenarios of 3GPP TR 38.901 clauses 7.4 and 7.5. */
public final class Nr {
    private Nr() {}

    /** Returns {@code uma}, {@code umi}, {@code rma}, the two offices and the four factories. */
    public static List<String> names() {
        return Stream.of(NrScenario.values()).map(scenario -> scenario.label).toList();
    }

    /** Returns the scenario with one of the {@link #names}. */
    public static NrModel named(String name) {
        return Stream.of(NrScenario.values())
                .filter(scenario -> scenario.label.equals(name))
                .map(NrModel::new)
                .findFirst()
                .orElseThrow(() -> Names.unknown("TR 38.901 scenario", name, names()));
    }
}

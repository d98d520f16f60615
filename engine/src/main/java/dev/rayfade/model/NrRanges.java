package dev.rayfade.model;

import dev.rayfade.internal.Check;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Says which values lie outside the ranges for which TR 38.901 gives its formulas. */
final class NrRanges {
    private final NrModel model;
    private final Set<String> warnings = new LinkedHashSet<>();

    NrRanges(NrModel model) {
        this.model = model;
        NrScenario scenario = model.scenario;
        check("carrier", model.carrierGhz(), 0.5, scenario == NrScenario.RMA ? 7 : 100, "GHz");
        if (model.carShare > 0 && model.indoorShare < 1 && (model.carrierGhz() < 0.6 || model.carrierGhz() > 60)) {
            warnings.add(
                    "the loss in a car holds from 0.6 to 60 GHz, not at " + Check.text(model.carrierGhz()) + " GHz");
        }
        if (model.legacyWalls && model.carrierGhz() > 6) {
            warnings.add("the older wall loss holds up to 6 GHz, not at " + Check.text(model.carrierGhz()) + " GHz");
        }
        if (model.oxygen && NrLoss.oxygenDbPerMetre(model.carrierGhz()) == 0) {
            warnings.add("oxygen absorbs only from 52 to 68 GHz, so it has no effect at "
                    + Check.text(model.carrierGhz()) + " GHz");
        }
        if (scenario == NrScenario.RMA) {
            check("building height", model.buildingHeightMetres, 5, 50, "m");
            check("street width", model.streetWidthMetres, 5, 50, "m");
        }
    }

    /** Takes the base stations' and the mobiles' heights. */
    NrRanges heights(DoubleSummaryStatistics bs, DoubleSummaryStatistics ms) {
        NrScenario scenario = model.scenario;
        if (scenario.urban()) {
            check("base station height", bs, scenario.value("bs_height_m"), scenario.value("bs_height_m"));
            check("mobile height", ms, 1.5, 22.5);
        } else if (scenario == NrScenario.RMA) {
            check("base station height", bs, 10, 150);
            check("mobile height", ms, 1, 10);
        } else if (scenario.factory()) {
            double clutter = model.clutterHeightMetres;
            check(
                    "base station height",
                    bs,
                    scenario.raised() ? clutter : 0,
                    scenario.raised() ? model.hallMetres[2] : clutter);
            check("mobile height", ms, 0, clutter);
        }
        return this;
    }

    /** Takes the links' distances: over the ground, but in a hall along the straight line. */
    NrRanges distances(DoubleSummaryStatistics metres) {
        NrScenario scenario = model.scenario;
        if (scenario.hall()) {
            check("straight distance", metres, 1, scenario.factory() ? 600 : 150);
        } else {
            check("distance", metres, 10, scenario == NrScenario.RMA && model.sight == Sight.ALWAYS ? 10_000 : 5000);
        }
        return this;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void check(String name, DoubleSummaryStatistics metres, double min, double max) {
        if (metres.getCount() > 0) {
            check(name, metres.getMin() < min ? metres.getMin() : metres.getMax(), min, max, "m");
        }
    }

    private void check(String name, double value, double min, double max, String unit) {
        if (value < min || value > max) {
            String range = min == max ? "of " + Check.text(min) : "from " + Check.text(min) + " to " + Check.text(max);
            warnings.add(model.scenario.label + " holds for a " + name + " " + range + " " + unit + ", but is used at "
                    + Check.text(Math.rint(value * 1000) / 1000) + " " + unit);
        }
    }
}

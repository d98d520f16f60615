package dev.rayfade.io.internal.drops;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.NamedValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a drop's rows of a part's arrays that hold one number for each drop. */
final class NumberRows {
    /** A model may give only some drops a direct ray, and all parts should have the same arrays. */
    private static final LineOfSight NO_DIRECT_RAY = new LineOfSight(0, 0, 0, 0);

    private static final String[] LINK_NAMES = {
        "paths",
        "gain_db",
        "speed_mps",
        "direction_deg",
        "carrier_hz",
        "los_k_linear",
        "los_aod_deg",
        "los_aoa_deg",
        "los_phase_deg"
    };

    private final PartArrays part;
    private final double[] unknowns;
    private final List<Tensor> link = new ArrayList<>();
    private final List<String> largeScaleNames = new ArrayList<>();
    private final List<Tensor> largeScale = new ArrayList<>();

    NumberRows(PartArrays part) {
        this.part = part;
        unknowns = Doubles.filled(part.drops, Double.NaN);
    }

    void describe(Drop drop, int row) {
        LineOfSight los = drop.lineOfSight().orElse(NO_DIRECT_RAY);
        double[] numbers = {
            drop.paths().size(),
            drop.gainDb(),
            drop.speedMps(),
            drop.directionDegrees(),
            drop.carrierHz(),
            los.kLinear(),
            los.aodDegrees(),
            los.aoaDegrees(),
            los.phaseDegrees()
        };
        int first = part.recipe.shape.ragged() ? 0 : 1;
        // Not before the first drop, because the arrays of its paths come earlier in the file.
        while (first + link.size() < LINK_NAMES.length) {
            link.add(part.reals(LINK_NAMES[first + link.size()], part.drops));
        }
        for (int i = first; i < numbers.length; i++) {
            link.get(i - first).set(row, numbers[i]);
        }
        NamedValues values = NamedValues.of(drop.largeScale());
        for (int i = 0; i < values.size(); i++) {
            largeScale(values.name(i), i).set(row, values.value(i));
        }
    }

    /** Returns the arrays of the large-scale values, in the order of their names. */
    Map<String, Tensor> largeScale() {
        Map<String, Tensor> sorted = new TreeMap<>();
        for (int i = 0; i < largeScale.size(); i++) {
            sorted.put(largeScaleNames.get(i), largeScale.get(i));
        }
        return sorted;
    }

    /** Nearly every model names the same values in the same order in each drop. */
    private Tensor largeScale(String name, int usualPlace) {
        boolean usual = usualPlace < largeScale.size()
                && largeScaleNames.get(usualPlace).equals(name);
        int place = usual ? usualPlace : largeScaleNames.indexOf(name);
        return place >= 0 ? largeScale.get(place) : addUnknowns(name);
    }

    private Tensor addUnknowns(String name) {
        Tensor values = new Tensor(Tensor.Type.FLOAT64, part.drops);
        values.setRow(0, unknowns);
        largeScaleNames.add(name);
        largeScale.add(values);
        return values;
    }
}

package dev.rayfade.io.internal.drops;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Mobility;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.SubPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Writes a drop's rows of a part's arrays that describe paths and rays. */
final class PathRows {
    /** The large arrays that every drop has. */
    static final Set<String> ALWAYS = Set.of("aod_deg", "aoa_deg", "phase_deg");

    /** Gets one path's values from a drop. None captures anything, so none is made anew for each drop. */
    private interface Column {
        double[] of(Drop drop, int path);
    }

    private final PartArrays part;
    private final Shape shape;
    private final int[] pathAxes;
    private final int[] rayAxes;
    private final double[] pathRow;
    private final double[] rayRow;

    PathRows(PartArrays part) {
        this.part = part;
        shape = part.recipe.shape;
        pathAxes = new int[] {part.drops, shape.paths()};
        rayAxes = new int[] {part.drops, shape.paths(), shape.rays()};
        pathRow = new double[shape.paths()];
        rayRow = new double[shape.paths() * shape.rays()];
    }

    /** Returns a list for each path, or none if all scatterers stand still. */
    static List<List<Double>> scattererSpeeds(Drop drop) {
        return drop.mobility().map(Mobility::scattererSpeedsMps).orElse(List.of());
    }

    /** Writes each row that a drop of this shape has. What the drop lacks is 0. */
    void describe(Drop drop, int row) {
        perPath(drop, row, "delay_s", ChannelPath::delaySeconds);
        perPath(drop, row, "power", ChannelPath::power);
        perRay(drop, row, "aod_deg", (of, path) -> columns(of, path).aodDegrees);
        perRay(drop, row, "aoa_deg", (of, path) -> columns(of, path).aoaDegrees);
        perRay(drop, row, "phase_deg", (of, path) -> columns(of, path).phaseDegrees);
        if (shape.weighted()) {
            perRay(drop, row, "ray_weight", (of, path) -> columns(of, path).weights);
        }
        if (Shape.polarised(drop)) {
            describePolarisation(drop, row);
        }
        if (drop.space().isPresent()) {
            perRay(
                    drop,
                    row,
                    "zod_deg",
                    (of, path) -> unboxed(of.space().orElseThrow().zodDegrees(), path));
            perRay(
                    drop,
                    row,
                    "zoa_deg",
                    (of, path) -> unboxed(of.space().orElseThrow().zoaDegrees(), path));
        }
        if (!scattererSpeeds(drop).isEmpty()) {
            perRay(drop, row, "scatterer_speed_mps", (of, path) -> unboxed(scattererSpeeds(of), path));
        }
    }

    private void describePolarisation(Drop drop, int row) {
        perRay(drop, row, "vh_phase_deg", (of, path) -> polar(of, path)[0]);
        perRay(drop, row, "hv_phase_deg", (of, path) -> polar(of, path)[1]);
        perRay(drop, row, "hh_phase_deg", (of, path) -> polar(of, path)[2]);
        if (drop.crossPolarRatios().isPresent()) {
            perRay(
                    drop,
                    row,
                    "cross_polar_ratio",
                    (of, path) -> unboxed(of.crossPolarRatios().orElseThrow(), path));
        } else {
            perPath(drop, row, "vh_power_ratio", ChannelPath::vhPowerRatio);
            perPath(drop, row, "hv_power_ratio", ChannelPath::hvPowerRatio);
        }
    }

    private static SubPaths columns(Drop drop, int path) {
        return SubPaths.of(drop.paths().get(path).subPaths());
    }

    private static double[][] polar(Drop drop, int path) {
        return Objects.requireNonNull(columns(drop, path).polarDegrees, "a polarised model's phases");
    }

    private static double[] unboxed(List<List<Double>> values, int path) {
        return Doubles.of(values.get(path)).values;
    }

    private void perPath(Drop drop, int row, String name, ToDoubleFunction<ChannelPath> value) {
        List<ChannelPath> paths = drop.paths();
        for (int path = 0; path < shape.paths(); path++) {
            pathRow[path] = path < paths.size() ? value.applyAsDouble(paths.get(path)) : 0;
        }
        part.reals(name, pathAxes).setRow(row, pathRow);
    }

    private void perRay(Drop drop, int row, String name, Column column) {
        if (!part.recipe.content.rays()) {
            return;
        }
        if (shape.weighted()) {
            Arrays.fill(rayRow, 0);
        }
        for (int path = 0; path < drop.paths().size(); path++) {
            double[] own = column.of(drop, path);
            System.arraycopy(own, 0, rayRow, path * shape.rays(), own.length);
        }
        part.reals(name, rayAxes).setRow(row, rayRow);
    }
}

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
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * One drop's rows of the arrays that describe its paths and rays. They are reused from drop to drop.
 */
final class PathRows {
    /** The large arrays that every drop has. */
    static final Set<String> ALWAYS = Set.of("aod_deg", "aoa_deg", "phase_deg");

    private final Shape shape;
    private final boolean withRays;
    private final double[] pathRow;
    private final double[] rayRow;

    PathRows(Shape shape, boolean withRays) {
        this.shape = shape;
        this.withRays = withRays;
        pathRow = new double[shape.paths()];
        rayRow = new double[shape.paths() * shape.rays()];
    }

    /** Returns a list for each path, or none if all scatterers stand still. */
    static List<List<Double>> scattererSpeeds(Drop drop) {
        return drop.mobility().map(Mobility::scattererSpeedsMps).orElse(List.of());
    }

    /** Hands over each row that a drop of this shape has, with its array's name. What the drop lacks is 0. */
    void describe(Drop drop, BiConsumer<String, double[]> perPath, BiConsumer<String, double[]> perRay) {
        List<ChannelPath> paths = drop.paths();
        perPath.accept("delay_s", row(paths, ChannelPath::delaySeconds));
        perPath.accept("power", row(paths, ChannelPath::power));
        BiConsumer<String, IntFunction<double[]>> rays = (name, values) -> {
            if (withRays) {
                perRay.accept(name, row(paths.size(), values));
            }
        };
        rays.accept("aod_deg", path -> columns(paths, path).aodDegrees);
        rays.accept("aoa_deg", path -> columns(paths, path).aoaDegrees);
        rays.accept("phase_deg", path -> columns(paths, path).phaseDegrees);
        if (shape.weighted()) {
            rays.accept("ray_weight", path -> columns(paths, path).weights);
        }
        if (Shape.polarised(drop)) {
            rays.accept("vh_phase_deg", path -> polar(paths, path)[0]);
            rays.accept("hv_phase_deg", path -> polar(paths, path)[1]);
            rays.accept("hh_phase_deg", path -> polar(paths, path)[2]);
            drop.crossPolarRatios().ifPresentOrElse(ratios -> rays.accept("cross_polar_ratio", unboxed(ratios)), () -> {
                perPath.accept("vh_power_ratio", row(paths, ChannelPath::vhPowerRatio));
                perPath.accept("hv_power_ratio", row(paths, ChannelPath::hvPowerRatio));
            });
        }
        drop.space().ifPresent(space -> {
            rays.accept("zod_deg", unboxed(space.zodDegrees()));
            rays.accept("zoa_deg", unboxed(space.zoaDegrees()));
        });
        if (!scattererSpeeds(drop).isEmpty()) {
            rays.accept("scatterer_speed_mps", unboxed(scattererSpeeds(drop)));
        }
    }

    private static SubPaths columns(List<ChannelPath> paths, int path) {
        return SubPaths.of(paths.get(path).subPaths());
    }

    private static double[][] polar(List<ChannelPath> paths, int path) {
        return Objects.requireNonNull(columns(paths, path).polarDegrees, "a polarised model's phases");
    }

    private static IntFunction<double[]> unboxed(List<List<Double>> values) {
        return path -> Doubles.of(values.get(path)).values;
    }

    private double[] row(List<ChannelPath> paths, ToDoubleFunction<ChannelPath> value) {
        for (int path = 0; path < pathRow.length; path++) {
            pathRow[path] = path < paths.size() ? value.applyAsDouble(paths.get(path)) : 0;
        }
        return pathRow;
    }

    private double[] row(int paths, IntFunction<double[]> values) {
        if (shape.weighted()) {
            Arrays.fill(rayRow, 0);
        }
        for (int path = 0; path < paths; path++) {
            double[] own = values.apply(path);
            System.arraycopy(own, 0, rayRow, path * shape.rays(), own.length);
        }
        return rayRow;
    }
}

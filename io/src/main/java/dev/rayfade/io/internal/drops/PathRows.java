package dev.rayfade.io.internal.drops;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Space;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.SubPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * One drop's rows of the arrays that describe its paths and rays. They are reused from drop to drop.
 */
final class PathRows {
    /** The large arrays that every drop has. */
    static final Set<String> ALWAYS = Set.of("aod_deg", "aoa_deg", "phase_deg");

    private final Shape shape;
    private final double[] delays;
    private final double[] powers;
    private final double[] vhRatios;
    private final double[] hvRatios;
    private final double[] departures;
    private final double[] arrivals;
    private final double[] phases;
    private final double[] weights;
    private final double[] vhPhases;
    private final double[] hvPhases;
    private final double[] hhPhases;
    private final double[] zeniths;

    PathRows(Shape shape) {
        this.shape = shape;
        delays = new double[shape.paths()];
        powers = delays.clone();
        vhRatios = delays.clone();
        hvRatios = delays.clone();
        departures = new double[shape.paths() * shape.rays()];
        arrivals = departures.clone();
        phases = departures.clone();
        weights = departures.clone();
        vhPhases = departures.clone();
        hvPhases = departures.clone();
        hhPhases = departures.clone();
        zeniths = departures.clone();
    }

    /** Hands over each row that a drop of this shape has, with its array's name. */
    void describe(Drop drop, BiConsumer<String, double[]> perPath, BiConsumer<String, double[]> perRay) {
        boolean polarised = Shape.polarised(drop);
        for (int path = 0; path < shape.paths(); path++) {
            take(path, drop.paths().get(path), polarised);
        }
        perPath.accept("delay_s", delays);
        perPath.accept("power", powers);
        perRay.accept("aod_deg", departures);
        perRay.accept("aoa_deg", arrivals);
        perRay.accept("phase_deg", phases);
        if (shape.weighted()) {
            perRay.accept("ray_weight", weights);
        }
        if (polarised) {
            perRay.accept("vh_phase_deg", vhPhases);
            perRay.accept("hv_phase_deg", hvPhases);
            perRay.accept("hh_phase_deg", hhPhases);
            perPath.accept("vh_power_ratio", vhRatios);
            perPath.accept("hv_power_ratio", hvRatios);
        }
        Space space = drop.space().orElse(null);
        if (space != null) {
            perRay.accept("zod_deg", zeniths(space.zodDegrees()));
            perRay.accept("zoa_deg", zeniths(space.zoaDegrees()));
        }
    }

    private void take(int number, ChannelPath path, boolean polarised) {
        delays[number] = path.delaySeconds();
        powers[number] = path.power();
        vhRatios[number] = path.vhPowerRatio();
        hvRatios[number] = path.hvPowerRatio();
        SubPaths rays = SubPaths.of(path.subPaths());
        copy(rays.aodDegrees, number, departures);
        copy(rays.aoaDegrees, number, arrivals);
        copy(rays.phaseDegrees, number, phases);
        copy(rays.weights, number, weights);
        if (polarised) {
            double[][] polar = Objects.requireNonNull(rays.polarDegrees, "a polarised model's phases");
            copy(polar[0], number, vhPhases);
            copy(polar[1], number, hvPhases);
            copy(polar[2], number, hhPhases);
        }
    }

    private double[] zeniths(List<List<Double>> degrees) {
        for (int path = 0; path < degrees.size(); path++) {
            copy(Doubles.of(degrees.get(path)).values, path, zeniths);
        }
        return zeniths;
    }

    /** Writes a path's part of a row, and pads it with zeros. */
    private void copy(double[] values, int path, double[] row) {
        System.arraycopy(values, 0, row, path * shape.rays(), values.length);
        if (values.length < shape.rays()) {
            Arrays.fill(row, path * shape.rays() + values.length, (path + 1) * shape.rays(), 0);
        }
    }
}

package dev.rayfade.io.internal.drops;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Space;
import dev.rayfade.channel.SubPath;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * One drop's rows of the arrays that describe its paths and rays. They are reused from drop to drop. The loops over
 * rays have methods of their own, because the JIT optimises those thousands of drops sooner.
 */
final class PathRows {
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
        List<SubPath> rays = path.subPaths();
        int at = number * shape.rays();
        for (int index = 0; index < rays.size(); index++, at++) {
            SubPath ray = rays.get(index);
            departures[at] = ray.aodDegrees();
            arrivals[at] = ray.aoaDegrees();
            phases[at] = ray.phaseDegrees();
            weights[at] = ray.weight();
            if (polarised) {
                SubPath.PolarPhases polar = Objects.requireNonNull(ray.polarPhases(), "a polarised model's phases");
                vhPhases[at] = polar.vhDegrees();
                hvPhases[at] = polar.hvDegrees();
                hhPhases[at] = polar.hhDegrees();
            }
        }
        if (rays.size() < shape.rays()) {
            for (double[] row : List.of(departures, arrivals, phases, weights, vhPhases, hvPhases, hhPhases)) {
                Arrays.fill(row, at, (number + 1) * shape.rays(), 0);
            }
        }
    }

    private double[] zeniths(List<List<Double>> degrees) {
        for (int path = 0; path < degrees.size(); path++) {
            takeZeniths(degrees.get(path), path * shape.rays());
        }
        return zeniths;
    }

    private void takeZeniths(List<Double> degrees, int at) {
        for (int ray = 0; ray < shape.rays(); ray++) {
            zeniths[at + ray] = ray < degrees.size() ? degrees.get(ray) : 0;
        }
    }
}

package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.SubPath;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The arrays of consecutive drops, under the names that they have in an {@code .npz} part. */
final class PartArrays {
    /** The one array that has no drop axis. */
    static final String FREQUENCIES = "frequency_hz";

    /** A device wants many drops a launch. A processor wants a batch that stays in its cache. */
    private static final int DEVICE_BATCH = 1024;

    private static final int PROCESSOR_BATCH = 16;
    private static final double BATCH_BYTES = 16e6;

    /** A ray's objects and Doppler shift. */
    private static final int RAY_BYTES = 128;

    /** A ray's gain for one antenna pair, as compiled, as advanced to the start time and in the back end. */
    private static final int RAY_GAIN_BYTES = 40;

    final Recipe recipe;
    final int drops;

    /** Whether angles drift or leave the plane, so that the azimuths at time 0 do not give later phases. */
    boolean phasesUnknown;

    private final Map<String, Tensor> own = new LinkedHashMap<>();
    private final Map<String, Tensor> largeScale = new TreeMap<>();

    /** Draws the drops and sums their rays. */
    PartArrays(Recipe recipe, long firstDrop, int drops, Coefficients sampler) {
        this.recipe = recipe;
        this.drops = drops;
        Shape shape = recipe.shape;
        Sampling sampling = recipe.sampling;
        FloatBuffer h = add(
                        "h",
                        Tensor.Type.COMPLEX64,
                        drops,
                        shape.rx(),
                        shape.tx(),
                        shape.paths(),
                        sampling.timeSamples())
                .data
                .asFloatBuffer();
        FloatBuffer spectra = sampling.subcarriers() == 0 ? null : addGrid();
        FrequencyResponse response = new FrequencyResponse(shape, sampling);
        int most = sampler.choice().device().backend().equals("opencl") ? DEVICE_BATCH : PROCESSOR_BATCH;
        int batchDrops = (int) Math.max(1, Math.min(Math.min(most, drops), BATCH_BYTES / batchBytesPerDrop(recipe)));
        int floats = 2 * recipe.gainsPerDrop();
        float[] gains = new float[batchDrops * floats];
        List<Drop> batch = new ArrayList<>();
        for (int done = 0; done < drops; done += batchDrops) {
            batch.clear();
            for (int row = done; row < Math.min(drops, done + batchDrops); row++) {
                Drop drop = recipe.drop(firstDrop + row);
                if (!shape.holds(Shape.of(drop))) {
                    throw new BadInputException("drop " + (firstDrop + row) + " has other numbers of paths or rays than"
                            + " drop 0, so this model's drops cannot share arrays");
                }
                describePaths(drop, row);
                describePolarisation(drop, row);
                int at = row * shape.paths() * shape.rays();
                drop.space().ifPresent(space -> {
                    describeZeniths("zod_deg", space.zodDegrees(), at);
                    describeZeniths("zoa_deg", space.zoaDegrees(), at);
                });
                describeLink(drop, row);
                batch.add(drop);
            }
            sampler.sample(batch, 0, sampling.timeSamples(), gains);
            h.put(gains, 0, batch.size() * floats);
            for (int i = 0; spectra != null && i < batch.size(); i++) {
                response.append(batch.get(i), gains, i * floats, spectra);
            }
        }
    }

    /** Returns the heap that making and writing one part takes. */
    static double heapBytes(Recipe recipe) {
        double response = 8.0 * recipe.sampling.subcarriers() * (recipe.shape.paths() + 2);
        return recipe.bytes(0) * recipe.layout.copies + Math.max(BATCH_BYTES, batchBytesPerDrop(recipe)) + response;
    }

    /** Returns all arrays, in a map that the caller may change. */
    Map<String, Tensor> byName() {
        Map<String, Tensor> all = new LinkedHashMap<>(own);
        largeScale.forEach((name, values) -> {
            if (all.put(name, values) != null) {
                throw new IllegalStateException("the large-scale value " + name + " has the name of another array");
            }
        });
        return all;
    }

    Tensor get(String name) {
        return Objects.requireNonNull(own.get(name), name);
    }

    private static double batchBytesPerDrop(Recipe recipe) {
        Shape shape = recipe.shape;
        return 8.0 * recipe.gainsPerDrop()
                + (double) shape.paths() * shape.rays() * (RAY_BYTES + RAY_GAIN_BYTES * shape.pairs());
    }

    private FloatBuffer addGrid() {
        Sampling sampling = recipe.sampling;
        Tensor frequencies = add(FREQUENCIES, Tensor.Type.FLOAT64, sampling.subcarriers());
        for (int k = 0; k < sampling.subcarriers(); k++) {
            frequencies.set(k, sampling.frequencyHz(k));
        }
        return add(
                        "h_freq",
                        Tensor.Type.COMPLEX64,
                        drops,
                        recipe.shape.rx(),
                        recipe.shape.tx(),
                        sampling.timeSamples(),
                        sampling.subcarriers())
                .data
                .asFloatBuffer();
    }

    private void describePaths(Drop drop, int row) {
        int paths = recipe.shape.paths();
        int rays = recipe.shape.rays();
        Tensor delay = reals("delay_s", drops, paths);
        Tensor power = reals("power", drops, paths);
        Tensor aod = reals("aod_deg", drops, paths, rays);
        Tensor aoa = reals("aoa_deg", drops, paths, rays);
        Tensor phase = reals("phase_deg", drops, paths, rays);
        Tensor weight = recipe.shape.weighted() ? reals("ray_weight", drops, paths, rays) : null;
        int pathAt = row * paths;
        for (ChannelPath path : drop.paths()) {
            delay.set(pathAt, path.delaySeconds());
            power.set(pathAt, path.power());
            int at = pathAt++ * rays;
            for (SubPath ray : path.subPaths()) {
                aod.set(at, ray.aodDegrees());
                aoa.set(at, ray.aoaDegrees());
                phase.set(at, ray.phaseDegrees());
                if (weight != null) {
                    weight.set(at, ray.weight());
                }
                at++;
            }
        }
    }

    private void describePolarisation(Drop drop, int row) {
        if (!Shape.polarised(drop)) {
            return;
        }
        int paths = recipe.shape.paths();
        int rays = recipe.shape.rays();
        Tensor vh = reals("vh_phase_deg", drops, paths, rays);
        Tensor hv = reals("hv_phase_deg", drops, paths, rays);
        Tensor hh = reals("hh_phase_deg", drops, paths, rays);
        int pathAt = row * paths;
        for (ChannelPath path : drop.paths()) {
            reals("vh_power_ratio", drops, paths).set(pathAt, path.vhPowerRatio());
            reals("hv_power_ratio", drops, paths).set(pathAt, path.hvPowerRatio());
            int at = pathAt++ * rays;
            for (SubPath ray : path.subPaths()) {
                SubPath.PolarPhases phases = Objects.requireNonNull(ray.polarPhases(), "a polarised model's phases");
                vh.set(at, phases.vhDegrees());
                hv.set(at, phases.hvDegrees());
                hh.set(at++, phases.hhDegrees());
            }
        }
    }

    private void describeZeniths(String name, List<List<Double>> degrees, int at) {
        Tensor zeniths = reals(name, drops, recipe.shape.paths(), recipe.shape.rays());
        for (int path = 0; path < degrees.size(); path++) {
            for (int ray = 0; ray < degrees.get(path).size(); ray++) {
                zeniths.set(
                        at + path * recipe.shape.rays() + ray, degrees.get(path).get(ray));
            }
        }
    }

    private void describeLink(Drop drop, int row) {
        reals("gain_db", drops).set(row, drop.gainDb());
        reals("speed_mps", drops).set(row, drop.speedMps());
        reals("direction_deg", drops).set(row, drop.directionDegrees());
        reals("carrier_hz", drops).set(row, drop.carrierHz());
        // Always there: a model may give only some drops a direct ray, and all parts should have the same arrays.
        LineOfSight los = drop.lineOfSight().orElseGet(() -> new LineOfSight(0, 0, 0, 0));
        reals("los_k_linear", drops).set(row, los.kLinear());
        reals("los_aod_deg", drops).set(row, los.aodDegrees());
        reals("los_aoa_deg", drops).set(row, los.aoaDegrees());
        reals("los_phase_deg", drops).set(row, los.phaseDegrees());
        drop.largeScale()
                .forEach((name, value) ->
                        largeScale.computeIfAbsent(name, absent -> unknowns()).set(row, value));
        phasesUnknown |= drop.drift().isPresent() || drop.space().isPresent();
    }

    private Tensor unknowns() {
        Tensor values = new Tensor(Tensor.Type.FLOAT64, drops);
        for (int row = 0; row < drops; row++) {
            values.set(row, Double.NaN);
        }
        return values;
    }

    private Tensor reals(String name, int... axes) {
        Tensor known = own.get(name);
        return known != null ? known : add(name, Tensor.Type.FLOAT64, axes);
    }

    private Tensor add(String name, Tensor.Type type, int... axes) {
        Tensor tensor = new Tensor(type, axes);
        own.put(name, tensor);
        return tensor;
    }
}

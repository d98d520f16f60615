package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.sum.Sampler;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The arrays of consecutive drops, under the names that they have in an {@code .npz} part. */
final class PartArrays {
    /** The one array that has no drop axis. */
    static final String FREQUENCIES = "frequency_hz";

    /** The collector's room for drops that are done with, and a back end's buffers for drops of a usual size. */
    private static final double WORKING_BYTES = 16e6;

    /** A ray's objects, its factors and its phasors. */
    private static final int RAY_BYTES = 512;

    /** A ray's gain for one antenna pair, as the scalar back end compiles it and advances it to the start time. */
    private static final int RAY_GAIN_BYTES = 32;

    final Recipe recipe;
    final int drops;

    /** Whether angles drift or leave the plane, so that the azimuths at time 0 do not give later phases. */
    boolean phasesUnknown;

    private final Map<String, Tensor> own = new LinkedHashMap<>();

    private final Map<String, byte[]> memory;
    private final PathRows rows;
    private final NumberRows numbers;

    /** Draws the drops and sums their rays. */
    PartArrays(Recipe recipe, long firstDrop, int drops, Coefficients sampler) {
        this(recipe, firstDrop, drops, sampler, new HashMap<>());
    }

    /**
     * The same, in the memory of an earlier part that is done with. Fresh arrays of this size would be most of the
     * collector's work.
     *
     * @param memory each array's bytes by its name; those that it lacks are added
     */
    PartArrays(Recipe recipe, long firstDrop, int drops, Coefficients sampler, Map<String, byte[]> memory) {
        this.recipe = recipe;
        this.drops = drops;
        this.memory = memory;
        Shape shape = recipe.shape;
        Sampling sampling = recipe.sampling;
        rows = new PathRows(this);
        numbers = new NumberRows(this);
        SumPlan plan = new SumPlan(
                drops,
                shape.rx(),
                shape.tx(),
                shape.paths(),
                sampling.rateHz(),
                sampling.startTimeSeconds(),
                0,
                sampling.timeSamples(),
                sampling.subcarriers(),
                sampling.spacingHz());
        FloatBuffer h = add("h", Tensor.Type.COMPLEX64, drops, shape.rx(), shape.tx(), shape.paths(), plan.times())
                .data
                .asFloatBuffer();
        FloatBuffer spectra = sampling.subcarriers() == 0 ? Sampler.noSpectra() : addGrid();
        Sampler.of(sampler).sample(plan, row -> draw(firstDrop + row, row), h, spectra);
    }

    /** Returns the heap that making and writing one part takes. */
    static double heapBytes(Recipe recipe) {
        Shape shape = recipe.shape;
        double response = 8.0 * recipe.sampling.subcarriers() * (shape.paths() + 2);
        double drop = (double) shape.paths() * shape.rays() * (RAY_BYTES + RAY_GAIN_BYTES * shape.pairs());
        return recipe.bytes(0) * recipe.layout.copies + Math.max(WORKING_BYTES, drop) + response;
    }

    /** Returns all arrays, in a map that the caller may change. */
    Map<String, Tensor> byName() {
        Map<String, Tensor> all = new LinkedHashMap<>(own);
        numbers.largeScale().forEach((name, values) -> {
            if (all.put(name, values) != null) {
                throw new IllegalStateException("the large-scale value " + name + " has the name of another array");
            }
        });
        return all;
    }

    Tensor get(String name) {
        return Objects.requireNonNull(own.get(name), name);
    }

    /** Draws a drop, and writes all of its row but the sums. */
    private Drop draw(long index, int row) {
        Drop drop = recipe.drop(index);
        Shape shape = recipe.shape;
        if (!shape.holds(Shape.of(drop))) {
            throw new BadInputException("drop " + index + " has other numbers of paths or rays than"
                    + " drop 0, so this model's drops cannot share arrays");
        }
        rows.describe(drop, row);
        numbers.describe(drop, row);
        phasesUnknown |= drop.drift().isPresent() || drop.space().isPresent();
        return drop;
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

    /** Returns an array of doubles, which is added when it is first asked for. */
    Tensor reals(String name, int... axes) {
        Tensor known = own.get(name);
        if (known != null) {
            return known;
        }
        Tensor added = add(name, Tensor.Type.FLOAT64, axes);
        if (!PathRows.ALWAYS.contains(name)) {
            // A drop that lacks the value writes nothing.
            Arrays.fill(added.memory(), (byte) 0);
        }
        return added;
    }

    private Tensor add(String name, Tensor.Type type, int... axes) {
        int size = Tensor.size(type, axes);
        byte[] bytes = memory.get(name);
        if (bytes == null || bytes.length < size) {
            bytes = new byte[size];
            memory.put(name, bytes);
        }
        Tensor tensor = new Tensor(type, axes, bytes);
        own.put(name, tensor);
        return tensor;
    }
}

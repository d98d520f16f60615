package dev.rayfade.io.internal.drops;

import dev.rayfade.Coefficients;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes what an {@code .npz} part holds, in someone else's memory. It is for one thread at a time. */
public final class MemoryPart implements AutoCloseable {
    private final Recipe recipe;
    private final Coefficients sampler;
    private final Map<String, byte[]> memory = new HashMap<>();
    private @Nullable List<Array> arrays;

    /**
     * One of the arrays.
     *
     * @param type NumPy's name for its elements
     * @param perDrop whether it has a drop axis, which comes before the others
     * @param axes the lengths of those others
     */
    public record Array(String name, String type, boolean perDrop, List<Integer> axes) {}

    /** Takes the device. */
    public MemoryPart(Recipe recipe, Coefficients.Builder engine) {
        recipe.refuseWhatMisleads();
        this.recipe = recipe;
        sampler = engine.open();
    }

    public List<Array> arrays() {
        if (arrays == null) {
            arrays = make(0, 1).entrySet().stream()
                    .map(array -> {
                        boolean perDrop = !array.getKey().equals(PartArrays.FREQUENCIES);
                        Tensor values = array.getValue();
                        return new Array(
                                array.getKey(),
                                values.type.descr,
                                perDrop,
                                Arrays.stream(values.shape)
                                        .skip(perDrop ? 1 : 0)
                                        .boxed()
                                        .toList());
                    })
                    .toList();
        }
        return arrays;
    }

    /** Writes drops to the buffers of some arrays, from a row on. */
    public void fill(long firstDrop, int firstRow, int drops, List<Array> wanted, ByteBuffer[] rows) {
        Map<String, Tensor> made = make(firstDrop, drops);
        for (int i = 0; i < rows.length; i++) {
            Tensor values = Objects.requireNonNull(made.get(wanted.get(i).name), "an array that drop 0 has");
            int bytes = values.data.capacity();
            rows[i].put(wanted.get(i).perDrop ? bytes / drops * firstRow : 0, values.memory(), 0, bytes);
        }
    }

    @Override
    public void close() {
        sampler.close();
    }

    private Map<String, Tensor> make(long firstDrop, int drops) {
        return recipe.layout.arrays(new PartArrays(recipe, firstDrop, drops, sampler, memory));
    }
}

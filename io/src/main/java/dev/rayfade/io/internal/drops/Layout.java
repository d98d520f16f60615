package dev.rayfade.io.internal.drops;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/** The kind of file that a part is, and the names and axes of its arrays. */
public enum Layout {
    /** NumPy archives with {@code h} as {@code [drop, rx, tx, path, time]}. */
    RAYFADE("npz", 8, 1),
    /** NumPy archives with Sionna's {@code a} and {@code tau} in place of {@code h}. */
    SIONNA("npz", 8, 1),
    /** MAT files with the three outputs of the TR 25.996 MATLAB implementation by Salo and others. */
    MATLAB("mat", 16, 2);

    final String extension;
    final int complexBytes;

    /** How many times a part's size is in memory while it is written. */
    final int copies;

    Layout(String extension, int complexBytes, int copies) {
        this.extension = extension;
        this.complexBytes = complexBytes;
        this.copies = copies;
    }

    void write(PartArrays part, OutputStream out) throws IOException {
        if (this == MATLAB) {
            MatParts.write(part, out);
        } else {
            NpzParts.write(arrays(part), out);
        }
    }

    /** Returns the arrays of an {@code .npz} part. */
    Map<String, Tensor> arrays(PartArrays part) {
        return this == SIONNA ? sionna(part) : part.byName();
    }

    /** Reads what each array holds for one of a part's drops. */
    Map<String, double[]> read(InputStream in, int row, int drops) throws IOException {
        return this == MATLAB ? MatParts.read(in, row, drops) : NpzParts.read(in, row, drops);
    }

    /** Drops are batch items with one transmitter and one receiver, so the elements keep their order. */
    private static Map<String, Tensor> sionna(PartArrays part) {
        Shape shape = part.recipe.shape;
        Map<String, Tensor> arrays = part.byName();
        arrays.remove("h");
        arrays.put("a", withDeviceAxes(part.get("h")));
        arrays.computeIfPresent("h_freq", (name, response) -> withDeviceAxes(response));
        Tensor delays = part.get("delay_s");
        Tensor tau = new Tensor(Tensor.Type.FLOAT32, part.drops, 1, 1, shape.paths());
        for (int i = 0; i < tau.elements(); i++) {
            tau.data.putFloat(i * Float.BYTES, (float) delays.get(i));
        }
        arrays.put("tau", tau);
        return arrays;
    }

    private static Tensor withDeviceAxes(Tensor gains) {
        int[] axes = gains.shape;
        return gains.reshaped(axes[0], 1, axes[1], 1, axes[2], axes[3], axes[4]);
    }
}

package dev.rayfade.io.internal.drops;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** An array in C order, held as the little-endian bytes that go into a file. */
final class Tensor {
    /** An element's type, by NumPy's name for it. */
    enum Type {
        FLOAT32("<f4", 4),
        FLOAT64("<f8", 8),
        COMPLEX64("<c8", 8);

        final String descr;
        final int bytes;

        Type(String descr, int bytes) {
            this.descr = descr;
            this.bytes = bytes;
        }
    }

    final Type type;
    final int[] shape;
    final ByteBuffer data;

    /** Makes an array of zeros. */
    Tensor(Type type, int... shape) {
        this(
                type,
                shape,
                ByteBuffer.allocate(Arrays.stream(shape).reduce(type.bytes, Math::multiplyExact))
                        .order(ByteOrder.LITTLE_ENDIAN));
    }

    private Tensor(Type type, int[] shape, ByteBuffer data) {
        this.type = type;
        this.shape = shape;
        this.data = data;
    }

    /** Returns the same elements with other axes. */
    Tensor reshaped(int... axes) {
        return new Tensor(type, axes, data);
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer always comes from allocate.
    byte[] bytes() {
        return data.array();
    }

    int elements() {
        return data.capacity() / type.bytes;
    }

    /** Returns an element of a {@code FLOAT64} array. */
    double get(int index) {
        return data.getDouble(index * Double.BYTES);
    }

    /** Sets an element of a {@code FLOAT64} array. */
    void set(int index, double value) {
        data.putDouble(index * Double.BYTES, value);
    }
}

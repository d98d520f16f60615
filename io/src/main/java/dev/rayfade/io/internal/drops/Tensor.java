package dev.rayfade.io.internal.drops;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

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

    private final DoubleBuffer reals;

    /** Makes an array of zeros. */
    Tensor(Type type, int... shape) {
        this(type, shape, new byte[size(type, shape)]);
    }

    /** Makes an array in the first bytes of some memory, whatever they hold. */
    Tensor(Type type, int[] shape, byte[] memory) {
        this(type, shape, ByteBuffer.wrap(memory).slice(0, size(type, shape)).order(ByteOrder.LITTLE_ENDIAN));
    }

    private Tensor(Type type, int[] shape, ByteBuffer data) {
        this.type = type;
        this.shape = shape;
        this.data = data;
        reals = data.asDoubleBuffer();
    }

    /** Returns the bytes that an array takes. */
    static int size(Type type, int... shape) {
        int bytes = type.bytes;
        for (int length : shape) {
            bytes = Math.multiplyExact(bytes, length);
        }
        return bytes;
    }

    /** Returns the same elements with other axes. */
    Tensor reshaped(int... axes) {
        return new Tensor(type, axes, data);
    }

    /** Returns the memory, whose first {@code data.capacity()} bytes are the elements. */
    @SuppressWarnings("ByteBufferBackingArray") // The buffer always wraps an array from its start.
    byte[] memory() {
        return data.array();
    }

    int elements() {
        return data.capacity() / type.bytes;
    }

    /** Returns an element of a {@code FLOAT64} array. */
    double get(int index) {
        return reals.get(index);
    }

    /** Sets an element of a {@code FLOAT64} array. */
    void set(int index, double value) {
        reals.put(index, value);
    }

    /** Sets all that a {@code FLOAT64} array holds at one index of its first axis. */
    void setRow(int row, double[] values) {
        reals.put(row * values.length, values);
    }
}

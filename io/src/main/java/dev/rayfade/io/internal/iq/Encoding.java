package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * How one value, an I or a Q, is stored. Integers of b bits count in steps of 2^(1−b), as in SigMF's reference reader.
 *
 * @param kind {@code f} for floats, {@code i} for signed and {@code u} for unsigned integers
 * @param bytes the size of a value
 * @param bigEndian whether its highest byte comes first
 */
record Encoding(char kind, int bytes, boolean bigEndian) {
    static Encoding of(Datatype type) {
        String name = type.sigmfName();
        return new Encoding(name.charAt(1), type.sampleBytes() / 2, name.endsWith("_be"));
    }

    /** Returns the datatype that holds such values. WAV's 24 bits have no name of their own and count as 32. */
    Datatype datatype() {
        return Datatype.parse("c" + kind + (bytes == 3 ? 32 : 8 * bytes) + (bigEndian ? "_be" : "_le"));
    }

    boolean isFloat() {
        return kind == 'f';
    }

    ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Converts from the start of a buffer, and returns the index of the first value that is not finite, or −1. */
    int decode(ByteBuffer from, float[] to, int offset, int count, int[] scratch) {
        from.order(order());
        if (!isFloat()) {
            decodeIntegers(from, to, offset, count);
            return -1;
        }
        if (bytes == Float.BYTES) {
            from.asFloatBuffer().get(to, offset, count);
            if (areFinite(from.asIntBuffer().limit(count), scratch)) {
                return -1;
            }
        } else {
            for (int i = 0; i < count; i++) {
                to[offset + i] = (float) from.getDouble(Double.BYTES * i);
            }
        }
        for (int i = 0; i < count; i++) {
            if (!Float.isFinite(to[offset + i])) {
                return i;
            }
        }
        return -1;
    }

    /** Converts to the start of a buffer, rounding to the nearest step, and returns how many values saturated. */
    int encode(float[] from, int offset, int count, ByteBuffer to) {
        to.order(order());
        if (!isFloat()) {
            return encodeIntegers(from, offset, count, to);
        }
        if (bytes == Float.BYTES) {
            to.asFloatBuffer().put(from, offset, count);
        } else {
            for (int i = 0; i < count; i++) {
                to.putDouble(Double.BYTES * i, from[offset + i]);
            }
        }
        return 0;
    }

    /** Returns whether a value is stored as zero by an integer type. */
    boolean roundsToZero(float value) {
        return Math.rint(value * fullScale()) == 0;
    }

    private double fullScale() {
        return (double) (1L << (8 * bytes - 1));
    }

    /**
     * Adding 1 to an exponent of all ones carries into the sign. The bits go through an array because the JIT
     * vectorises that loop, but none over a buffer or, before JDK 20, over the bits of a float.
     */
    private static boolean areFinite(IntBuffer floatBits, int[] scratch) {
        int carries = 0;
        while (floatBits.hasRemaining()) {
            int count = Math.min(scratch.length, floatBits.remaining());
            floatBits.get(scratch, 0, count);
            for (int i = 0; i < count; i++) {
                carries |= (scratch[i] & 0x7F800000) + 0x00800000;
            }
        }
        return carries >= 0;
    }

    /** Moves each value to the top of an int, where all widths have one scale and unsigned differs by the top bit. */
    private void decodeIntegers(ByteBuffer from, float[] to, int offset, int count) {
        int flip = kind == 'u' ? Integer.MIN_VALUE : 0;
        for (int i = 0; i < count; i++) {
            int top = switch (bytes) {
                case 1 -> from.get(i) << 24;
                case 2 -> from.getShort(2 * i) << 16;
                case 3 ->
                    bigEndian
                            ? from.getShort(3 * i) << 16 | (from.get(3 * i + 2) & 0xFF) << 8
                            : from.getShort(3 * i + 1) << 16 | (from.get(3 * i) & 0xFF) << 8;
                default -> from.getInt(4 * i);
            };
            to[offset + i] = (top ^ flip) * 0x1p-31f;
        }
    }

    private int encodeIntegers(float[] from, int offset, int count, ByteBuffer to) {
        double scale = fullScale();
        int flip = kind == 'u' ? 1 << (8 * bytes - 1) : 0;
        int clipped = 0;
        for (int i = 0; i < count; i++) {
            double steps = Math.rint(from[offset + i] * scale);
            if (!(steps >= -scale && steps < scale)) {
                clipped++;
                steps = Math.max(-scale, Math.min(scale - 1, steps));
            }
            int stored = (int) steps ^ flip;
            switch (bytes) {
                case 1 -> to.put(i, (byte) stored);
                case 2 -> to.putShort(2 * i, (short) stored);
                default -> to.putInt(4 * i, stored);
            }
        }
        return clipped;
    }
}

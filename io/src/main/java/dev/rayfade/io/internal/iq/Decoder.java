package dev.rayfade.io.internal.iq;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;

/**
 * Turns stored values into floats. The common types pass through short arrays, because the JIT vectorises loops over
 * those, but none over a buffer.
 */
final class Decoder {
    /** Fits in the first-level cache. */
    private static final int RUN_VALUES = 1 << 11;

    private final Encoding encoding;
    private final int[] ints = new int[RUN_VALUES];
    private final short[] shorts = new short[RUN_VALUES];
    private final byte[] bytes = new byte[RUN_VALUES];

    Decoder(Encoding encoding) {
        this.encoding = encoding;
    }

    /** Converts from the start of a buffer, and returns whether all values are finite and none is absurdly large. */
    boolean decode(ByteBuffer from, float[] to, int offset, int count) {
        from.order(encoding.order());
        if (encoding.isFloat()) {
            return decodeFloats(from, to, offset, count);
        }
        switch (encoding.bytes()) {
            case 1 -> decodeBytes(from, to, offset, count);
            case 2 -> decodeShorts(from.asShortBuffer(), to, offset, count);
            default -> decodeWide(from, to, offset, count);
        }
        return true;
    }

    private boolean decodeFloats(ByteBuffer from, float[] to, int offset, int count) {
        if (encoding.bytes() == Float.BYTES) {
            from.asFloatBuffer().get(to, offset, count);
            return areSound(from.asIntBuffer().limit(count));
        }
        boolean sound = true;
        for (int i = 0; i < count; i++) {
            to[offset + i] = (float) from.getDouble(Double.BYTES * i);
            sound &= Math.abs(to[offset + i]) < ValueCheck.ABSURD;
        }
        return sound;
    }

    /** The sum carries into the sign if an exponent is too large, as that of NaN is too. */
    private boolean areSound(IntBuffer floatBits) {
        int carries = 0;
        while (floatBits.hasRemaining()) {
            int count = Math.min(RUN_VALUES, floatBits.remaining());
            floatBits.get(ints, 0, count);
            for (int i = 0; i < count; i++) {
                carries |= (ints[i] & 0x7F800000) + ((129 - ValueCheck.ABSURD_EXPONENT) << 23);
            }
        }
        return carries >= 0;
    }

    private void decodeBytes(ByteBuffer from, float[] to, int offset, int count) {
        int flip = encoding.topBitFlip();
        for (int done = 0; done < count; done += RUN_VALUES) {
            int run = Math.min(RUN_VALUES, count - done);
            from.get(done, bytes, 0, run);
            for (int i = 0; i < run; i++) {
                ints[i] = bytes[i];
            }
            scale(24, flip, to, offset + done, run);
        }
    }

    private void decodeShorts(ShortBuffer from, float[] to, int offset, int count) {
        int flip = encoding.topBitFlip();
        for (int done = 0; done < count; done += RUN_VALUES) {
            int run = Math.min(RUN_VALUES, count - done);
            from.get(done, shorts, 0, run);
            for (int i = 0; i < run; i++) {
                ints[i] = shorts[i];
            }
            scale(16, flip, to, offset + done, run);
        }
    }

    /** Moves each value to the top of an int, where all widths have one scale. */
    private void scale(int shift, int flip, float[] to, int offset, int count) {
        for (int i = 0; i < count; i++) {
            to[offset + i] = (ints[i] << shift ^ flip) * 0x1p-31f;
        }
    }

    private void decodeWide(ByteBuffer from, float[] to, int offset, int count) {
        int flip = encoding.topBitFlip();
        for (int i = 0; i < count; i++) {
            int top = encoding.bytes() == 4
                    ? from.getInt(4 * i)
                    : encoding.bigEndian()
                            ? from.getShort(3 * i) << 16 | (from.get(3 * i + 2) & 0xFF) << 8
                            : from.getShort(3 * i + 1) << 16 | (from.get(3 * i) & 0xFF) << 8;
            to[offset + i] = (top ^ flip) * 0x1p-31f;
        }
    }
}

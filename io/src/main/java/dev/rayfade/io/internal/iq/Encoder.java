package dev.rayfade.io.internal.iq;

import java.nio.ByteBuffer;

/** Turns floats into stored values. Integers are rounded to the nearest step, ties to even, and saturate. */
final class Encoder {
    /** Fits in the first-level cache. */
    private static final int RUN_VALUES = 1 << 11;

    /** Floats near this one are 1 apart, so adding it rounds a value and leaves the result in the low bits. */
    private static final float ROUNDER = 0x1.8p23f;

    private final Encoding encoding;
    private final int[] ints = new int[RUN_VALUES];
    private final short[] shorts = new short[RUN_VALUES];
    private final byte[] bytes = new byte[RUN_VALUES];

    Encoder(Encoding encoding) {
        this.encoding = encoding;
    }

    /** Converts to the start of a buffer, and returns how many values saturated. */
    int encode(float[] from, int offset, int count, ByteBuffer to) {
        to.order(encoding.order());
        if (!encoding.isFloat()) {
            return encoding.bytes() > 2 ? encodeWide(from, offset, count, to) : encodeNarrow(from, offset, count, to);
        }
        if (encoding.bytes() == Float.BYTES) {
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
        return Math.rint(value * encoding.fullScale()) == 0;
    }

    /** Each step is a loop over arrays without a branch, which the JIT can vectorise. */
    private int encodeNarrow(float[] from, int offset, int count, ByteBuffer to) {
        int signFlip = encoding.kind() == 'u' ? 0 : (int) encoding.fullScale();
        int clipped = 0;
        for (int done = 0; done < count; done += RUN_VALUES) {
            int run = Math.min(RUN_VALUES, count - done);
            clipped += roundToUnsigned(from, offset + done, run);
            if (encoding.bytes() == 1) {
                for (int i = 0; i < run; i++) {
                    bytes[i] = (byte) (ints[i] ^ signFlip);
                }
                to.put(done, bytes, 0, run);
            } else {
                for (int i = 0; i < run; i++) {
                    shorts[i] = (short) (ints[i] ^ signFlip);
                }
                to.asShortBuffer().put(done, shorts, 0, run);
            }
        }
        return clipped;
    }

    /** Fills {@link #ints} with steps above the lowest value, and returns how many saturated. */
    private int roundToUnsigned(float[] from, int offset, int count) {
        int half = (int) encoding.fullScale();
        float scale = half;
        int lowest = Float.floatToRawIntBits(ROUNDER) - half;

        for (int i = 0; i < count; i++) {
            ints[i] = Float.floatToRawIntBits(from[offset + i] * scale + ROUNDER) - lowest;
        }
        int anyBits = 0;
        for (int i = 0; i < count; i++) {
            anyBits |= ints[i];
        }
        return anyBits >= 0 && anyBits < 2 * half ? 0 : saturate(from, offset, count, lowest, half);
    }

    /** Clips come at random, so a branch on them would often be mispredicted. Negative floats are negative ints. */
    private int saturate(float[] from, int offset, int count, int lowest, int half) {
        int highest = lowest + 2 * half - 1;
        int clipped = 0;
        for (int i = 0; i < count; i++) {
            int bits = ints[i] + lowest;
            int clamped = Math.min(highest, Math.max(lowest, bits));
            int difference = bits ^ clamped;
            clipped += (difference | -difference) >>> 31;
            ints[i] = Float.isNaN(from[offset + i]) ? half : clamped - lowest;
        }
        return clipped;
    }

    private int encodeWide(float[] from, int offset, int count, ByteBuffer to) {
        double scale = encoding.fullScale();
        int flip = encoding.topBitFlip();
        int clipped = 0;
        for (int i = 0; i < count; i++) {
            double steps = Math.rint(from[offset + i] * scale);
            clipped += steps >= -scale && steps < scale ? 0 : 1;
            // The cast saturates.
            to.putInt(4 * i, (int) steps ^ flip);
        }
        return clipped;
    }
}

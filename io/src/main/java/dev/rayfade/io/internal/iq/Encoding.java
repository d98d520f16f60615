package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import dev.rayfade.spi.Wire;
import java.nio.ByteOrder;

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

    /** Returns whether a device converts such values. It has no doubles, and reads no three bytes at once. */
    boolean suitsDevices() {
        return bytes != 3 && bytes != Double.BYTES;
    }

    Wire wire(int firstAntenna, int antennas) {
        return new Wire(0, firstAntenna, antennas, kind, bytes, bigEndian);
    }

    boolean isFloat() {
        return kind == 'f';
    }

    ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns the steps of an integer type that make 1. */
    double fullScale() {
        return (double) (1L << (8 * bytes - 1));
    }

    /** Returns the bit by which a value at the top of an int differs from its signed form. */
    int topBitFlip() {
        return kind == 'u' ? Integer.MIN_VALUE : 0;
    }
}

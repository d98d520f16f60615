package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How a complex sample is stored, under its SigMF name. */
public enum Datatype {
    /** Two little-endian 32-bit floats, I then Q: NumPy's {@code complex64} and GNU Radio's {@code gr_complex}. */
    CF32_LE(8) {
        @Override
        void decode(ByteBuffer from, float[] to, int offset, int floats) {
            from.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(to, offset, floats);
        }

        @Override
        void encode(float[] from, int offset, int floats, ByteBuffer to) {
            to.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(from, offset, floats);
        }
    };

    private final int sampleBytes;

    Datatype(int sampleBytes) {
        this.sampleBytes = sampleBytes;
    }

    /** Returns the type of a SigMF name. A name without a byte order means little-endian. */
    public static Datatype parse(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (Datatype type : values()) {
            if (type.sigmfName().equals(lower) || type.sigmfName().equals(lower + "_le")) {
                return type;
            }
        }
        List<String> known = Stream.of(values()).map(Datatype::sigmfName).toList();
        if (lower.matches("[cr][fiu]\\d\\d?(_[lb]e)?")) {
            throw new BadInputException("the datatype " + name
                    + (lower.startsWith("r") ? " holds real samples, not IQ" : " is not supported")
                    + "; convert to " + String.join(", ", known));
        }
        throw Names.unknown("datatype", name, known);
    }

    /** Returns a name such as {@code cf32_le}. */
    public String sigmfName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the size of one I and Q pair. */
    public int sampleBytes() {
        return sampleBytes;
    }

    /** Converts from the buffer's position on, without moving it. */
    abstract void decode(ByteBuffer from, float[] to, int offset, int floats);

    /** Converts to the buffer's position on, without moving it. */
    abstract void encode(float[] from, int offset, int floats, ByteBuffer to);
}

package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refuses values that are not finite, and warns once of those that no receiver gives. */
final class ValueCheck {
    /** Four times the largest value of a 32-bit converter, which some programs store unscaled. */
    static final int ABSURD_EXPONENT = 34;

    static final float ABSURD = 1L << ABSURD_EXPONENT;

    private static final float TINY = 1e-20f;
    private static final int PROBED_BYTES = 1 << 12;
    private static final List<Datatype> FLOATS =
            List.of(Datatype.CF64_LE, Datatype.CF32_LE, Datatype.CF32_BE, Datatype.CF64_BE);

    private final Blob blob;
    private final int width;
    private final boolean real;
    private final Reading reading;
    private final AtomicBoolean warned = new AtomicBoolean();

    ValueCheck(Blob blob, int width, boolean real, Reading reading) {
        this.blob = blob;
        this.width = width;
        this.real = real;
        this.reading = reading;
    }

    /** Checks values, and looks in any stored bytes for a datatype that would explain bad ones. */
    void check(
            float[] block,
            int offset,
            long firstFrame,
            int frames,
            @Nullable ByteBuffer stored,
            @Nullable Encoding encoding) {
        for (int i = 0; i < frames * width; i++) {
            float value = block[offset + i];
            if (!Float.isFinite(value) || (Math.abs(value) >= ABSURD && !warned.getAndSet(true))) {
                int inFrame = i % width;
                String which = real
                        ? "channel " + inFrame
                        : (inFrame % 2 == 0 ? "I" : "Q") + (width > 2 ? " of antenna " + inFrame / 2 : "");
                String fact = "frame " + (firstFrame + i / width) + " holds " + value + " in " + which;
                String advice = stored == null || encoding == null
                        ? "repair the recording"
                        : advice(
                                stored.slice(
                                        i / width * width * encoding.bytes(),
                                        Math.min(PROBED_BYTES, (frames - i / width) * width * encoding.bytes())),
                                encoding);
                if (!Float.isFinite(value)) {
                    throw blob.error(fact + "; " + advice);
                }
                reading.warn(blob, fact + ", which no receiver gives; " + advice);
            }
        }
    }

    private static String advice(ByteBuffer stored, Encoding stated) {
        // A few bad values among good ones are damage, and not another datatype.
        if (stored.limit() >= 64 && oddShare(stored, stated) > 0.05) {
            for (Datatype other : FLOATS) {
                if (oddShare(stored, Encoding.of(other)) == 0) {
                    return "its bytes look like " + other.sigmfName() + ", not "
                            + stated.datatype().sigmfName() + ": give --input-format " + other.sigmfName()
                            + " --override-metadata";
                }
            }
        }
        return "repair the recording, or check that it is " + stated.datatype().sigmfName();
    }

    private static double oddShare(ByteBuffer stored, Encoding encoding) {
        stored.order(encoding.order());
        return IntStream.range(0, stored.limit() / encoding.bytes())
                .mapToDouble(i ->
                        Math.abs(encoding.bytes() == Float.BYTES ? stored.getFloat(4 * i) : stored.getDouble(8 * i)))
                .map(size -> size == 0 || (size > TINY && size < ABSURD) ? 0 : 1)
                .average()
                .orElse(1);
    }
}

package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Names;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How a complex sample is stored, under its SigMF name: I then Q, each a float ({@code f}), a signed ({@code i}) or an
 * unsigned ({@code u}) integer of the stated bits, little-endian ({@code le}) or big-endian ({@code be}). Integers span
 * −1 to just under 1.
 */
public enum Datatype {
    /** NumPy's {@code complex64} and GNU Radio's {@code gr_complex}. */
    CF32_LE(8),
    CF32_BE(8),
    CF64_LE(16),
    CF64_BE(16),
    CI32_LE(8),
    CI32_BE(8),
    /** UHD's {@code sc16}. */
    CI16_LE(4),
    CI16_BE(4),
    /** HackRF's samples. */
    CI8(2),
    CU32_LE(8),
    CU32_BE(8),
    CU16_LE(4),
    CU16_BE(4),
    /** RTL-SDR's samples. */
    CU8(2);

    private final int sampleBytes;

    Datatype(int sampleBytes) {
        this.sampleBytes = sampleBytes;
    }

    /**
     * Returns the type of a SigMF name, or of a usual extension such as {@code sc16}. A name without a byte order means
     * little-endian.
     *
     * @throws BadInputException if the name is unknown, or is that of real samples
     */
    public static Datatype parse(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String plain = lower.replaceFirst("8_[lb]e$", "8")
                .replaceFirst("^(sc|cs)", "ci")
                .replaceFirst("^fc", "cf");
        for (Datatype type : values()) {
            if (type.sigmfName().equals(plain) || type.sigmfName().equals(plain + "_le")) {
                return type;
            }
        }
        if (lower.matches("r[fiu]\\d\\d?(_[lb]e)?")) {
            throw new BadInputException("the datatype " + name + " holds real samples, not IQ; if they are I and Q in"
                    + " turn, call it c" + lower.substring(1));
        }
        throw Names.unknown(
                "datatype", name, Stream.of(values()).map(Datatype::sigmfName).toList());
    }

    /** Returns a name such as {@code cf32_le}. */
    public String sigmfName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the size of one I and Q pair in bytes. */
    public int sampleBytes() {
        return sampleBytes;
    }
}

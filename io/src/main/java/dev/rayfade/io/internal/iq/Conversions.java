package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import dev.rayfade.spi.Wire;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a device does to a datatype, for back ends that leave it to the host. It is for one thread at a time. */
public final class Conversions {
    private final Encoding encoding;
    private final Decoder decoder;
    private final Encoder encoder;

    public Conversions(Datatype datatype) {
        encoding = Encoding.of(datatype);
        decoder = new Decoder(encoding);
        encoder = new Encoder(encoding);
    }

    /** Returns how a device takes this datatype on radio 0, if it can. */
    public Optional<Wire> wire(int antennas) {
        return encoding.suitsDevices() ? Optional.of(encoding.wire(0, antennas)) : Optional.empty();
    }

    /** Converts from the start of a buffer, and returns the index of the first value that is not finite, or −1. */
    public int decode(ByteBuffer from, float[] to, int values) {
        return decoder.decode(from, to, 0, values)
                ? -1
                : IntStream.range(0, values)
                        .filter(i -> !Float.isFinite(to[i]))
                        .findFirst()
                        .orElse(-1);
    }

    /** Converts to the start of a buffer, and returns how many values saturated. */
    public int encode(float[] from, int values, ByteBuffer to) {
        return encoder.encode(from, 0, values, to);
    }
}

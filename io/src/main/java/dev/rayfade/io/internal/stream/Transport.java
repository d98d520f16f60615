package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.iq.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One way in or out of a stream. This is all that the rest of a stream knows about sockets, pipes and files. */
public interface Transport {
    /** Reads an address: a URL, or else a path. Nothing is opened yet. */
    static Transport parse(String address, boolean input) {
        if (address.isBlank()) {
            throw new BadInputException("an address is empty; give a URL, a pipe or -");
        }
        return address.contains("://")
                ? ZmqTransport.parse(address, input)
                : new PipeTransport(Path.of(address), input);
    }

    /** Returns the name for messages. */
    String name();

    /** Returns what no two transports of a stream can share. */
    default String endpoint() {
        return name();
    }

    /** Returns whether it takes whole frames in any datatype. Otherwise it takes one antenna's {@code cf32_le}. */
    boolean carriesFrames();

    /** Returns this transport with the user's wishes for reading a file. */
    default Transport readAs(Reading how) {
        return this;
    }

    /** Returns the antennas that an input says it has, or else 1. */
    default int statedAntennas() {
        return 1;
    }

    /** Returns every file and pipe that is read or written, also those that metadata names. */
    default List<Path> files(int antennas) {
        return List.of();
    }

    /** Returns what to tell the user before it is opened, if anything. */
    default Optional<String> warning() {
        return Optional.empty();
    }

    /** Binds or starts to connect. Whatever has to wait for a peer is left to the port's thread. */
    Port open(Sockets sockets, StreamSettings settings, Wiring.Radio radio, int blockFrames);
}

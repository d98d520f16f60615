package dev.rayfade.io.internal.stream;

import dev.rayfade.Emulator;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.IqOutput;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * One direction of a link: which radios' samples go through which emulator.
 *
 * @param name such as "downlink"
 * @param routes those that end at the same radio are added
 */
public record Wiring(String name, List<Route> routes) {
    /** One side of a radio. Routes share a radio by sharing this object, not by naming the same addresses. */
    public static final class Radio {
        private final List<Address> addresses;
        private final int antennasEach;

        /**
         * Describes a transmitter or a receiver.
         *
         * @param addresses in the order of the array's antennas; any further antennas are silent or unheard
         * @param antennasEach the antennas that each address carries, frame by frame
         */
        public Radio(List<Address> addresses, int antennasEach) {
            this.addresses = List.copyOf(addresses);
            this.antennasEach = antennasEach;
        }

        public List<Address> addresses() {
            return addresses;
        }

        /** Returns every file and pipe that a transmitter is read from, also those that metadata names. */
        public List<Path> inputFiles() {
            return paths().flatMap(path -> IqInput.of(List.of(path), antennasEach, false).files().stream())
                    .toList();
        }

        /** Returns every file and pipe that a receiver is written to. */
        public List<Path> outputFiles() {
            return paths().flatMap(path -> IqOutput.files(List.of(path), antennasEach).stream())
                    .toList();
        }

        private Stream<Path> paths() {
            return addresses.stream().filter(Address.Pipe.class::isInstance).map(pipe -> ((Address.Pipe) pipe).path());
        }

        int antennasEach() {
            return antennasEach;
        }
    }

    /** A channel from a transmitter to a receiver. */
    public record Route(Radio from, Emulator emulator, Radio to) {}

    /** Returns the largest latency, by which all routes to one receiver lag alike. */
    public int latencySamples(Radio receiver) {
        return routes.stream()
                .filter(route -> route.to().equals(receiver))
                .mapToInt(route -> route.emulator().latencySamples())
                .max()
                .orElseThrow();
    }

    public List<Radio> transmitters() {
        return routes.stream().map(Route::from).distinct().toList();
    }

    public List<Radio> receivers() {
        return routes.stream().map(Route::to).distinct().toList();
    }
}

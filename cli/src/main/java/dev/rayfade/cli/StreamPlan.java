package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.internal.stream.Address;
import dev.rayfade.io.internal.stream.StreamSettings;
import dev.rayfade.io.internal.stream.Wiring;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of a stream, and the emulators that it owns. */
final class StreamPlan implements AutoCloseable {
    private final Map<String, List<Wiring.Route>> routes = new LinkedHashMap<>();
    private final Map<Path, Drop> dropsToSave = new LinkedHashMap<>();
    private final List<Path> inputs = new ArrayList<>();

    /** Plans one direction, with an address for each antenna or one pipe for all. */
    void addOneWay(StreamOptions options, List<String> in, List<String> out) {
        List<Address> from = in.stream().map(text -> Address.parse(text, true)).toList();
        List<Address> to = out.stream().map(text -> Address.parse(text, false)).toList();
        int defaultTx = from.size() == 1 && from.get(0) instanceof Address.Pipe pipe
                ? Objects.requireNonNullElse(IqFiles.describe(pipe.path()).antennas(), 1)
                : from.size();
        Drop drop = drop(options, defaultTx, options.addsNoise());
        Wiring.Radio transmitter = radio("--in", from, drop.txAntennas(), "--tx");
        Wiring.Radio receiver = radio("--out", to, drop.rxAntennas(), "--rx");
        add("stream", transmitter, options.emulator(drop, options.channel().seed()), receiver);
    }

    /** Draws or reads a drop, and notes the files that go with it. */
    Drop drop(StreamOptions options, int defaultTx, boolean seedIsUsed) {
        Drop drop = options.channel().drop(defaultTx, seedIsUsed);
        inputs.addAll(options.channel().inputs());
        Path file = options.channel().saveDrop();
        if (file != null && dropsToSave.put(file, drop) != null) {
            throw new BadInputException("two drops would be saved as " + file + "; give each mobile its own save-drop");
        }
        return drop;
    }

    void add(String direction, Wiring.Radio from, Emulator.Builder emulator, Wiring.Radio to) {
        routes.computeIfAbsent(direction, name -> new ArrayList<>()).add(new Wiring.Route(from, emulator.open(), to));
    }

    List<Wiring> wirings() {
        return routes.entrySet().stream()
                .map(entry -> new Wiring(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    Map<Path, Drop> dropsToSave() {
        return dropsToSave;
    }

    List<Path> inputFiles() {
        return Stream.concat(inputs.stream(), files(Wiring::transmitters, Wiring.Radio::inputFiles))
                .toList();
    }

    List<Path> outputFiles() {
        return files(Wiring::receivers, Wiring.Radio::outputFiles).toList();
    }

    /** Refuses addresses that cannot work together, and returns the warnings about the others. */
    List<String> checkAddresses(StreamSettings settings) {
        List<Address> in = addresses(Wiring::transmitters);
        List<Address> out = addresses(Wiring::receivers);
        Set<String> seen = new HashSet<>();
        for (Address address : Stream.concat(in.stream(), out.stream()).toList()) {
            if (!seen.add(address instanceof Address.Zmq socket ? socket.endpoint() : address.name())) {
                throw new BadInputException(address.name() + " is used twice; each antenna needs a port of its own");
            }
        }
        checkFormat("--input-format", settings.inputFormat(), in);
        checkFormat("--output-format", settings.outputFormat(), out);
        return out.stream()
                .flatMap(address ->
                        address instanceof Address.Zmq socket ? socket.bindWarning().stream() : Stream.<String>empty())
                .toList();
    }

    @Override
    public void close() {
        routes.values().forEach(list -> list.forEach(route -> route.emulator().close()));
    }

    private List<Address> addresses(Function<Wiring, List<Wiring.Radio>> side) {
        List<Address> addresses = new ArrayList<>();
        for (Wiring wiring : wirings()) {
            side.apply(wiring).forEach(radio -> addresses.addAll(radio.addresses()));
        }
        return addresses;
    }

    private Stream<Path> files(Function<Wiring, List<Wiring.Radio>> side, Function<Wiring.Radio, List<Path>> files) {
        return wirings().stream().map(side).flatMap(List::stream).map(files).flatMap(List::stream);
    }

    private static void checkFormat(String option, @Nullable Datatype format, List<Address> addresses) {
        if (format != null
                && format != Datatype.CF32_LE
                && addresses.stream().noneMatch(Address.Pipe.class::isInstance)) {
            throw new BadInputException(option + " is for pipes; ZeroMQ sockets always carry cf32_le");
        }
    }

    private static Wiring.Radio radio(String option, List<Address> addresses, int antennas, String countOption) {
        if (addresses.size() == 1 && addresses.get(0) instanceof Address.Pipe) {
            return new Wiring.Radio(addresses, antennas);
        }
        if (addresses.size() != antennas) {
            throw new BadInputException("the channel's " + countOption + " is " + antennas + ", but " + option
                    + " names " + addresses.size() + "; give an address for each antenna, or one pipe for all");
        }
        return new Wiring.Radio(addresses, 1);
    }
}

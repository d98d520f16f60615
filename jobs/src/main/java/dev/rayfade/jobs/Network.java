package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Channel;
import dev.rayfade.io.internal.stream.Presence;
import dev.rayfade.io.internal.stream.Transport;
import dev.rayfade.io.internal.stream.Wiring;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.live.Board;
import dev.rayfade.jobs.internal.live.Desk;
import dev.rayfade.jobs.internal.live.Leg;
import dev.rayfade.jobs.internal.settings.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The radios of a stream, and the links between them as they start.
 *
 * @param config gives the members of a file that would start the stream with another board
 */
record Network(Map<String, Radio> radios, Board board, Function<Board, Map<String, ?>> config) {
    /**
     * One radio's ports.
     *
     * @param in where its samples come from
     * @param out where it receives
     * @param presence null unless it is optional
     */
    record Radio(
            String name,
            Wiring.Radio in,
            Wiring.Radio out,
            @Nullable Presence presence) {
        boolean transmits() {
            return !in.transports().isEmpty();
        }

        boolean receives() {
            return !out.transports().isEmpty();
        }

        int antennas() {
            return Math.max(in.transports().size(), out.transports().size());
        }
    }

    /** Plans one direction, with an address for each antenna or one pipe for all. */
    static Network oneWay(Settings settings, StreamPlan plan) {
        List<Transport> from = transports(Table.IN.all(settings), true).stream()
                .map(transport -> transport.readAs(Table.reading(settings, plan.listener::warning)))
                .toList();
        List<Transport> to = transports(Table.OUT.all(settings), false);
        Channel channel = plan.channel(
                settings,
                from.size() == 1 ? from.get(0).statedAntennas() : from.size(),
                Engines.addsNoise(settings) || StreamPlan.changes(settings));
        Wiring.Radio none = new Wiring.Radio(List.of(), 1);
        Map<String, Radio> radios = new LinkedHashMap<>();
        Stream.of(
                        new Radio(Leg.ONLY.from(), side("--in", from, channel.txAntennas(), "--tx"), none, null),
                        new Radio(Leg.ONLY.to(), none, side("--out", to, channel.rxAntennas(), "--rx"), null))
                .forEach(radio -> radios.put(radio.name(), radio));
        return new Network(
                radios, Board.of(StreamPlan.withDefaults(settings), channel, plan.listener), Desk::oneWayConfig);
    }

    Wiring.Radio transmitter(Leg leg) {
        return Objects.requireNonNull(radios.get(leg.from())).in();
    }

    Wiring.Radio receiver(Leg leg) {
        return Objects.requireNonNull(radios.get(leg.to())).out();
    }

    /** Returns the most links that share a direction's blocks. */
    int linksEachWay() {
        return board.legs().stream()
                .collect(Collectors.groupingBy(Leg::direction, Collectors.summingInt(leg -> 1)))
                .values()
                .stream()
                .reduce(1, Math::max);
    }

    List<Wiring> wirings(Desk desk) {
        Map<String, List<Wiring.Route>> routes = new TreeMap<>();
        for (Leg leg : board.legs()) {
            routes.computeIfAbsent(leg.direction(), name -> new ArrayList<>())
                    .add(new Wiring.Route(transmitter(leg), desk.emulator(leg), receiver(leg)));
        }
        return routes.entrySet().stream()
                .map(entry -> new Wiring(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    private static List<Transport> transports(List<String> lists, boolean input) {
        return lists.stream()
                .flatMap(list -> Stream.of(list.split(",", 0)))
                .map(address -> Transport.parse(address, input))
                .toList();
    }

    private static Wiring.Radio side(String option, List<Transport> transports, int antennas, String countOption) {
        if (transports.size() == 1 && transports.get(0).carriesFrames()) {
            return new Wiring.Radio(transports, antennas);
        }
        if (transports.size() != antennas) {
            throw new BadInputException("the channel's " + countOption + " is " + antennas + ", but " + option
                    + " names " + transports.size() + "; give an address for each antenna, or one pipe for all");
        }
        return new Wiring.Radio(transports, 1);
    }
}

package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Link;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.io.internal.stream.Presence;
import dev.rayfade.io.internal.stream.Transport;
import dev.rayfade.io.internal.stream.Wiring;
import dev.rayfade.jobs.internal.live.Board;
import dev.rayfade.jobs.internal.live.Leg;
import dev.rayfade.jobs.internal.live.LinkState;
import dev.rayfade.jobs.internal.live.Yaml;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.SettingsFile;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code --link}: radios and the links between them, or a base station and its mobiles. */
final class LinkFile {
    private static final String BASE_STATION = "base-station";
    private static final String MOBILES = "mobiles";
    private static final String RADIOS = "radios";
    private static final String LINKS = "links";
    private static final List<String> RADIO_KEYS = List.of("in", "out", "optional");
    private static final Vocabulary LINK = Vocabulary.NOISE.and(Scope.CHANNEL, Scope.IMPAIRMENT, Scope.MODEL);
    private static final Vocabulary TOP =
            Vocabulary.LIVE_JOB.without(Table.IN, Table.OUT, Table.LINK, Table.UPLINK, Table.CONFIG, Table.REPORT);

    private final Path file;
    private final Listener listener;
    private final Node root;
    private final Settings shared;
    private final Map<String, End> ends = new LinkedHashMap<>();
    private final List<Span> spans = new ArrayList<>();

    /** A radio, with the noise that it states and the members that would state its ports again. */
    private record End(Node node, Network.Radio radio, Settings noise, Map<String, Object> ports) {
        String name() {
            return radio.name();
        }
    }

    /** A link, with the settings that it states. */
    private record Span(String name, Node node, End from, End to, Settings settings) {}

    /** Reads the file. The given settings win over its top level. */
    LinkFile(Path file, Settings given, Listener listener) {
        this.listener = listener;
        this.file = file;
        root = TextFiles.readYaml(file);
        Vocabulary.of(Table.UPLINK).refuse(given, "to --link, which has both directions");
        shared = SettingsFile.beneath(given, file, root, TOP, List.of(BASE_STATION, MOBILES, RADIOS, LINKS));
    }

    /** Returns the settings that hold for the whole file. */
    Settings shared() {
        return shared;
    }

    Network network(StreamPlan plan) {
        Map<String, Node> sections = SettingsFile.members(root);
        Set<String> present = new HashSet<>(sections.keySet());
        present.retainAll(List.of(BASE_STATION, MOBILES, RADIOS, LINKS));
        if (present.equals(Set.of(RADIOS, LINKS))) {
            readLinks(root.get(RADIOS), root.get(LINKS));
        } else if (present.equals(Set.of(BASE_STATION, MOBILES))) {
            readMobiles(Objects.requireNonNull(sections.get(BASE_STATION)), root.get(MOBILES));
        } else if (present.equals(Set.of(RADIOS, LINKS, MOBILES))) {
            throw root.get(MOBILES)
                    .error("here this key lists radios; name a network's CSV file on each link, or with --mobiles");
        } else {
            throw root.error("needs a 'base-station' and a list of 'mobiles', or else 'radios' and 'links'");
        }
        Map<String, LinkState> links = new LinkedHashMap<>();
        List<Leg> legs = new ArrayList<>();
        for (Span span : spans) {
            List<Leg> own = legs(span);
            LinkState state = span.node().checked(() -> state(span, plan));
            // A mobile that shares no direction with its base station has always been allowed, and does nothing.
            if (!own.isEmpty()) {
                links.put(span.name(), state);
                legs.addAll(own);
            }
        }
        Map<String, Network.Radio> radios = new LinkedHashMap<>();
        ends.forEach((name, end) -> radios.put(name, end.radio()));
        checkAntennas(links);
        return new Network(radios, new Board(legs, links, noises(legs)), this::config);
    }

    private void readMobiles(Node baseNode, Node mobiles) {
        End base = end(BASE_STATION, baseNode, own(baseNode, Vocabulary.NOISE, RADIO_KEYS));
        for (Node node : mobiles.items()) {
            String name = "mobile" + (spans.size() + 1);
            Settings settings = own(node, LINK, RADIO_KEYS);
            spans.add(new Span(name, node, base, end(name, node, Settings.NONE), settings));
        }
        if (base.radio().transmits()
                != spans.stream().anyMatch(span -> span.to().radio().receives())) {
            throw root.error("a downlink needs both the base station's 'in' and a mobile's 'out'");
        }
        if (base.radio().receives()
                != spans.stream().anyMatch(span -> span.to().radio().transmits())) {
            throw root.error("an uplink needs both a mobile's 'in' and the base station's 'out'");
        }
    }

    private void readLinks(Node radios, Node links) {
        radios.members().forEach((name, node) -> end(name, node, own(node, Vocabulary.NOISE, RADIO_KEYS)));
        links.members().forEach((name, node) -> {
            Settings settings = own(node, LINK, List.of("from", "to"));
            Span span = new Span(name, node, named(node.get("from")), named(node.get("to")), settings);
            spans.add(span);
            if (legs(span).isEmpty()) {
                throw node.error("carries nothing: one of its radios needs an 'in', and the other an 'out'");
            }
        });
        if (spans.isEmpty()) {
            throw links.error("needs at least one link");
        }
        List<Leg> legs = spans.stream().flatMap(span -> legs(span).stream()).toList();
        for (End end : ends.values()) {
            if (names(Span::from).contains(end.name()) && names(Span::to).contains(end.name())) {
                throw end.node().error("is both a 'from' and a 'to'; a radio is either a base station or a mobile");
            }
            if (end.radio().transmits()
                    && legs.stream().noneMatch(leg -> leg.from().equals(end.name()))) {
                throw end.node().error("has an 'in', but no link takes it to a radio with an 'out'");
            }
            if (end.radio().receives()
                    && legs.stream().noneMatch(leg -> leg.to().equals(end.name()))) {
                throw end.node().error("has an 'out', but no link brings it a radio with an 'in'");
            }
        }
    }

    /** The first mobile's noise is that of {@code emulate}. */
    private List<Leg> legs(Span span) {
        String from = span.from().name();
        String to = span.to().name();
        List<Leg> legs = new ArrayList<>();
        if (span.from().radio().transmits() && span.to().radio().receives()) {
            legs.add(new Leg(
                    span.name(),
                    "downlink",
                    from,
                    to,
                    false,
                    Draws.mix(names(Span::to).indexOf(to))));
        }
        if (span.to().radio().transmits() && span.from().radio().receives()) {
            legs.add(new Leg(
                    span.name(),
                    "uplink",
                    to,
                    from,
                    true,
                    Draws.mix(-1 - names(Span::from).indexOf(from))));
        }
        return legs;
    }

    /** Gives a link that draws its drop an antenna for each port, and a drop of its own. */
    private LinkState state(Span span, StreamPlan plan) {
        Settings settings = span.settings().over(shared);
        int baseAntennas = span.from().radio().antennas();
        int mobileAntennas = span.to().radio().antennas();
        if (!Table.replays(settings)) {
            settings = settings.over(Settings.of(Table.RX.name(), mobileAntennas));
            if (!Table.SEED.isIn(span.settings()) && !Table.DROP_INDEX.isIn(span.settings())) {
                // In a network a drop's index is its mobile, which is the same for all links to one radio.
                boolean ranked = Stream.of("sectors", "sites", "site-list").anyMatch(settings.texts()::containsKey);
                int number = ranked
                        ? spans.stream()
                                .map(other -> other.to().name())
                                .toList()
                                .indexOf(span.to().name())
                        : spans.indexOf(span);
                settings = settings.with(Table.DROP_INDEX.name(), Table.DROP_INDEX.get(settings, 0L) + number);
            }
        }
        // The noise of a radio makes a link without a model an AWGN one, as its own would.
        Settings noisy = Stream.of(span.to(), span.from()).map(End::noise).reduce(settings, Settings::over);
        Channel channel = downlink(plan.channel(noisy.without(Table.FDD.name()), baseAntennas, true));
        if (channel.txAntennas() < baseAntennas || channel.rxAntennas() < mobileAntennas) {
            throw new BadInputException("the channel has " + channel.txAntennas() + " antennas at the base station and "
                    + channel.rxAntennas() + " at the mobile, but there are ports for " + baseAntennas + " and "
                    + mobileAntennas);
        }
        Settings sizes =
                Settings.of(Map.of(Table.TX.name(), channel.txAntennas(), Table.RX.name(), channel.rxAntennas()));
        return new LinkState(StreamPlan.withDefaults(settings), channel, next -> {
            Settings down = next.without(Table.FDD.name());
            down = Table.replays(next) ? down.without(Table.TX.name()).without(Table.RX.name()) : sizes.over(down);
            return downlink(new ChannelChoice(down, plan.listener).channel(baseAntennas, true));
        });
    }

    /** A radio's noise goes with the link that states it, or else with its first. */
    private Map<String, Board.Noise> noises(List<Leg> legs) {
        Map<String, Board.Noise> noises = new LinkedHashMap<>();
        for (Leg leg : legs) {
            Settings own = Objects.requireNonNull(ends.get(leg.to())).noise();
            noises.putIfAbsent(leg.to(), new Board.Noise(own.over(Vocabulary.NOISE.pick(shared)), leg.link()));
        }
        Set<String> stated = new HashSet<>();
        for (Span span : spans) {
            Settings own = Vocabulary.NOISE.pick(span.settings());
            Board.Noise below = noises.get(span.to().name());
            if (own.texts().isEmpty() || below == null || legs(span).get(0).reverse()) {
                continue;
            }
            if (!stated.add(span.to().name())) {
                throw span.node()
                        .error("a second link states the noise of " + span.to().name()
                                + "; state it on the radio, or on the one link to which its SNR refers");
            }
            noises.put(span.to().name(), new Board.Noise(own.over(below.settings()), span.name()));
        }
        return noises;
    }

    private void checkAntennas(Map<String, LinkState> links) {
        Map<String, Integer> counts = new HashMap<>();
        for (Span span : spans) {
            LinkState link = links.get(span.name());
            if (link == null) {
                continue;
            }
            for (End end : List.of(span.from(), span.to())) {
                boolean base = end.equals(span.from());
                int count = base ? link.channel().txAntennas() : link.channel().rxAntennas();
                int first = counts.computeIfAbsent(end.name(), name -> count);
                if (first != count) {
                    throw root.error((end.name().equals(BASE_STATION)
                                    ? "the mobiles' drops disagree on the base station's"
                                    : "the links' drops disagree on " + end.name() + "'s")
                            + " antennas: " + first + " and " + count);
                }
            }
        }
    }

    /** Returns the members of a file, in the form with radios and links, that starts with a board's settings. */
    private Map<String, ?> config(Board board) {
        Map<String, Object> members =
                Yaml.members(Vocabulary.of(Scope.SAMPLES, Scope.RECORDING, Scope.LIVE, Scope.ENGINE)
                        .pick(shared));
        Map<String, Object> radios = new LinkedHashMap<>();
        Map<String, Object> links = new LinkedHashMap<>();
        for (Span span : spans) {
            if (!board.links().containsKey(span.name())) {
                continue;
            }
            Leg first = board.first(span.name());
            Map<String, Object> link = new LinkedHashMap<>();
            link.put("from", span.from().name());
            link.put("to", span.to().name());
            Settings shown = LINK.pick(board.shown(span.name()));
            link.putAll(
                    Yaml.members(board.addsNoise(first) && !first.reverse() ? shown : Vocabulary.NOISE.omit(shown)));
            links.put(span.name(), link);
            Map<String, Object> base = new LinkedHashMap<>(span.from().ports());
            Optional.ofNullable(board.noises().get(span.from().name()))
                    .ifPresent(noise -> base.putAll(Yaml.members(Board.inEffect(noise.settings()))));
            radios.put(span.from().name(), base);
            radios.put(span.to().name(), span.to().ports());
        }
        members.put(RADIOS, radios);
        members.put(LINKS, links);
        return members;
    }

    private static Channel downlink(Channel channel) {
        return channel instanceof Drop drop
                ? drop.toBuilder().link(Link.DOWNLINK).build()
                : channel;
    }

    private List<String> names(Function<Span, End> side) {
        return spans.stream().map(side).map(End::name).distinct().toList();
    }

    private Settings own(Node node, Vocabulary keys, List<String> otherKeys) {
        return SettingsFile.beneath(Settings.NONE, file, node, keys, otherKeys);
    }

    private End named(Node name) {
        End end = ends.get(name.scalarText());
        if (end == null) {
            throw name.error(String.valueOf(
                    Names.unknown("radio", name.scalarText(), ends.keySet()).getMessage()));
        }
        return end;
    }

    private End end(String name, Node node, Settings noise) {
        boolean optional = node.find("optional").map(Node::bool).orElse(false);
        Presence presence = optional ? new Presence(name) : null;
        Map<String, Object> ports = new LinkedHashMap<>();
        Network.Radio radio = new Network.Radio(
                name, side(node, "in", presence, ports), side(node, "out", presence, ports), presence);
        if (radio.antennas() == 0) {
            throw node.error("needs 'in', 'out' or both");
        }
        if (optional) {
            ports.put("optional", true);
        }
        End end = new End(node, radio, noise, ports);
        ends.put(name, end);
        return end;
    }

    private Wiring.Radio side(Node end, String key, @Nullable Presence presence, Map<String, Object> ports) {
        List<Node> items = end.find(key)
                .map(node -> node.isList() ? node.items() : List.of(node))
                .orElse(List.of());
        List<Transport> transports = new ArrayList<>();
        List<String> addresses = new ArrayList<>();
        for (Node item : items) {
            // A bare number is a port with its address left out, not a file's name.
            item.string();
            String address = SettingsFile.beside(file, item);
            transports.add(item.checked(() -> Transport.parse(address, key.equals("in")))
                    .readAs(Table.reading(shared, listener::warning)));
            addresses.add(Yaml.absolute(address));
            ports.put(key, addresses);
        }
        return end.checked(() -> new Wiring.Radio(transports, 1, presence));
    }
}

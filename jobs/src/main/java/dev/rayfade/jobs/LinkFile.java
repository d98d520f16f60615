package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Link;
import dev.rayfade.internal.Draws;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.io.internal.stream.Transport;
import dev.rayfade.io.internal.stream.Wiring;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.SettingsFile;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads {@code --link}: a base station and its mobiles, with options for all of them and for each. */
final class LinkFile {
    private static final String BASE_STATION = "base-station";
    private static final String MOBILES = "mobiles";
    private static final Vocabulary NOISE = Vocabulary.of(Scope.NOISE);
    private static final Vocabulary MOBILE = NOISE.and(Scope.CHANNEL, Scope.IMPAIRMENT, Scope.MODEL);
    private static final Vocabulary TOP =
            Vocabulary.LIVE_JOB.without(Table.IN, Table.OUT, Table.LINK, Table.UPLINK, Table.CONFIG, Table.REPORT);

    private final Path file;
    private final Node root;
    private final Settings shared;

    /** One radio's addresses and options. */
    private record End(Node node, Wiring.Radio in, Wiring.Radio out, Settings settings) {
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

    private record Uplink(Wiring.Radio from, Emulator.Builder emulator) {}

    /** Reads the file. The given settings win over its top level. */
    LinkFile(Path file, Settings given) {
        this.file = file;
        root = TextFiles.readYaml(file);
        Vocabulary.of(Table.UPLINK).refuse(given, "to --link, which has both directions");
        shared = SettingsFile.beneath(given, file, root, TOP, List.of(BASE_STATION, MOBILES));
    }

    /** Returns the settings that hold for the whole link. */
    Settings shared() {
        return shared;
    }

    void addTo(StreamPlan plan) {
        Map<String, Node> sections = SettingsFile.members(root);
        if (!sections.containsKey(BASE_STATION) || !sections.containsKey(MOBILES)) {
            throw root.error("needs a 'base-station' and a list of 'mobiles'");
        }
        End base = end(sections.get(BASE_STATION), NOISE);
        List<End> mobiles = sections.get(MOBILES).items().stream()
                .map(node -> end(node, MOBILE))
                .toList();
        if (base.transmits() != mobiles.stream().anyMatch(End::receives)) {
            throw root.error("a downlink needs both the base station's 'in' and a mobile's 'out'");
        }
        if (base.receives() != mobiles.stream().anyMatch(End::transmits)) {
            throw root.error("an uplink needs both a mobile's 'in' and the base station's 'out'");
        }
        List<Uplink> uplinks = new ArrayList<>();
        plan.expectLinks(mobiles.size());
        for (int index = 0; index < mobiles.size(); index++) {
            addMobile(plan, base, mobiles.get(index), index).ifPresent(uplinks::add);
        }
        if (uplinks.size() > 1) {
            root.checked(() -> keepOneNoise(uplinks));
        }
        uplinks.forEach(uplink -> plan.add("uplink", uplink.from(), uplink.emulator(), base.out()));
    }

    /** Adds a mobile's downlink, and returns its uplink. */
    private Optional<Uplink> addMobile(StreamPlan plan, End base, End mobile, int index) {
        Settings own = mobile.settings().over(shared);
        boolean fdd = Table.FDD.isOn(own);
        Settings down = withDefaults(own, mobile, index).without(Table.FDD.name());
        Settings up = NOISE.pick(base.settings().over(shared)).over(NOISE.omit(down));
        long seed = Table.SEED.get(down, 0L);
        return mobile.node().checked(() -> {
            Drop drawn = plan.drop(down, base.antennas(), true);
            Drop drop = drawn.toBuilder().link(Link.DOWNLINK).build();
            if (drop.txAntennas() < base.antennas() || drop.rxAntennas() < mobile.antennas()) {
                throw new BadInputException("the channel has " + drop.txAntennas()
                        + " antennas at the base station and "
                        + drop.rxAntennas() + " at the mobile, but there are ports for " + base.antennas() + " and "
                        + mobile.antennas());
            }
            // Every receiver has noise of its own, even where seeds are equal. The first has that of 'emulate'.
            if (mobile.receives()) {
                plan.add("downlink", base.in(), StreamPlan.emulator(down, drop, seed + Draws.mix(index)), mobile.out());
            }
            Drop back = fdd ? drop.reciprocal().withFreshPhases(seed) : drop.reciprocal();
            return mobile.transmits()
                    ? Optional.of(new Uplink(mobile.in(), StreamPlan.emulator(up, back, seed + Draws.mix(-1))))
                    : Optional.<Uplink>empty();
        });
    }

    /** Gives a mobile that draws its drop an antenna for each port, and a drop of its own. */
    private static Settings withDefaults(Settings own, End mobile, int index) {
        if (Table.DROP.isIn(own)) {
            return own;
        }
        Settings sized = own.over(Settings.of(Table.RX.name(), mobile.antennas()));
        return Table.SEED.isIn(mobile.settings()) || Table.DROP_INDEX.isIn(mobile.settings())
                ? sized
                : sized.with(Table.DROP_INDEX.name(), Table.DROP_INDEX.get(own, 0L) + index);
    }

    /**
     * Leaves the base station's noise, at the level that the first mobile's channel sets, on one uplink: the slowest,
     * because the others are delayed and would leave the first frames without any.
     */
    private static List<Uplink> keepOneNoise(List<Uplink> uplinks) {
        double power = 0;
        int antennas = 0;
        int slowest = 0;
        int latency = -1;
        for (int i = 0; i < uplinks.size(); i++) {
            try (Emulator trial = uplinks.get(i).emulator().open()) {
                if (i == 0) {
                    power = trial.noisePower();
                    antennas = trial.rxAntennas();
                } else if (trial.rxAntennas() != antennas) {
                    throw new BadInputException("the mobiles' drops disagree on the base station's antennas: "
                            + antennas + " and " + trial.rxAntennas());
                }
                if (trial.latencySamples() > latency) {
                    latency = trial.latencySamples();
                    slowest = i;
                }
            }
            uplinks.get(i).emulator().noisePower(0);
        }
        uplinks.get(slowest).emulator().noisePower(power);
        return uplinks;
    }

    private End end(Node node, Vocabulary keys) {
        Settings settings = SettingsFile.beneath(Settings.NONE, file, node, keys, List.of("in", "out"));
        End end = new End(node, radio(node, "in"), radio(node, "out"), settings);
        if (end.antennas() == 0) {
            throw node.error("needs 'in', 'out' or both");
        }
        return end;
    }

    private Wiring.Radio radio(Node end, String key) {
        List<Node> items = end.find(key)
                .map(node -> node.isList() ? node.items() : List.of(node))
                .orElse(List.of());
        List<Transport> transports = new ArrayList<>();
        for (Node item : items) {
            // A bare number is a port with its address left out, not a file's name.
            item.string();
            String address = SettingsFile.beside(file, item);
            transports.add(item.checked(() -> Transport.parse(address, key.equals("in"))));
        }
        return new Wiring.Radio(transports, 1);
    }
}

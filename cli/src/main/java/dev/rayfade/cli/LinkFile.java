package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Link;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.io.internal.stream.Address;
import dev.rayfade.io.internal.stream.Wiring;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Reads {@code --link}: a base station and its mobiles, with options for all of them and for each. */
final class LinkFile {
    private static final String BASE_STATION = "base-station";
    private static final String MOBILES = "mobiles";
    private static final List<String> NOISE = List.of("snr", "signal-power", "noise-level");
    private static final List<String> OWN = List.of(
            "model", "profile", "drop", "seed", "drop-index", "fdd", "save-drop", "rx", "gain", "frequency-offset");

    private final Path file;
    private final Node root;
    private final CommandSpec known = new CommandLine(new StreamOptions()).getCommandSpec();
    private final List<String> modelKeys = ModelCatalogue.options().stream()
            .map(option -> option.name().substring(2))
            .toList();
    private final Map<String, String> shared;

    /** One radio's addresses and options. */
    private record End(Node node, Wiring.Radio in, Wiring.Radio out, Map<String, String> options) {
        boolean transmits() {
            return !in.addresses().isEmpty();
        }

        boolean receives() {
            return !out.addresses().isEmpty();
        }

        int antennas() {
            return Math.max(in.addresses().size(), out.addresses().size());
        }
    }

    private record Uplink(Wiring.Radio from, Emulator.Builder emulator) {}

    /** Reads the file. The flags win over its top level. */
    LinkFile(Path file, List<OptionSpec> flags) {
        this.file = file;
        root = TextFiles.readYaml(file);
        List<String> keys = known.options().stream()
                .map(option -> option.longestName().substring(2))
                .filter(key -> !key.equals("config") && !key.equals("uplink"))
                .toList();
        Map<String, String> given = new LinkedHashMap<>();
        for (OptionSpec flag : flags) {
            String key = flag.longestName().substring(2);
            if (key.equals("uplink")) {
                throw new BadInputException("--uplink does not apply to --link, which has both directions");
            }
            if (keys.contains(key)) {
                given.put(
                        key,
                        flag.typeInfo().isBoolean()
                                ? String.valueOf(flag.<Object>getValue())
                                : flag.originalStringValues().get(0));
            }
        }
        shared = overlay(read(root, keys, List.of(BASE_STATION, MOBILES)), given);
    }

    /** Returns the options that hold for the whole link. */
    StreamOptions options() {
        return parse(root, shared);
    }

    void addTo(StreamPlan plan) {
        Map<String, Node> sections = ConfigFile.members(root);
        if (!sections.containsKey(BASE_STATION) || !sections.containsKey(MOBILES)) {
            throw root.error("needs a 'base-station' and a list of 'mobiles'");
        }
        End base = end(sections.get(BASE_STATION), NOISE);
        List<String> mobileKeys =
                Stream.of(NOISE, OWN, modelKeys).flatMap(List::stream).toList();
        List<End> mobiles = sections.get(MOBILES).items().stream()
                .map(node -> end(node, mobileKeys))
                .toList();
        if (base.transmits() != mobiles.stream().anyMatch(End::receives)) {
            throw root.error("a downlink needs both the base station's 'in' and a mobile's 'out'");
        }
        if (base.receives() != mobiles.stream().anyMatch(End::transmits)) {
            throw root.error("an uplink needs both a mobile's 'in' and the base station's 'out'");
        }
        List<Uplink> uplinks = new ArrayList<>();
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
        Map<String, String> down = overlay(shared, mobile.options());
        boolean fdd = Boolean.parseBoolean(down.remove("fdd"));
        if (!down.containsKey("drop")) {
            down.putIfAbsent("rx", Integer.toString(mobile.antennas()));
            if (!mobile.options().containsKey("seed") && !mobile.options().containsKey("drop-index")) {
                long first = root.checked(() -> Values.whole(shared.getOrDefault("drop-index", "0")));
                down.put("drop-index", Long.toString(first + index));
            }
        }
        Map<String, String> up = new LinkedHashMap<>(down);
        up.keySet().removeAll(NOISE);
        up.putAll(overlay(shared, base.options()).entrySet().stream()
                .filter(entry -> NOISE.contains(entry.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        StreamOptions downOptions = parse(mobile.node(), down);
        StreamOptions upOptions = parse(base.node(), up);
        long seed = downOptions.channel().seed();
        return mobile.node().checked(() -> {
            Drop drawn = plan.drop(downOptions, base.antennas(), true);
            Drop drop = drawn.toBuilder().link(Link.DOWNLINK).build();
            if (drop.txAntennas() < base.antennas() || drop.rxAntennas() < mobile.antennas()) {
                throw new BadInputException("the channel has " + drop.txAntennas()
                        + " antennas at the base station and "
                        + drop.rxAntennas() + " at the mobile, but there are ports for " + base.antennas() + " and "
                        + mobile.antennas());
            }
            // Every receiver has noise of its own, even where seeds are equal. The first has that of 'emulate'.
            if (mobile.receives()) {
                plan.add("downlink", base.in(), downOptions.emulator(drop, seed + Draws.mix(index)), mobile.out());
            }
            Drop back = fdd ? drop.reciprocal().withFreshPhases(seed) : drop.reciprocal();
            return mobile.transmits()
                    ? Optional.of(new Uplink(mobile.in(), upOptions.emulator(back, seed + Draws.mix(-1))))
                    : Optional.<Uplink>empty();
        });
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

    private End end(Node node, List<String> keys) {
        Map<String, String> options = read(node, keys, List.of("in", "out"));
        End end = new End(node, radio(node, "in"), radio(node, "out"), options);
        if (end.antennas() == 0) {
            throw node.error("needs 'in', 'out' or both");
        }
        return end;
    }

    private Wiring.Radio radio(Node end, String key) {
        List<Node> items = end.find(key)
                .map(node -> node.isList() ? node.items() : List.of(node))
                .orElse(List.of());
        List<Address> addresses = new ArrayList<>();
        for (Node item : items) {
            String text = item.string();
            addresses.add(item.checked(() -> Address.parse(ConfigFile.beside(file, text), key.equals("in"))));
        }
        return new Wiring.Radio(addresses, 1);
    }

    private Map<String, String> read(Node section, List<String> keys, List<String> others) {
        Map<String, String> options = new LinkedHashMap<>();
        ConfigFile.members(section).forEach((key, value) -> {
            if (keys.contains(key)) {
                options.put(key, ConfigFile.text(file, known.findOption("--" + key), value));
            } else if (!others.contains(key)) {
                List<String> all = Stream.concat(keys.stream(), others.stream()).toList();
                throw section.error(
                        String.valueOf(Names.unknown("key", key, all).getMessage()));
            }
        });
        return options;
    }

    /** Lays options over more general ones, and drops those that they replace. */
    private Map<String, String> overlay(Map<String, String> general, Map<String, String> particular) {
        Map<String, String> merged = new LinkedHashMap<>(general);
        if (particular.containsKey("noise-level")) {
            merged.keySet().removeAll(NOISE);
        }
        if (particular.containsKey("snr")) {
            merged.remove("noise-level");
        }
        if (particular.containsKey("model")) {
            merged.remove("drop");
        }
        if (particular.containsKey("drop")) {
            merged.keySet().removeAll(modelKeys);
            merged.keySet().removeAll(List.of("model", "profile", "drop-index"));
        }
        if (particular.containsKey("speed")) {
            merged.remove("doppler");
        }
        if (particular.containsKey("doppler")) {
            merged.remove("speed");
        }
        merged.putAll(particular);
        return merged;
    }

    private StreamOptions parse(Node section, Map<String, String> options) {
        StreamOptions parsed = new StreamOptions();
        CommandLine line = new CommandLine(parsed).setExpandAtFiles(false);
        Values.register(line);
        try {
            line.parseArgs(options.entrySet().stream()
                    .map(entry -> "--" + entry.getKey() + "=" + entry.getValue())
                    .toArray(String[]::new));
        } catch (ParameterException e) {
            throw section.error(String.valueOf(e.getMessage()));
        }
        return parsed;
    }
}

package dev.rayfade.jobs.internal.live;

import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.SettingsFile;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Unit;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of a schedule.
 *
 * @param frame where it lands; {@link #SOON} if that is still to be decided
 * @param link the one link that it is for, if any
 * @param radio the one radio whose noise it is for, if any
 * @param cleared the settings that go back to their defaults
 * @param source what to blame if it is refused
 */
public record Entry(
        long frame,
        double rampSeconds,
        @Nullable String link,
        @Nullable String radio,
        Settings settings,
        List<String> cleared,
        Node source) {
    static final long SOON = -1;

    private static final List<String> OWN_KEYS = List.of("at", "ramp", "link", "radio");
    private static final double MAX_RAMP_SECONDS = 1e6;

    /** Reads a schedule, in the order in which it lands. */
    public static List<Entry> schedule(Path file, Node list, double sampleRateHz) {
        if (!list.isList() && !list.members().isEmpty()) {
            throw list.error("a schedule is a list, with lines such as '- {at: 1.5, gain: -10}'");
        }
        List<Entry> entries = new ArrayList<>();
        for (Node node : list.isList() ? list.items() : List.<Node>of()) {
            node.get("at");
            entries.add(read(file, node, sampleRateHz));
        }
        entries.sort(Comparator.comparingLong(Entry::frame));
        return entries;
    }

    /** Reads one entry or a list of them from someone who may not make the job open a file. */
    static List<Entry> request(Node body, double sampleRateHz) {
        List<Node> nodes = body.isList() ? body.items() : List.of(body);
        if (nodes.isEmpty()) {
            throw body.error("the list is empty");
        }
        nodes.forEach(node -> refuseFiles(node, "names a file, which only a schedule given at the start may do"));
        return nodes.stream().map(node -> read(Path.of(""), node, sampleRateHz)).toList();
    }

    public static void refuseFiles(Node entry, String why) {
        for (Setting<?> row : Vocabulary.CHANGE.rows()) {
            if (row.namesFiles() && entry.find(row.name()).isPresent()) {
                throw entry.get(row.name()).error(why);
            }
        }
    }

    private static Entry read(Path file, Node node, double sampleRateHz) {
        List<String> cleared = new ArrayList<>();
        List<String> changeable =
                Vocabulary.CHANGE.rows().stream().map(Setting::name).toList();
        SettingsFile.members(node).forEach((name, value) -> {
            if (changeable.contains(name) && value.isNull()) {
                cleared.add(name);
            } else if (!changeable.contains(name)
                    && !OWN_KEYS.contains(name)
                    && Table.find(name).isPresent()) {
                throw value.error("cannot change during a run");
            }
        });
        List<String> others = Stream.concat(OWN_KEYS.stream(), cleared.stream()).toList();
        Settings settings = SettingsFile.beneath(Settings.NONE, file, node, Vocabulary.CHANGE, others);
        if (settings.texts().isEmpty() && cleared.isEmpty()) {
            throw node.error("changes nothing; add a setting such as 'gain'");
        }
        if (Table.measuresSignal(settings)) {
            throw node.error("signal-power can be auto only from the start");
        }
        return new Entry(
                seconds(node, "at", Math.min(Check.MAX_TIME_SECONDS, 0x1p50 / sampleRateHz))
                        .map(seconds -> Math.round(seconds * sampleRateHz))
                        .orElse(SOON),
                seconds(node, "ramp", MAX_RAMP_SECONDS).orElse(0.0),
                node.find("link").map(Node::scalarText).orElse(null),
                node.find("radio").map(Node::scalarText).orElse(null),
                settings,
                cleared,
                node);
    }

    private static Optional<Double> seconds(Node entry, String key, double max) {
        return entry.find(key).map(node -> {
            String text = node.scalarText();
            return node.checked(() -> Check.range("the time in seconds", Unit.SECONDS.number(text), 0, max));
        });
    }

    Entry at(long landing) {
        return new Entry(landing, rampSeconds, link, radio, settings, cleared, source);
    }

    /** Returns whether it sets or clears any of some settings. */
    boolean names(Vocabulary which) {
        return which.rows().stream().anyMatch(row -> names(row.name()));
    }

    public boolean names(String... keys) {
        return Stream.of(keys)
                .anyMatch(key -> cleared.contains(key) || settings.texts().containsKey(key));
    }

    /** Returns settings with those that it has of some laid over them. */
    Settings over(Settings lower, Vocabulary which) {
        Settings kept = lower;
        for (String name : cleared) {
            kept = kept.without(name);
        }
        return which.pick(settings).over(kept);
    }

    /** Returns what {@link #schedule} reads back as this entry. */
    Map<String, Object> toMap(double sampleRateHz) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("at", frame / sampleRateHz);
        if (rampSeconds > 0) {
            map.put("ramp", rampSeconds);
        }
        Optional.ofNullable(link).ifPresent(name -> map.put("link", name));
        Optional.ofNullable(radio).ifPresent(name -> map.put("radio", name));
        map.putAll(Yaml.members(settings));
        cleared.forEach(name -> map.put(name, JsonObject.NULL));
        return map;
    }
}

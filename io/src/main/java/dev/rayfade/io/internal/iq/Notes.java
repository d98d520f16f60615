package dev.rayfade.io.internal.iq;

import static dev.rayfade.io.internal.iq.SigmfMetadata.start;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What SigMF metadata says besides how the samples are stored. */
public final class Notes {
    public static final Notes NONE = new Notes(Map.of(), List.of(), List.of(), Map.of());

    static final String SPECIFICATION_VERSION = "1.2.5";
    static final String START = "core:sample_start";

    /** The limit in SigMF's schema. */
    private static final double MAX_FREQUENCY_HZ = 1e12;

    private static final List<String> GLOBAL_KEYS = List.of("core:description", "core:author", "core:license");
    private static final List<String> CAPTURE_KEYS = List.of("core:frequency", "core:datetime", "core:global_index");

    /** The members besides the start, which may have to be moved. */
    private record Segment(long start, Map<String, Object> members) {
        JsonObject toJson() {
            JsonObject json = new JsonObject().put(START, start);
            members.forEach(json::put);
            return json;
        }
    }

    private final Map<String, Object> global;
    private final List<Segment> captures;
    private final List<Segment> annotations;
    private final Map<String, String> extensionVersions;

    private Notes(
            Map<String, Object> global,
            List<Segment> captures,
            List<Segment> annotations,
            Map<String, String> extensionVersions) {
        this.global = global;
        this.captures = captures;
        this.annotations = annotations;
        this.extensionVersions = extensionVersions;
    }

    /** Takes the captures and the description of the first recording, and the annotations of all. */
    static Notes of(List<Supplier<Node>> recordings, Consumer<String> warnings) {
        List<Node> leftOut = new ArrayList<>();
        Map<String, Object> global = Map.of();
        List<Segment> captures = List.of();
        Set<Segment> annotations = new LinkedHashSet<>();
        Map<String, String> versions = new TreeMap<>();
        for (int i = 0; i < recordings.size(); i++) {
            Node root = recordings.get(i).get();
            long offset = SigmfMetadata.indexOffset(root);
            if (i == 0) {
                global = pick(root.get("global"), GLOBAL_KEYS, leftOut::add);
                captures = captures(root, offset, leftOut::add);
            }
            for (Node annotation : SigmfMetadata.items(root, "annotations")) {
                Map<String, Object> members =
                        pick(annotation, List.copyOf(annotation.members().keySet()), leftOut::add);
                members.remove(START);
                annotations.add(new Segment(start(annotation, offset), members));
                members.keySet().stream()
                        .filter(key -> key.contains(":") && !key.startsWith("core:"))
                        .map(key -> key.substring(0, key.indexOf(':')))
                        .forEach(name -> versions.computeIfAbsent(name, absent -> versionOf(root, name)));
            }
        }
        if (!leftOut.isEmpty()) {
            warnings.accept(leftOut.get(0).place() + " is not valid SigMF, so the output does not keep it"
                    + (leftOut.size() > 1 ? ", nor " + (leftOut.size() - 1) + " more such values" : ""));
        }
        return new Notes(global, captures, List.copyOf(annotations), versions);
    }

    private static List<Segment> captures(Node root, long offset, Consumer<Node> leftOut) {
        List<Segment> captures = new ArrayList<>();
        for (Node capture : SigmfMetadata.items(root, "captures")) {
            Map<String, Object> members = pick(capture, CAPTURE_KEYS, leftOut);
            if (offset > 0) {
                members.putIfAbsent("core:global_index", start(capture, 0));
            }
            captures.add(new Segment(start(capture, offset), members));
        }
        return captures;
    }

    /** Adds global members under the name of an optional extension. */
    public Notes withExtension(String name, String version, Map<String, Object> members) {
        Map<String, Object> moreGlobal = new LinkedHashMap<>(global);
        members.forEach((key, value) -> moreGlobal.put(name + ":" + key, value));
        Map<String, String> moreVersions = new TreeMap<>(extensionVersions);
        moreVersions.put(name, version);
        return new Notes(moreGlobal, captures, annotations, moreVersions);
    }

    /** Returns the content of a recording's metadata file. */
    byte[] toBytes(IqFormat format, @Nullable String sha512, @Nullable String collection) {
        JsonObject head = new JsonObject()
                .put("core:datatype", format.datatype().sigmfName())
                .put("core:version", SPECIFICATION_VERSION)
                .put("core:sample_rate", format.sampleRateHz())
                .put("core:num_channels", format.antennas())
                .put("core:recorder", "Rayfade");
        if (sha512 != null) {
            head.put("core:sha512", sha512);
        }
        if (collection != null) {
            head.put("core:collection", collection);
        }
        List<JsonObject> extensions = new ArrayList<>();
        extensionVersions.forEach((name, version) -> extensions.add(
                new JsonObject().put("name", name).put("version", version).put("optional", true)));
        if (!extensions.isEmpty()) {
            head.put("core:extensions", extensions);
        }
        global.forEach(head::put);
        return new JsonObject()
                .put("global", head)
                .put("captures", sorted(captures.isEmpty() ? List.of(new Segment(0, Map.of())) : captures))
                .put("annotations", sorted(annotations))
                .toBytes();
    }

    private static List<JsonObject> sorted(List<Segment> segments) {
        return segments.stream()
                .sorted(Comparator.comparingLong(Segment::start))
                .map(Segment::toJson)
                .toList();
    }

    private static Map<String, Object> pick(Node object, List<String> keys, Consumer<Node> leftOut) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (String key : keys) {
            object.find(key).ifPresent(value -> {
                try {
                    members.put(key, conforming(key, value));
                } catch (BadInputException e) {
                    leftOut.accept(value);
                }
            });
        }
        return members;
    }

    /** Gives a value the type that SigMF's schema wants for its key, so that an input's faults are not passed on. */
    private static Object conforming(String key, Node value) {
        return switch (key) {
            case "core:global_index", "core:sample_count" -> value.unquoted().integer(0, Long.MAX_VALUE);
            case "core:frequency", "core:freq_lower_edge", "core:freq_upper_edge" -> {
                Check.range(key, value.unquoted().number(), -MAX_FREQUENCY_HZ, MAX_FREQUENCY_HZ);
                yield value.unquoted().toJson();
            }
            case "core:datetime" -> {
                if (!value.string().matches("\\d{4}-\\d\\d-\\d\\d.*")) {
                    throw value.error("must be a date");
                }
                yield value.string();
            }
            case "core:description",
                    "core:author",
                    "core:license",
                    "core:label",
                    "core:comment",
                    "core:generator",
                    "core:uuid" -> value.scalarText();
            default -> value.toJson();
        };
    }

    /** Some programs use a namespace without declaring it. */
    private static String versionOf(Node root, String name) {
        SigmfMetadata.Extension extension =
                SigmfMetadata.extensions(root.get("global")).get(name);
        return extension == null ? "unknown" : extension.version();
    }
}

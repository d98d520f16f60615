package dev.rayfade.io.internal.iq;

import dev.rayfade.io.internal.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the members of SigMF metadata, also in the forms that older versions and published data sets have. */
final class SigmfMetadata {
    private SigmfMetadata() {}

    /** What a recording says of an extension that it uses. */
    record Extension(Node place, String version, boolean required) {}

    /** Some data sets saved the whole state of the reference reader, which has the metadata in one member. */
    static Node root(Blob meta) {
        Node root = meta.json();
        return root.find("global").isPresent() ? root : root.find("_metadata").orElse(root);
    }

    /** Returns captures or annotations. A single one may stand without its list. */
    static List<Node> items(Node root, String key) {
        return root.find(key)
                .map(value ->
                        value.isList() ? value.items() : value.members().isEmpty() ? List.<Node>of() : List.of(value))
                .orElse(List.of());
    }

    /** Returns a number or a truth value, which may be in quotes. */
    static Optional<Node> value(Node object, String key) {
        return object.find(key).map(Node::unquoted).filter(value -> !value.isNull());
    }

    static long count(Node object, String key) {
        return value(object, key).map(value -> value.integer(0, Long.MAX_VALUE)).orElse(0L);
    }

    /** Before version 1.0 they were an object, with a version or "optional" for each name. */
    static Map<String, Extension> extensions(Node global) {
        Map<String, Extension> extensions = new LinkedHashMap<>();
        Node stated = global.find("core:extensions").orElse(null);
        if (stated != null && !stated.isList()) {
            stated.members()
                    .forEach((name, version) ->
                            extensions.put(name, new Extension(version, version.scalarText(), false)));
        } else if (stated != null) {
            for (Node item : stated.items()) {
                extensions.put(
                        item.get("name").string(),
                        new Extension(
                                item,
                                item.find("version").map(Node::scalarText).orElse("unknown"),
                                !value(item, "optional").map(Node::bool).orElse(true)));
            }
        }
        return extensions;
    }

    /**
     * Returns what to subtract from an index to get a frame in the file. Writers disagree on whether indices include
     * {@code core:offset}, and the first capture shows which was meant.
     */
    static long indexOffset(Node root) {
        long offset = count(root.get("global"), "core:offset");
        List<Node> captures = items(root, "captures");
        return captures.isEmpty() || start(captures.get(0), 0) >= offset ? offset : 0;
    }

    /** Returns a capture's or an annotation's first frame in the file. */
    static long start(Node segment, long indexOffset) {
        return Math.max(0, count(segment, Notes.START) - indexOffset);
    }
}

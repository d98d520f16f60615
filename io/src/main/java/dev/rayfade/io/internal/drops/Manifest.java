package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A folder's {@code manifest.json}. It is written twice: without parts before the first, and with all after the last.
 *
 * @param options the canonical text of each option that decides the folder's bytes, by its name without dashes
 * @param checksums the SHA-256 of each part; none while the folder is incomplete
 */
public record Manifest(Map<String, String> options, List<String> checksums) {
    /** The manifest's name in its folder. */
    public static final String FILE = "manifest.json";

    private static final String FORMAT = "rayfade-drops/1";
    private static final String SEED = "seed";

    /** Reads a folder's manifest. */
    public static Manifest read(Storage storage) {
        String name = storage.name() + "/" + FILE;
        Node root = parse(storage, name);
        if (root.find("format")
                .filter(format -> format.scalarText().equals(FORMAT))
                .isEmpty()) {
            throw root.error("this is not a drops folder of the format '" + FORMAT + "'");
        }
        Map<String, String> options = new TreeMap<>();
        root.get("options").members().forEach((key, value) -> options.put(key, value.scalarText()));
        options.put(SEED, Long.toString(root.get(SEED).integer(Long.MIN_VALUE, Long.MAX_VALUE)));
        return new Manifest(
                options,
                root.get("parts").items().stream()
                        .map(part -> part.get("sha256").string())
                        .toList());
    }

    private static Node parse(Storage storage, String name) {
        try {
            try (InputStream in = storage.open(FILE)) {
                return TextFiles.readJson(name, in);
            } catch (IOException | BadInputException e) {
                if (isLost(storage) && storage.list().stream().anyMatch(Recovery::isPart)) {
                    throw new BadInputException(
                            name + " is missing or damaged; the command that made the folder restores it", e);
                }
                throw e;
            }
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", name, e);
        }
    }

    /** Returns whether it is missing, or as a power cut leaves a file: empty, zeros, or the start of a manifest. */
    static boolean isLost(Storage storage) throws IOException {
        if (!storage.exists(FILE)) {
            return true;
        }
        try (InputStream in = storage.open(FILE)) {
            String text = new String(in.readNBytes(TextFiles.MAX_BYTES), StandardCharsets.ISO_8859_1);
            String written = text.replace("\0", "").strip();
            return written.isEmpty()
                    || (written.contains(FORMAT)
                            && (text.contains("\0") || !written.matches("(?s).*\\]\\s*\\}"))
                            && !isJson(text));
        }
    }

    private static boolean isJson(String bytes) {
        try {
            TextFiles.readJson(FILE, bytes.getBytes(StandardCharsets.ISO_8859_1));
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    /** Returns a part's checksum, or an empty text if there is none. */
    public String checksum(int part) {
        return part < checksums.size() ? checksums.get(part) : "";
    }

    static void write(Storage storage, Map<String, String> options, Recipe recipe, List<Part> parts)
            throws IOException {
        JsonObject texts = new JsonObject();
        Map<String, String> sorted = new TreeMap<>(options);
        long seed = Long.parseLong(Objects.requireNonNull(sorted.remove(SEED), SEED));
        sorted.forEach(texts::put);
        byte[] bytes = new JsonObject()
                .put("format", FORMAT)
                .put("options", texts)
                .put(SEED, seed)
                .put("count", recipe.count())
                .put("complete", !parts.isEmpty())
                .put(
                        "parts",
                        parts.stream()
                                .map(part -> new JsonObject()
                                        .put("file", recipe.file(part.number()))
                                        .put("first_drop", recipe.firstDrop(part.number()))
                                        .put("drops", recipe.drops(part.number()))
                                        .put("bytes", part.bytes())
                                        .put("sha256", part.sha256()))
                                .toList())
                .toBytes();
        storage.write(FILE, bytes);
    }

    /** Returns each option that differs from the given ones, in words. */
    List<String> differences(Map<String, String> asked) {
        return Stream.concat(options.keySet().stream(), asked.keySet().stream())
                .distinct()
                .sorted()
                .filter(key -> !Objects.equals(options.get(key), asked.get(key)))
                .map(key -> "--" + key + " was " + options.getOrDefault(key, "not given") + " and is now "
                        + asked.getOrDefault(key, "not given"))
                .toList();
    }
}

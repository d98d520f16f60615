package dev.rayfade.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.rayfade.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;

/** The one reader of JSON and YAML. It is strict, and bounded in size, values and depth. */
public final class TextFiles {
    public static final int MAX_BYTES = 32 << 20;
    public static final int MAX_VALUES = 1_000_000;

    /** SnakeYAML takes quadratic time over a long scalar. */
    private static final int MAX_YAML_BYTES = 1 << 20;

    private static final int MAX_LINE_BYTES = 1 << 16;
    private static final int MAX_SPREADSHEET_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_REASON_CHARS = 160;

    private final JsonParser parser;
    private final boolean yaml;

    private TextFiles(JsonParser parser, boolean yaml) {
        this.parser = parser;
        this.yaml = yaml;
    }

    public static Node readJson(Path file) {
        return read(file.toString(), bytes(file, MAX_BYTES), false);
    }

    /** Reads JSON from a stream, which errors call by a name. */
    public static Node readJson(String name, InputStream in) throws IOException {
        return read(name, bytes(name, in, MAX_BYTES), false);
    }

    /** Reads JSON from memory, which errors call by a name. */
    public static Node readJson(String name, byte[] content) {
        return read(name, checkSize(name, content, MAX_BYTES), false);
    }

    /** Reads one YAML document. One that holds only comments is an empty mapping. */
    public static Node readYaml(Path file) {
        return read(file.toString(), bytes(file, MAX_YAML_BYTES), true);
    }

    /** The same for a file that may be long, so long as its lines are not. */
    public static Node readLongYaml(Path file) {
        byte[] bytes = bytes(file, MAX_BYTES);
        for (int i = 0, lineStart = 0; bytes.length > MAX_YAML_BYTES && i < bytes.length; i++) {
            lineStart = bytes[i] == '\n' ? i : lineStart;
            if (i - lineStart > MAX_LINE_BYTES) {
                throw new BadInputException(file + " has a line of more than " + MAX_LINE_BYTES + " bytes");
            }
        }
        return read(file.toString(), bytes, true);
    }

    /** Returns a small file's text, in whichever of the usual encodings it was saved. */
    public static String readSpreadsheetText(Path file) {
        return decode(file.toString(), bytes(file, MAX_SPREADSHEET_BYTES), true);
    }

    private static Node read(String file, byte[] bytes, boolean yaml) {
        String text = decode(file, bytes, yaml);
        Node root = Node.root(file);
        try (JsonParser parser = yaml ? Yaml.parser(text) : new JsonFactory().createParser(text)) {
            if (parser.nextToken() == null) {
                if (!yaml) {
                    throw root.error("the file is empty");
                }
                root.set(Map.of());
                return root;
            }
            // YAML is too short to hold as many.
            if (!yaml && text.length() > MAX_VALUES && hasTooManyValues(text)) {
                throw root.error("holds more than " + MAX_VALUES + " values");
            }
            new TextFiles(parser, yaml).fill(root, 0);
            if (parser.nextToken() != null) {
                throw root.error("more follows the end of the document" + at(parser.currentTokenLocation()));
            }
            return root;
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    file + " is not valid " + (yaml ? "YAML" : "JSON") + at(e.getLocation()) + ": " + reason(e), e);
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", file, e);
        }
    }

    /** Counts without keeping anything, so that a small heap suffices to refuse the file. */
    private static boolean hasTooManyValues(String json) throws IOException {
        int values = 0;
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if ((token.isScalarValue() || token.isStructStart()) && ++values > MAX_VALUES) {
                    return true;
                }
            }
        }
        return false;
    }

    private void fill(Node node, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw node.errorInFile("nested more than " + MAX_DEPTH + " levels deep");
        }
        if (yaml && Yaml.isAlias(parser)) {
            throw node.error("YAML aliases are not supported; write the value out");
        }
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Node> members = new LinkedHashMap<>();
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String key = parser.currentName();
                    Node member = node.child(key);
                    if (members.put(key, member) != null) {
                        throw member.error("appears twice");
                    }
                    parser.nextToken();
                    fill(member, depth + 1);
                }
                node.set(members);
            }
            case START_ARRAY -> {
                List<Node> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    Node item = node.child(items.size());
                    items.add(item);
                    fill(item, depth + 1);
                }
                node.set(items);
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> node.set(Node.Kind.NUMBER, parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> node.set(Node.Kind.BOOLEAN, parser.getText());
            case VALUE_NULL -> node.set(Node.Kind.NULL, "null");
            default -> node.set(Node.Kind.STRING, parser.getText());
        }
    }

    private static byte[] bytes(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            return bytes(file.toString(), in, maxBytes);
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", file, e);
        }
    }

    private static byte[] bytes(String file, InputStream in, int maxBytes) throws IOException {
        return checkSize(file, in.readNBytes(maxBytes + 1), maxBytes);
    }

    private static byte[] checkSize(String file, byte[] bytes, int maxBytes) {
        if (bytes.length > maxBytes) {
            throw new BadInputException(
                    file + " is larger than " + (maxBytes >> 20) + " MiB, the limit for this kind of file");
        }
        return bytes;
    }

    /** Our texts start with an ASCII character or a byte-order mark, so two bytes tell UTF-16 from UTF-8. */
    public static Charset charsetOf(byte[] bytes) {
        int start = bytes.length < 2 ? 0x2020 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (start == 0xFEFF || start >> 8 == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return start == 0xFFFE || (start & 0xFF) == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }

    private static String decode(String file, byte[] bytes, boolean mayBeWindows) {
        String text;
        if (!charsetOf(bytes).equals(StandardCharsets.UTF_8)) {
            text = new String(bytes, charsetOf(bytes));
        } else {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            try {
                text = StandardCharsets.UTF_8.newDecoder().decode(buffer).toString();
            } catch (CharacterCodingException e) {
                // The text in JSON is copied to outputs, where a wrong guess would garble it unseen.
                if (!mayBeWindows) {
                    long line = 1
                            + IntStream.range(0, buffer.position())
                                    .filter(i -> bytes[i] == '\n')
                                    .count();
                    throw new BadInputException(
                            file + ": line " + line + " is not valid UTF-8; save the file as UTF-8", e);
                }
                // Excel and older editors save a degree sign, a micro sign or a dash this way.
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static String at(@Nullable JsonLocation location) {
        return location == null ? "" : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    /** Drops the parsers' excerpts, which are indented, and their advice to programmers. */
    private static String reason(JsonProcessingException e) {
        String reason = e.getOriginalMessage()
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith(" "))
                .collect(Collectors.joining(", "))
                .replaceAll("( \\(start marker| \\(for \\w+ starting|: enable `| \\(not recognized as).*", "")
                .replaceAll(", from `[^`]*`", "");
        return reason.length() > MAX_REASON_CHARS ? reason.substring(0, MAX_REASON_CHARS) + "..." : reason;
    }

    /** Apart, so that reading JSON does not load the YAML library. */
    private static final class Yaml {
        static JsonParser parser(String text) throws IOException {
            LoaderOptions limits = new LoaderOptions();
            limits.setCodePointLimit(MAX_BYTES);
            return YAMLFactory.builder().loaderOptions(limits).build().createParser(text);
        }

        static boolean isAlias(JsonParser parser) {
            return ((YAMLParser) parser).isCurrentAlias();
        }
    }
}

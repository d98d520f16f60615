package dev.rayfade.io.internal;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value in a JSON or YAML file. It knows where it stands, so every error names the file and the member. */
public final class Node {
    enum Kind {
        OBJECT("an object"),
        LIST("a list"),
        NUMBER("a number"),
        STRING("a string"),
        BOOLEAN("true or false"),
        NULL("null");

        private final String phrase;

        Kind(String phrase) {
            this.phrase = phrase;
        }
    }

    private static final int MAX_ECHOED_CHARS = 60;

    private final @Nullable Node parent;

    /** The file's name at the root, else a key; null for an item of a list. */
    private final @Nullable String key;

    private final int index;
    private Kind kind = Kind.NULL;
    private String text = "";
    private List<Node> items = List.of();
    private Map<String, Node> members = Map.of();

    private Node(@Nullable Node parent, @Nullable String key, int index) {
        this.parent = parent;
        this.key = key;
        this.index = index;
    }

    static Node root(String file) {
        return new Node(null, file, 0);
    }

    Node child(String name) {
        return new Node(this, name, 0);
    }

    Node child(int position) {
        return new Node(this, null, position);
    }

    void set(Kind scalarKind, String value) {
        kind = scalarKind;
        text = value;
    }

    void set(Map<String, Node> value) {
        kind = Kind.OBJECT;
        members = value;
    }

    void set(List<Node> value) {
        kind = Kind.LIST;
        items = value;
    }

    /** Returns an object's members in the file's order. */
    public Map<String, Node> members() {
        expect(Kind.OBJECT);
        return Collections.unmodifiableMap(members);
    }

    /** Refuses any other key in this object, and suggests the nearest. */
    public Node allowOnly(Collection<String> keys) {
        for (String name : members().keySet()) {
            if (!keys.contains(name)) {
                throw error(String.valueOf(Names.unknown("key", name, keys).getMessage()));
            }
        }
        return this;
    }

    public Node get(String name) {
        Node member = members().get(name);
        if (member == null) {
            throw error("'" + name + "' is missing");
        }
        return member;
    }

    /** Returns a member, unless it is absent or null. */
    public Optional<Node> find(String name) {
        return Optional.ofNullable(members().get(name)).filter(member -> member.kind != Kind.NULL);
    }

    public boolean isNull() {
        return kind == Kind.NULL;
    }

    public boolean isNumber() {
        return kind == Kind.NUMBER;
    }

    public boolean isList() {
        return kind == Kind.LIST;
    }

    public List<Node> items() {
        expect(Kind.LIST);
        return Collections.unmodifiableList(items);
    }

    public String string() {
        expect(Kind.STRING);
        return text;
    }

    public boolean bool() {
        expect(Kind.BOOLEAN);
        return Boolean.parseBoolean(text);
    }

    /** Returns a string, number or truth value as it was written. */
    public String scalarText() {
        if (kind == Kind.OBJECT || kind == Kind.LIST || kind == Kind.NULL) {
            throw error("must be a single value, not " + kind.phrase);
        }
        return text;
    }

    /** Returns what a string spells if that is a number, a truth value or nothing, and else this value. */
    public Node unquoted() {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        Node spelled = new Node(parent, key, index);
        if (plain.matches("-?(0|[1-9]\\d{0,40})(\\.\\d{1,40})?(e[-+]?\\d{1,3})?")) {
            spelled.set(Kind.NUMBER, plain);
        } else if (plain.matches("true|false")) {
            spelled.set(Kind.BOOLEAN, plain);
        }
        return kind == Kind.STRING && (plain.isEmpty() || spelled.kind != Kind.NULL) ? spelled : this;
    }

    public double number() {
        expect(Kind.NUMBER);
        try {
            double value = Double.parseDouble(text);
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            // YAML has numbers that Java lacks, such as .inf; they get the message below.
        }
        throw error("must be a finite decimal number, not " + shorten(text));
    }

    /** Returns a whole number, exactly also beyond 2^53. */
    public long integer(long min, long max) {
        expect(Kind.NUMBER);
        try {
            long value = new BigDecimal(text).longValueExact();
            return checked(() -> Check.range("the value", value, min, max));
        } catch (ArithmeticException | NumberFormatException e) {
            throw error("must be a whole number from " + min + " to " + max + ", not " + shorten(text));
        }
    }

    public double[] numbers() {
        return items().stream().mapToDouble(Node::number).toArray();
    }

    /** Returns a value from a JSON file in a form that {@link JsonObject} writes back with the same digits. */
    public Object toJson() {
        return switch (kind) {
            case OBJECT -> {
                Map<String, Object> copy = new LinkedHashMap<>();
                members.forEach((name, member) -> copy.put(name, member.toJson()));
                yield copy;
            }
            case LIST -> items.stream().map(Node::toJson).toList();
            case STRING -> text;
            case NUMBER, BOOLEAN, NULL -> new JsonObject.Literal(text);
        };
    }

    /** Builds something from values already read, and blames this member if it is refused. */
    public <T> T checked(Supplier<T> build) {
        try {
            return build.get();
        } catch (BadInputException e) {
            throw new BadInputException(place() + ": " + e.getMessage(), e);
        }
    }

    public BadInputException error(String problem) {
        return new BadInputException(place() + ": " + problem);
    }

    BadInputException errorInFile(String problem) {
        return parent == null ? error(problem) : parent.errorInFile(problem);
    }

    private void expect(Kind wanted) {
        if (kind != wanted) {
            throw error("must be " + wanted.phrase + ", not " + kind.phrase);
        }
    }

    /** Returns the file and the member, for a message. */
    public String place() {
        if (parent == null) {
            return String.valueOf(key);
        }
        String separator = parent.parent == null ? ": " : key == null ? "" : ".";
        return parent.place() + separator + (key == null ? "[" + index + "]" : shorten(key));
    }

    private static String shorten(String value) {
        return value.length() > MAX_ECHOED_CHARS ? value.substring(0, MAX_ECHOED_CHARS) + "..." : value;
    }
}

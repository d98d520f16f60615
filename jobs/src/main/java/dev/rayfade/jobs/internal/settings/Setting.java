package dev.rayfade.jobs.internal.settings;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.OutputNames;
import dev.rayfade.jobs.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The definition of one setting, and the typed way to its value. Instances are immutable. */
public final class Setting<T> {
    private final Definition<T> definition;
    private final String label;
    private final String help;

    /** What holds for a name wherever it is used. Only the words for it may differ from command to command. */
    private record Definition<T>(
            String name,
            Function<String, T> parser,
            List<String> choices,
            boolean repeatable,
            Set<String> displaces,
            BiConsumer<Emulator.Builder, T> effect) {}

    private Setting(Definition<T> definition, String label, String help) {
        this.definition = definition;
        this.label = label;
        this.help = help;
    }

    /**
     * Defines a setting.
     *
     * @param name without dashes
     * @param label the placeholder in the help. That of a number names its {@link Unit}. LIST also takes a list of
     *     items, FILE and DIR name files, and a switch has none.
     * @param help one sentence
     */
    public static <T> Setting<T> of(String name, String label, String help, Function<String, T> parser) {
        return define(name, label, help, parser, List.of(), false);
    }

    public static Setting<Boolean> toggle(String name, String help) {
        return of(name, "", help, Values::truth);
    }

    public static Setting<String> text(String name, String label, String help) {
        return of(name, label, help, text -> text);
    }

    public static Setting<Path> file(String name, String help) {
        return of(name, "FILE", help, Path::of);
    }

    /** Defines a file that is written in a format, which is named by its extension. */
    public static Setting<Path> output(String name, String format, String help) {
        return of(name, "FILE", help, text -> OutputNames.check(Path.of(text), format));
    }

    /** Defines files or addresses, of which there may be several. */
    static Setting<String> files(String name, String help) {
        return define(name, "FILE", help, text -> text, List.of(), true);
    }

    public static Setting<Double> number(String name, String label, String help) {
        return of(name, label, help, Unit.of(label)::number);
    }

    public static Setting<Double> positive(String name, String label, String help, double max) {
        return of(
                name,
                label,
                help,
                text -> Check.positive("--" + name, Unit.of(label).number(text), max));
    }

    public static Setting<Integer> count(String name, String label, String help, int min, int max) {
        return of(name, label, help, text -> Check.range("--" + name, Values.count(text), min, max));
    }

    public static Setting<Long> whole(String name, String label, String help, long min) {
        return of(name, label, help, text -> Check.range("--" + name, Values.whole(text), min, Long.MAX_VALUE));
    }

    public static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type, String help) {
        return choice(name, "NAME", help, type, text -> Names.parse("name", type, text));
    }

    static <E extends Enum<E>> Setting<E> choice(
            String name, String label, String help, Class<E> type, Function<String, E> parser) {
        List<String> choices =
                Stream.of(type.getEnumConstants()).map(Values::text).toList();
        return define(name, label, help, parser, choices, false);
    }

    private static <T> Setting<T> define(
            String name, String label, String help, Function<String, T> parser, List<String> choices, boolean many) {
        return new Setting<>(
                new Definition<>(name, parser, choices, many, Set.of(), (builder, value) -> {}), label, help);
    }

    /** Returns this definition with the settings that cannot go with it, and give way to it in a lower layer. */
    public Setting<T> displacing(String... names) {
        return redefined(Set.of(names), definition.effect());
    }

    /** Returns this definition with what it does to an emulator. */
    Setting<T> setting(BiConsumer<Emulator.Builder, T> effect) {
        return redefined(displaces(), effect);
    }

    private Setting<T> redefined(Set<String> displaces, BiConsumer<Emulator.Builder, T> effect) {
        return new Setting<>(
                new Definition<>(name(), definition.parser(), choices(), repeatable(), displaces, effect), label, help);
    }

    /** Returns the same setting in the words that suit one command. */
    public Setting<T> described(String ownLabel, String ownHelp) {
        return new Setting<>(definition, ownLabel, ownHelp);
    }

    @SuppressWarnings("ReferenceEquality") // Two definitions that look alike are still two.
    public boolean sharesDefinitionWith(Setting<?> other) {
        return definition == other.definition;
    }

    public String name() {
        return definition.name();
    }

    /** Returns the name in messages and on the command line. */
    public String flag() {
        return "--" + name();
    }

    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    /** Returns the values that it takes, if they are a few names. */
    public List<String> choices() {
        return definition.choices();
    }

    public boolean repeatable() {
        return definition.repeatable();
    }

    public boolean isSwitch() {
        return label.isEmpty();
    }

    public boolean namesFiles() {
        return repeatable() || label.equals("FILE") || label.equals("DIR");
    }

    boolean takesItems() {
        return repeatable() || label.equals("LIST");
    }

    Set<String> displaces() {
        return definition.displaces();
    }

    /** Returns whether it was given at all. */
    public boolean isIn(Settings settings) {
        return settings.texts().containsKey(name());
    }

    /** Returns whether it was given, other than as a switch that is turned off. */
    public boolean isOn(Settings settings) {
        return isIn(settings) && !(isSwitch() && all(settings).contains(false));
    }

    /** Returns the value, or all values of one that is repeatable. */
    public List<T> all(Settings settings) {
        return texts(settings).stream()
                .map(text -> Values.named(flag(), () -> parse(text)))
                .toList();
    }

    public Optional<T> find(Settings settings) {
        return all(settings).stream().findFirst();
    }

    public T get(Settings settings, T otherwise) {
        return find(settings).orElse(otherwise);
    }

    public @Nullable T orNull(Settings settings) {
        return find(settings).orElse(null);
    }

    public T require(Settings settings) {
        return Values.required(orNull(settings), flag());
    }

    /** Passes on the value, if it was given, and names the setting if it is refused. */
    public void apply(Settings settings, Consumer<T> use) {
        Values.apply(flag(), orNull(settings), use);
    }

    /** Does to an emulator whatever the setting does. */
    public void configure(Emulator.Builder builder, Settings settings) {
        apply(settings, value -> definition.effect().accept(builder, value));
    }

    /** Returns a given value as it was typed. */
    public String typed(Settings settings) {
        return texts(settings).get(0);
    }

    /** Returns a given value as text that reads back exactly, and is the same however a number was spelled. */
    String canonical(Settings settings) {
        T value = require(settings);
        return value instanceof Number
                        || value instanceof Boolean
                        || value instanceof Enum<?>
                        || value instanceof double[]
                ? String.join(",", Values.texts(value))
                : typed(settings);
    }

    /** Reads one value. Its errors do not name the setting. */
    T parse(String text) {
        return definition.parser().apply(text);
    }

    /** Returns the text of each value, given the items of a list. */
    List<String> join(List<String> items) {
        if (items.size() != 1 && !takesItems()) {
            throw new BadInputException(flag() + " takes one value, not " + items.size());
        }
        return repeatable() ? items : List.of(String.join(",", items));
    }

    private List<String> texts(Settings settings) {
        List<String> items = settings.texts().get(name());
        return items == null ? List.of() : join(items);
    }
}

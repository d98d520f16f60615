package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.jobs.internal.settings.ConformanceNames;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a job is to do. A setting's name is a command's option without the leading dashes, and {@code _} may stand for
 * {@code -}. A value is a number, a truth value, an enum constant, a path, text as on the command line, or a collection
 * or array of those. Instances are immutable, and a job checks them when it is made.
 *
 * <pre>Settings.of("model", "veh-a").with("rx", 2).with("config", Path.of("rest.yaml"))</pre>
 */
public final class Settings {
    /** Leaves everything at its default. */
    public static final Settings NONE = new Settings(Map.of());

    private final Map<String, List<String>> texts;

    private Settings(Map<String, List<String>> texts) {
        this.texts = texts;
    }

    /** Returns one setting. */
    public static Settings of(String name, Object value) {
        return of(Map.of(name, value));
    }

    /** Returns settings of equal rank, like the flags of one command: none displaces another. */
    public static Settings of(Map<String, ?> values) {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            if (texts.put(key(name), Values.texts(Objects.requireNonNull(value, name))) != null) {
                throw new BadInputException("the setting " + key(name) + " is given twice");
            }
        });
        ConformanceNames.spellOut(texts);
        return new Settings(texts);
    }

    /** Returns these settings with one more laid {@link #over} them. */
    public Settings with(String name, Object value) {
        return of(name, value).over(this);
    }

    /** Returns these settings without one, which need not be among them. */
    public Settings without(String name) {
        Map<String, List<String>> rest = new LinkedHashMap<>(texts);
        rest.remove(key(name));
        return new Settings(rest);
    }

    /**
     * Lays these settings over others, as flags lie over a configuration file. Each displaces the one of its own name,
     * and those that cannot go with it, as {@code doppler} does {@code speed}.
     */
    public Settings over(Settings lower) {
        Map<String, List<String>> all = new LinkedHashMap<>(lower.texts);
        all.keySet().removeAll(Table.displacedBy(this, lower));
        all.putAll(texts);
        return new Settings(all);
    }

    /** Returns each setting's value as text: one item, or those of a list. */
    public Map<String, List<String>> texts() {
        return Collections.unmodifiableMap(texts);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && texts.equals(settings.texts);
    }

    @Override
    public int hashCode() {
        return texts.hashCode();
    }

    @Override
    public String toString() {
        return texts.toString();
    }

    private static String key(String name) {
        return name.replace('_', '-');
    }
}

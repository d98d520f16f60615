package dev.rayfade.jobs.internal.embed;

import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The settings of one call, and the warnings that they cause. */
public final class Request implements Listener {
    private final Map<String, List<String>> texts = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Adds a setting with its one value, or the items of its list. */
    public void put(String name, String... items) {
        texts.put(name, List.of(items));
    }

    @Override
    public void warning(String text) {
        warnings.add(text);
    }

    /** Returns the warnings since the last call. */
    public String[] takeWarnings() {
        String[] taken = warnings.toArray(String[]::new);
        warnings.clear();
        return taken;
    }

    Settings settings() {
        return Settings.of(texts);
    }
}

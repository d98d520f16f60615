package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** The model options that a user gave. It notes which ones a model reads, so that none can be ignored. */
final class ModelSettings {
    private final Map<String, String> given;
    private final Set<String> unread;
    private final int bsAntennas;
    private final int msAntennas;

    ModelSettings(Map<String, String> given, int bsAntennas, int msAntennas) {
        this.given = given;
        this.unread = new LinkedHashSet<>(given.keySet());
        this.bsAntennas = bsAntennas;
        this.msAntennas = msAntennas;
    }

    int bsAntennas() {
        return bsAntennas;
    }

    int msAntennas() {
        return msAntennas;
    }

    /** Passes on an option's value, if it was given, and names the option if the value is refused. */
    <T> void apply(ModelOption<T> option, Consumer<T> use) {
        unread.remove(option.name());
        Values.apply(
                option.name(),
                given.get(option.name()),
                text -> use.accept(option.parser().apply(text)));
    }

    <T> Optional<T> get(ModelOption<T> option) {
        return map(option, value -> value);
    }

    /** Returns what is made from an option's value, if it was given, and names the option if the value is refused. */
    <T, R> Optional<R> map(ModelOption<T> option, Function<T, R> make) {
        List<R> made = new ArrayList<>();
        apply(option, value -> made.add(make.apply(value)));
        return made.stream().findFirst();
    }

    /** Returns whether an option was given, without counting it as read. */
    boolean has(ModelOption<?> option) {
        return given.containsKey(option.name());
    }

    /** Refuses an option that the other settings leave without effect. */
    void refuse(ModelOption<?> option, String because) {
        if (has(option)) {
            throw new BadInputException(option.name() + " has no effect " + because);
        }
    }

    void refuseUnread(String channel) {
        if (!unread.isEmpty()) {
            throw new BadInputException(
                    String.join(", ", unread) + (unread.size() == 1 ? " does" : " do") + " not apply to " + channel);
        }
    }
}

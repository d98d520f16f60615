package dev.rayfade.jobs.internal.settings;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.jobs.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The settings that one job, command or part of a file takes. Instances are immutable. */
public final class Vocabulary {
    /** What chooses a channel. */
    public static final Vocabulary CHANNEL =
            of().and(Scope.CHANNEL, Scope.DIRECTION, Scope.MODEL).and(Table.CONFIG);

    public static final Vocabulary NOISE = of(Scope.NOISE);

    /** What a change may set on a link. */
    public static final Vocabulary LINK_CHANGE =
            of(Scope.CHANNEL, Scope.IMPAIRMENT, Scope.MODEL).without(Table.RX, Table.SAVE_DROP);

    public static final Vocabulary CHANGE = LINK_CHANGE.and(Scope.NOISE);

    /** What describes a running link. */
    public static final Vocabulary SHOWN = LINK_CHANGE.and(Scope.DIRECTION).and(Table.RX);

    public static final Vocabulary RECORDED = of().and(Table.rows(Scope.RECORDED));

    public static final Vocabulary FILE_JOB = of(Table.IN, Table.OUT, Table.REPEAT)
            .and(CHANNEL.rows())
            .and(RECORDED.rows())
            .and(Table.SCHEDULE, Table.NO_CHECKSUM, Table.REPORT);

    public static final Vocabulary LIVE_JOB = of(Table.IN, Table.OUT, Table.LINK)
            .and(Scope.SAMPLES, Scope.RECORDING, Scope.LIVE)
            .and(CHANNEL.rows())
            .and(Scope.IMPAIRMENT, Scope.NOISE, Scope.ENGINE)
            .and(Table.SCHEDULE, Table.SAVE_SCHEDULE, Table.CONTROL, Table.REPORT);

    /** What a link takes whose samples are its caller's. */
    public static final Vocabulary DESK = of(Table.SAMPLE_RATE)
            .and(CHANNEL.without(Table.SAVE_DROP).rows())
            .and(Scope.IMPAIRMENT, Scope.NOISE, Scope.ENGINE)
            .and(Table.SCHEDULE, Table.SAVE_SCHEDULE);

    public static final Vocabulary COEFFICIENTS_JOB = of(Table.OUTPUT)
            .and(Scope.TIMES)
            .and(CHANNEL.rows())
            .and(Scope.ENGINE)
            .and(Table.REPORT);

    public static final Vocabulary DROPS_JOB = of(Table.OUTPUT).and(Scope.DROPS).and(COEFFICIENTS_JOB.rows());

    private final Map<String, Setting<?>> rows;

    private Vocabulary(Map<String, Setting<?>> rows) {
        this.rows = rows;
    }

    public static Vocabulary of(Setting<?>... settings) {
        return new Vocabulary(Map.of()).and(settings);
    }

    public static Vocabulary of(Scope first, Scope... more) {
        return of().and(first).and(more);
    }

    public Vocabulary and(Scope... scopes) {
        return and(Table.rows(List.of(scopes)));
    }

    public Vocabulary and(Setting<?>... settings) {
        return and(List.of(settings));
    }

    /** Adds settings. One that is here already keeps its place, and takes the new words. */
    public Vocabulary and(List<Setting<?>> settings) {
        Map<String, Setting<?>> all = new LinkedHashMap<>(rows);
        for (Setting<?> setting : settings) {
            Table.checkDefinedOnce(Table.find(setting.name()).orElse(null), setting);
            Table.checkDefinedOnce(all.put(setting.name(), setting), setting);
        }
        return new Vocabulary(all);
    }

    public Vocabulary without(Setting<?>... settings) {
        Map<String, Setting<?>> rest = new LinkedHashMap<>(rows);
        Stream.of(settings).forEach(setting -> rest.remove(setting.name()));
        return new Vocabulary(rest);
    }

    public List<Setting<?>> rows() {
        return List.copyOf(rows.values());
    }

    Map<String, Setting<?>> byName() {
        return rows;
    }

    /**
     * Checks settings, and lays them over the configuration file that they name. Since that may be a pipe, do it once.
     */
    public Settings resolve(Settings given) {
        for (String name : given.texts().keySet()) {
            Setting<?> row = rows.get(name);
            if (row == null) {
                throw Table.find(name).isPresent()
                        ? new BadInputException("--" + name + " does not apply to this job")
                        : Names.unknown("setting", name, rows.keySet());
            }
            row.all(given);
        }
        return Table.CONFIG
                .find(given)
                .map(file ->
                        SettingsFile.beneath(given, file, TextFiles.readYaml(file), without(Table.CONFIG), List.of()))
                .orElse(given);
    }

    /** Returns those of some settings that belong here. */
    public Settings pick(Settings settings) {
        Map<String, List<String>> texts = new LinkedHashMap<>(settings.texts());
        texts.keySet().retainAll(rows.keySet());
        return Settings.of(texts);
    }

    /** Returns the others. */
    public Settings omit(Settings settings) {
        Map<String, List<String>> texts = new LinkedHashMap<>(settings.texts());
        texts.keySet().removeAll(rows.keySet());
        return Settings.of(texts);
    }

    /** Returns those that belong here in order of name, as text that is fit to be stored and compared. */
    public Map<String, String> canonical(Settings settings) {
        Map<String, String> texts = new TreeMap<>();
        rows.values().stream()
                .filter(row -> row.isIn(settings))
                .forEach(row -> texts.put(row.name(), row.canonical(settings)));
        return texts;
    }

    /** Refuses the first of these settings that was given, with a phrase such as "to --repeat". */
    public void refuse(Settings settings, String where) {
        rows.values().stream().filter(row -> row.isIn(settings)).findFirst().ifPresent(row -> {
            throw new BadInputException(row.flag() + " does not apply " + where);
        });
    }
}

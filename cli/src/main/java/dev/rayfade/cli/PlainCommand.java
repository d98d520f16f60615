package dev.rayfade.cli;

import dev.rayfade.jobs.DropsJob;
import dev.rayfade.jobs.FileJob;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An {@code emulate} or {@code drops} command that is read without picocli, whose start takes a quarter of a short run.
 * Only the usual spelling is read here. Any other, and every mistake, is left to picocli.
 */
record PlainCommand(boolean drops, Settings flags, List<Path> files) {
    static Optional<PlainCommand> read(List<String> args) {
        Deque<String> words = new ArrayDeque<>(args);
        String name = words.poll();
        try {
            return "emulate".equals(name) || "drops".equals(name)
                    ? options(name.equals("drops"), words)
                    : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    void run(Console console) throws InterruptedException {
        if (drops) {
            DropsJob.of(flags, console).run();
        } else {
            FileJob.of(flags, console).run(files.toArray(new Path[0]));
        }
    }

    private static Optional<PlainCommand> options(boolean drops, Deque<String> words) {
        List<Setting<?>> rows = (drops ? Vocabulary.DROPS_JOB : Vocabulary.FILE_JOB).rows();
        Map<String, Setting<?>> unused = new HashMap<>();
        for (Setting<?> setting : rows) {
            unused.put(setting.flag(), setting);
        }
        Map<String, String> given = new HashMap<>();
        List<Path> files = new ArrayList<>();
        while (!words.isEmpty()) {
            String word = words.remove();
            Setting<?> setting = unused.remove(drops && word.equals("-o") ? Table.OUTPUT.flag() : word);
            if (setting == null && !drops && files.size() < 2 && (word.equals("-") || !word.startsWith("-"))) {
                files.add(Path.of(word));
            } else if (setting != null && setting.isSwitch()) {
                given.put(setting.name(), "true");
            } else if (setting != null && !words.isEmpty() && isValue(setting, words.element())) {
                given.put(setting.name(), words.remove());
            } else {
                return Optional.empty();
            }
        }
        // Messages and records follow the table's order, however the flags were typed.
        Map<String, String> flags = new LinkedHashMap<>();
        for (Setting<?> setting : rows) {
            String value = given.get(setting.name());
            if (value != null) {
                flags.put(setting.name(), value);
            }
        }
        return Optional.of(new PlainCommand(drops, Settings.of(flags), files));
    }

    private static boolean isValue(Setting<?> setting, String word) {
        String text = setting.namesFiles() ? Path.of(word).toString() : word;
        return !text.startsWith("-") || text.length() == 1 || Character.isDigit(text.charAt(1));
    }
}

package dev.rayfade.cli;

import dev.rayfade.jobs.FileJob;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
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
 * An {@code emulate} command that is read without picocli, whose start takes a quarter of a short run. Only the usual
 * spelling is read here. Any other, and every mistake, is left to picocli.
 */
record PlainEmulate(Settings flags, List<Path> files) {
    static Optional<PlainEmulate> read(List<String> args) {
        Deque<String> words = new ArrayDeque<>(args);
        try {
            return "emulate".equals(words.poll()) ? options(words) : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    void run(Console console) throws InterruptedException {
        FileJob.of(flags, console).run(files.toArray(new Path[0]));
    }

    private static Optional<PlainEmulate> options(Deque<String> words) {
        Map<String, Setting<?>> unused = new HashMap<>();
        for (Setting<?> setting : Vocabulary.FILE_JOB.rows()) {
            unused.put(setting.flag(), setting);
        }
        Map<String, String> given = new HashMap<>();
        List<Path> files = new ArrayList<>();
        while (!words.isEmpty()) {
            String word = words.remove();
            Setting<?> setting = unused.remove(word);
            if (setting == null && files.size() < 2 && (word.equals("-") || !word.startsWith("-"))) {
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
        for (Setting<?> setting : Vocabulary.FILE_JOB.rows()) {
            String value = given.get(setting.name());
            if (value != null) {
                flags.put(setting.name(), value);
            }
        }
        return Optional.of(new PlainEmulate(Settings.of(flags), files));
    }

    private static boolean isValue(Setting<?> setting, String word) {
        String text = setting.namesFiles() ? Path.of(word).toString() : word;
        return !text.startsWith("-") || text.length() == 1 || Character.isDigit(text.charAt(1));
    }
}

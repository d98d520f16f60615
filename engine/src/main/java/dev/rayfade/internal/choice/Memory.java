package dev.rayfade.internal.choice;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What is remembered about devices: a small file for each subject, in the user's cache folder. A file that is missing,
 * damaged or about another subject reads as empty.
 */
final class Memory {
    static final Memory USERS = new Memory(folder(System.getenv()));

    private static final String SUBJECT = "subject";
    private static final int MAX_FILE_BYTES = 1 << 16;

    private final String folder;
    private final Map<String, Properties> known = new ConcurrentHashMap<>();

    Memory(String folder) {
        this.folder = folder;
    }

    /** Returns the folder that the launcher uses too. The XDG specification has a relative path ignored. */
    static String folder(Map<String, String> environment) {
        String cache = environment.getOrDefault("XDG_CACHE_HOME", "");
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        return (new File(cache).isAbsolute() ? cache : home + "/.cache") + "/rayfade";
    }

    /** Returns a value, or an empty text. */
    String get(String topic, String subject, String key) {
        return known.computeIfAbsent(topic + subject, unused -> read(topic, subject))
                .getProperty(key, "");
    }

    /**
     * Replaces what is known of a subject, in one step for any other process, and returns the file.
     *
     * @throws IOException if that fails. This process remembers the values even so.
     */
    Path put(String topic, String subject, Map<String, String> values) throws IOException {
        Properties all = new Properties();
        all.putAll(values);
        all.setProperty(SUBJECT, subject);
        known.put(topic + subject, all);
        Path file = file(topic, subject);
        Path draft = Files.createTempFile(Files.createDirectories(Path.of(folder)), topic, ".tmp");
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                all.store(out, "Written by Rayfade. It may be deleted.");
            }
            return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Properties read(String topic, String subject) {
        Properties values = new Properties();
        try {
            Path file = file(topic, subject);
            if (Files.isRegularFile(file) && Files.size(file) <= MAX_FILE_BYTES) {
                try (InputStream in = Files.newInputStream(file)) {
                    values.load(in);
                }
            }
        } catch (IOException | IllegalArgumentException damaged) {
            return new Properties();
        }
        return subject.equals(values.getProperty(SUBJECT)) ? values : new Properties();
    }

    private Path file(String topic, String subject) throws IOException {
        try {
            return Path.of(folder, topic + "-" + Integer.toHexString(subject.hashCode()) + ".properties");
        } catch (InvalidPathException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public String toString() {
        return folder;
    }
}

package dev.rayfade.io.internal.arrays;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.FileErrors;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The named arrays of a {@code .mat} file or a {@code .npz} archive, which is known by its content.
 *
 * @param entries all that it holds
 * @param arrays those that were wanted
 */
public record ArrayFile(boolean matlab, List<Entry> entries, Map<String, StoredArray> arrays, RandomAccessFile file) {
    private static final int MAX_LISTED_CHARS = 120;

    /**
     * What an array says of itself. Text, cells, structs and objects are not {@code numeric}; the last three are
     * {@code nested}.
     */
    public record Entry(String name, List<Long> shape, boolean numeric, boolean complex, boolean nested) {
        public double elements() {
            return StoredArray.elements(shape);
        }
    }

    /**
     * Opens a file. It stays open until {@link #close}, or for as long as anything reads its arrays.
     *
     * @param otherwise the message for a file of another kind
     */
    public static ArrayFile open(Path path, Predicate<Entry> wanted, String otherwise) {
        RandomAccessFile file = openFile(path);
        try {
            try {
                return read(path, new Bytes(file, 0, file.length()), wanted, otherwise);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException(path + ": " + e.getMessage(), e);
        }
    }

    /** Returns the first few names, for a message. */
    public static String names(List<Entry> entries) {
        String all = entries.stream()
                .map(entry -> entry.name.replaceAll("[^ -~]", "?"))
                .collect(Collectors.joining(", "));
        return all.isEmpty()
                ? "nothing"
                : all.length() > MAX_LISTED_CHARS ? all.substring(0, MAX_LISTED_CHARS) + "..." : all;
    }

    public void close() {
        try {
            file.close();
            for (StoredArray array : arrays.values()) {
                array.real().bytes().file().close();
            }
        } catch (IOException e) {
            throw FileErrors.failed("close", "a file of arrays", e);
        }
    }

    private static RandomAccessFile openFile(Path path) {
        try {
            if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
                throw new IOException("it is read more than once, so it must be a plain file");
            }
            return new RandomAccessFile(path.toFile(), "r");
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", path, e);
        }
    }

    private static ArrayFile read(Path path, Bytes file, Predicate<Entry> wanted, String otherwise) throws IOException {
        String start = StandardCharsets.ISO_8859_1
                .decode(file.read(0, (int) Math.min(file.length(), 16), ByteOrder.BIG_ENDIAN))
                .toString();
        if (start.startsWith("MATLAB 7.3") || start.startsWith("\u0089HDF")) {
            throw new IOException("it is HDF5, which cannot be read; in MATLAB, save it with -v7");
        }
        boolean matlab = start.startsWith("MATLAB");
        if (!matlab && !start.startsWith("PK")) {
            throw new IOException(otherwise);
        }
        List<Entry> entries = new ArrayList<>();
        Predicate<Entry> noted = entry -> entries.add(entry) && wanted.test(entry);
        Map<String, StoredArray> arrays = matlab ? MatArrays.read(file, noted) : NpzArrays.read(path, file, noted);
        return new ArrayFile(matlab, entries, arrays, file.file());
    }
}

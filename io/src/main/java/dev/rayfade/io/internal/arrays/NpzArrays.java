package dev.rayfade.io.internal.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds arrays in an archive from NumPy's {@code savez} or {@code savez_compressed}. */
final class NpzArrays {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final String SUFFIX = ".npy";

    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(c8|c16|f4|f8|[iu][1248]|O)['\"]");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,18}L?\\s*,?){0,32})\\s*\\)");

    private NpzArrays() {}

    /** Returns those of the wanted arrays that are there. */
    static Map<String, StoredArray> read(Path path, Bytes file, Predicate<ArrayFile.Entry> wanted) throws IOException {
        Map<String, StoredArray> arrays = new HashMap<>();
        try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                String name = entry.getName().replace(SUFFIX, "");
                try (InputStream in = zip.getInputStream(entry)) {
                    Head head = head(in);
                    Matcher type = TYPE.matcher(head.text);
                    String kind = type.find() ? type.group(2) : "O";
                    boolean numeric = head.shape != null && !kind.equals("O");
                    List<Long> shape = Objects.requireNonNullElse(head.shape, List.of());
                    if (wanted.test(new ArrayFile.Entry(
                            name, shape, numeric, kind.startsWith("c"), head.text.contains("|O")))) {
                        arrays.put(name, array(in, head, entry, file));
                    }
                } catch (IOException e) {
                    throw new IOException("'" + name + "': " + e.getMessage(), e);
                }
            }
        }
        return arrays;
    }

    /** A member's header, whose {@code shape} is null unless it is that of an array. */
    private record Head(String text, @Nullable List<Long> shape, long length) {}

    private static Head head(InputStream in) throws IOException {
        byte[] magic = in.readNBytes(8);
        if (magic.length < 8 || !new String(magic, StandardCharsets.ISO_8859_1).startsWith("\u0093NUMPY")) {
            return new Head("", null, 0);
        }
        int sizeBytes = magic[6] == 1 ? 2 : 4;
        int headerBytes = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(sizeBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        String text = new String(
                in.readNBytes(Math.max(0, Math.min(headerBytes, MAX_HEADER_BYTES))), StandardCharsets.ISO_8859_1);
        Matcher lengths = SHAPE.matcher(text);
        List<Long> shape = text.length() != headerBytes || !lengths.find()
                ? null
                : Pattern.compile("\\d+")
                        .matcher(lengths.group(1))
                        .results()
                        .map(digits -> Long.parseLong(digits.group()))
                        .toList();
        return new Head(text, shape, 8L + sizeBytes + headerBytes);
    }

    private static StoredArray array(InputStream in, Head head, ZipArchiveEntry entry, Bytes file) throws IOException {
        List<Long> shape = head.shape;
        if (shape == null) {
            throw new IOException(head.length == 0 ? "it is not a NumPy array" : "its header is damaged");
        }
        Matcher type = TYPE.matcher(head.text);
        if (!type.find()) {
            throw new IOException("it must hold complex64, complex128, float32, float64 or integers");
        }
        if (type.group(2).equals("O")) {
            throw new IOException("it holds pickled Python objects, as a list of unequal arrays does; pad them to one"
                    + " array of numbers");
        }
        char kind = type.group(2).charAt(0);
        int stride = Integer.parseInt(type.group(2).substring(1));
        long length = (long) (StoredArray.elements(shape) * stride);
        Bytes data = entry.getMethod() == ZipEntry.STORED
                ? file.from(entry.getDataOffset())
                        .first(entry.getCompressedSize())
                        .from(head.length)
                        .first(length)
                : Bytes.unpack(in, length, Math.min(entry.getCompressedSize(), file.length()));
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean fortran = FORTRAN.matcher(head.text).find();
        return kind == 'c'
                ? new StoredArray(
                        shape,
                        fortran,
                        new StoredArray.Part(data, 'f', stride / 2, stride, order),
                        new StoredArray.Part(data.from(stride / 2), 'f', stride / 2, stride, order))
                : new StoredArray(shape, fortran, new StoredArray.Part(data, kind, stride, stride, order), null);
    }
}

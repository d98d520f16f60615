package dev.rayfade.io.internal.arrays;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/** Finds arrays in a MAT file of version 5 to 7. The library that writes our parts would load each one whole. */
final class MatArrays {
    static final int HEADER_BYTES = 128;

    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int CELL_CLASS = 1;
    private static final int OBJECT_CLASS = 3;
    private static final int FIRST_NUMERIC_CLASS = 6;
    private static final int LAST_NUMERIC_CLASS = 15;
    /** NumPy's name for each of the format's types, by its number. */
    private static final List<String> TYPES =
            List.of("", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8");

    /** Holds a tag, the flags, up to 32 lengths and a name. */
    private static final int HEAD_BYTES = 256;

    private final ByteOrder order;

    /** An element's type and content, and the bytes up to the next. */
    private record Element(int type, Bytes content, long length) {}

    /** What an array says of itself before its values. */
    private record Head(int flags, List<Long> shape, String name, int length) {
        boolean isNumeric() {
            // The array without a name holds the contents of MATLAB's objects.
            return (flags & 0xFF) >= FIRST_NUMERIC_CLASS && (flags & 0xFF) <= LAST_NUMERIC_CLASS && !name.isEmpty();
        }

        boolean isNested() {
            return (flags & 0xFF) >= CELL_CLASS && (flags & 0xFF) <= OBJECT_CLASS;
        }

        boolean isComplex() {
            return (flags & COMPLEX_FLAG) != 0;
        }
    }

    private MatArrays(ByteOrder order) {
        this.order = order;
    }

    /** Returns those of the wanted arrays that are there. */
    static Map<String, StoredArray> read(Bytes file, Predicate<ArrayFile.Entry> wanted) throws IOException {
        boolean little = file.read(HEADER_BYTES - 2, 1, ByteOrder.BIG_ENDIAN).get() == 'I';
        MatArrays reader = new MatArrays(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Map<String, StoredArray> arrays = new HashMap<>();
        for (Bytes rest = file.from(HEADER_BYTES); rest.length() > 0; ) {
            Element element = reader.element(rest);
            if (element.type == MATRIX || element.type == COMPRESSED) {
                reader.take(element, wanted, arrays);
            }
            rest = rest.from(element.length);
        }
        return arrays;
    }

    private void take(Element element, Predicate<ArrayFile.Entry> wanted, Map<String, StoredArray> arrays)
            throws IOException {
        boolean packed = element.type == COMPRESSED;
        InputStream stored = element.content.stream();
        try (InputStream in = new BufferedInputStream(
                packed ? new InflaterInputStream(new BufferedInputStream(stored, 1 << 16)) : stored)) {
            long length = packed ? Integer.toUnsignedLong(buffer(in, 8).getInt(4)) : element.content.length();
            in.mark(HEAD_BYTES);
            Head head = head(buffer(in, HEAD_BYTES));
            if (wanted.test(
                    new ArrayFile.Entry(head.name, head.shape, head.isNumeric(), head.isComplex(), head.isNested()))) {
                in.reset();
                try {
                    arrays.put(
                            head.name,
                            array(head, packed ? Bytes.unpack(in, length, element.content.length()) : element.content));
                } catch (IOException e) {
                    throw new IOException("'" + head.name + "': " + e.getMessage(), e);
                }
            }
        }
    }

    private ByteBuffer buffer(InputStream in, int bytes) throws IOException {
        return ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(bytes), bytes)).order(order);
    }

    private Head head(ByteBuffer bytes) {
        int axes = bytes.getInt(20) / Integer.BYTES;
        if (axes < 2 || axes > 32) {
            // Objects have another layout, and are never wanted.
            return new Head(0, List.of(), "?", 0);
        }
        List<Long> shape = IntStream.range(0, axes)
                .mapToObj(axis -> Integer.toUnsignedLong(bytes.getInt(24 + 4 * axis)))
                .toList();
        int at = 24 + (int) padded(4L * axes);
        boolean small = bytes.getInt(at) >>> 16 != 0;
        int letters = Math.max(0, Math.min(64, small ? bytes.getInt(at) >>> 16 : bytes.getInt(at + 4)));
        String name = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(at + (small ? 4 : 8), letters))
                .toString();
        return new Head(bytes.getInt(8), shape, name, at + 8 + (small ? 0 : (int) padded(letters)));
    }

    private StoredArray array(Head head, Bytes content) throws IOException {
        if (!head.isNumeric()) {
            throw new IOException("it must be a full array of numbers, not a cell, struct, text or sparse array");
        }
        Element real = element(content.from(head.length));
        Element imaginary = head.isComplex() ? element(content.from(head.length + real.length)) : null;
        return new StoredArray(head.shape, true, part(real, head), imaginary == null ? null : part(imaginary, head));
    }

    /** MATLAB stores whole numbers in the smallest type that holds them, whatever the array's class. */
    private StoredArray.Part part(Element element, Head head) throws IOException {
        String type = element.type > 0 && element.type < TYPES.size() ? TYPES.get(element.type) : "";
        if (type.isEmpty()) {
            throw new IOException("it is damaged");
        }
        int width = type.charAt(1) - '0';
        return new StoredArray.Part(
                element.content.first((long) (StoredArray.elements(head.shape) * width)),
                type.charAt(0),
                width,
                width,
                order);
    }

    private Element element(Bytes bytes) throws IOException {
        ByteBuffer tag = bytes.read(0, 8, order);
        if (tag.getInt(0) >>> 16 != 0) {
            return new Element(tag.getInt(0) & 0xFFFF, bytes.from(4).first(Math.min(4, tag.getInt(0) >>> 16)), 8);
        }
        long length = Integer.toUnsignedLong(tag.getInt(4));
        return new Element(
                tag.getInt(0),
                bytes.from(8).first(length),
                8 + (tag.getInt(0) == COMPRESSED ? length : padded(length)));
    }

    private static long padded(long bytes) {
        return (bytes + 7) / 8 * 8;
    }
}

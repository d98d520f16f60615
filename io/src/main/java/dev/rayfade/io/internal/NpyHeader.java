package dev.rayfade.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The header of a {@code .npy} file, version 1.0, for an array in C order. */
public final class NpyHeader {
    /** The bytes before the header's text: the magic string, the version and the text's length. */
    public static final int PREFIX_BYTES = 10;

    private static final byte[] MAGIC_AND_VERSION = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int ALIGNMENT = 64;

    private NpyHeader() {}

    /** Returns the header for elements of a NumPy type such as {@code <c8}. */
    public static byte[] of(String descr, long... shape) {
        String lengths = Arrays.toString(shape).replace('[', '(').replace("]", shape.length == 1 ? ",)" : ")");
        String dictionary = "{'descr': '" + descr + "', 'fortran_order': False, 'shape': " + lengths + ", }";
        String text = dictionary + " ".repeat(Math.floorMod(-PREFIX_BYTES - dictionary.length() - 1, ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(PREFIX_BYTES + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC_AND_VERSION)
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    /** Reads up to the first element, and returns the header's text. */
    public static String read(InputStream in) throws IOException {
        byte[] prefix = in.readNBytes(PREFIX_BYTES);
        if (prefix.length < PREFIX_BYTES || Arrays.mismatch(prefix, MAGIC_AND_VERSION) < MAGIC_AND_VERSION.length) {
            throw new IOException("not a NumPy array of version 1.0");
        }
        int length = ByteBuffer.wrap(prefix).order(ByteOrder.LITTLE_ENDIAN).getChar(MAGIC_AND_VERSION.length);
        return new String(in.readNBytes(length), StandardCharsets.US_ASCII);
    }
}

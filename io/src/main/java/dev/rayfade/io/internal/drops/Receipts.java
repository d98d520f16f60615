package dev.rayfade.io.internal.drops;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Hidden files that hold the parts' checksums until the manifest does. Rewriting the manifest after every part would
 * take quadratic time, and would need one writer for a whole cluster.
 */
final class Receipts {
    private static final String PREFIX = ".part-";
    private static final String SUFFIX = ".sha256";
    private static final int SHA256_CHARS = 64;

    private Receipts() {}

    static boolean isReceipt(String file) {
        return file.startsWith(PREFIX) && file.endsWith(SUFFIX);
    }

    static void write(Storage storage, String part, String sha256) throws IOException {
        storage.write(name(part), out -> out.write(sha256.getBytes(StandardCharsets.US_ASCII)));
    }

    /** Tells whether a checksum is the one in a part's receipt or, if it has none, the one in the manifest. */
    static boolean confirm(Storage storage, String part, String listed, String sha256) throws IOException {
        if (!storage.exists(name(part))) {
            return sha256.equals(listed);
        }
        try (InputStream in = storage.open(name(part))) {
            return sha256.equals(new String(in.readNBytes(SHA256_CHARS), StandardCharsets.US_ASCII));
        }
    }

    private static String name(String part) {
        return "." + part + SUFFIX;
    }
}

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

    /** The checksum is in the name, so two writers whose processors round differently do not replace each other's. */
    static String name(String part, String sha256) {
        return "." + part + "." + sha256 + SUFFIX;
    }

    /** Tells whether a checksum is the one in the manifest or in a part's receipt. */
    static boolean confirm(Storage storage, String part, String listed, String sha256) throws IOException {
        if (sha256.equals(listed) || storage.exists(name(part, sha256))) {
            return true;
        }
        // Older folders have one receipt for each part, with the checksum as its content.
        if (!storage.exists("." + part + SUFFIX)) {
            return false;
        }
        try (InputStream in = storage.open("." + part + SUFFIX)) {
            return sha256.equals(new String(in.readNBytes(SHA256_CHARS), StandardCharsets.US_ASCII));
        }
    }
}

package dev.rayfade.io.internal.iq;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** SigMF's checksum. */
final class Sha512 {
    private final MessageDigest digest;
    private @Nullable String hex;

    Sha512() {
        try {
            digest = MessageDigest.getInstance("SHA-512");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JVM has no SHA-512", e);
        }
    }

    static Sha512 of(byte[] content) {
        Sha512 checksum = new Sha512();
        checksum.digest.update(content);
        return checksum;
    }

    /** Adds a part of a buffer, without moving it. */
    void add(ByteBuffer bytes, int start, int length) {
        digest.update(bytes.slice(start, length));
    }

    /** Ends the sum and returns it in lower case. */
    String hex() {
        if (hex == null) {
            hex = HexFormat.of().formatHex(digest.digest());
        }
        return hex;
    }

    void verify(Blob blob, String stated) {
        if (!hex().equalsIgnoreCase(stated)) {
            throw blob.error("its SHA-512 checksum is " + hex() + ", but the metadata states " + stated
                    + "; it is damaged or was changed, and --no-checksum reads it anyway");
        }
    }
}

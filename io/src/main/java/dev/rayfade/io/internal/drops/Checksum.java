package dev.rayfade.io.internal.drops;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The size and SHA-256 of some bytes. */
record Checksum(long bytes, String sha256) {
    /** Few enough to stay in the cache from the digest to the write. */
    private static final int PIECE_BYTES = 1 << 18;

    /** The JIT digests many blocks in one go only after thousands of calls, which these small ones soon reach. */
    private static final int DIGEST_BYTES = 1 << 12;

    static Checksum of(Storage storage, String file) throws IOException {
        try (InputStream in = storage.open(file)) {
            return whileWriting(in::transferTo, OutputStream.nullOutputStream());
        }
    }

    static Checksum whileWriting(Storage.Content content, OutputStream out) throws IOException {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
        long[] count = {0};
        OutputStream counted = new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                for (int done = 0; done < length; done += PIECE_BYTES) {
                    int piece = Math.min(PIECE_BYTES, length - done);
                    for (int at = 0; at < piece; at += DIGEST_BYTES) {
                        digest.update(bytes, from + done + at, Math.min(DIGEST_BYTES, piece - at));
                    }
                    out.write(bytes, from + done, piece);
                }
                count[0] += length;
            }
        };
        // The buffer also turns single bytes into the one kind of write that is counted.
        OutputStream buffered = new BufferedOutputStream(counted, 1 << 16);
        content.writeTo(buffered);
        buffered.flush();
        return new Checksum(count[0], HexFormat.of().formatHex(digest.digest()));
    }
}

package dev.rayfade.io.internal.drops;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The size and SHA-256 of some bytes. */
record Checksum(long bytes, String sha256) {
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
        OutputStream counted = new DigestOutputStream(out, digest) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                super.write(bytes, from, length);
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

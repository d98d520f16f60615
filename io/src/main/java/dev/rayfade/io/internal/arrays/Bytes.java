package dev.rayfade.io.internal.arrays;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;

/**
 * Part of a file that stays open for as long as anything reads it. Unlike a channel, it survives an interrupt, and the
 * collector closes it.
 */
public record Bytes(RandomAccessFile file, long start, long length) {
    /** Gains and samples hardly compress, so what is larger than this and also packed that tightly holds none. */
    private static final long FREE_BYTES = 256 << 20;

    private static final int MAX_RATIO = 100;

    Bytes from(long offset) {
        return new Bytes(file, start + offset, length - offset);
    }

    Bytes first(long count) throws IOException {
        if (count < 0 || count > length) {
            throw new EOFException("it is cut short");
        }
        return new Bytes(file, start, count);
    }

    ByteBuffer read(long offset, int count, ByteOrder order) throws IOException {
        byte[] bytes = new byte[count];
        read(offset, bytes, count);
        return ByteBuffer.wrap(bytes).order(order);
    }

    void read(long offset, byte[] into, int count) throws IOException {
        from(offset).first(count);
        synchronized (file) {
            file.seek(start + offset);
            file.readFully(into, 0, count);
        }
    }

    InputStream stream() {
        return new InputStream() {
            private long done;

            @Override
            public int read() throws IOException {
                return done == length
                        ? -1
                        : Bytes.this.read(done++, 1, ByteOrder.BIG_ENDIAN).get() & 0xFF;
            }

            @Override
            public int read(byte[] into, int at, int most) throws IOException {
                int count = (int) Math.min(most, length - done);
                Bytes.this.read(done, count, ByteOrder.BIG_ENDIAN).get(into, at, count);
                done += count;
                return count == 0 && most > 0 ? -1 : count;
            }
        };
    }

    /** Copies all that is left of a stream, which must be so many bytes, to a temporary file without a name. */
    static Bytes unpack(InputStream in, long count, long packedBytes) throws IOException {
        if (count > FREE_BYTES && count / MAX_RATIO > packedBytes) {
            throw new IOException("it would unpack from " + packedBytes + " to " + count
                    + " bytes; if that is right, save it without compression");
        }
        File temporary = Files.createTempFile("rayfade-array-", ".tmp").toFile();
        RandomAccessFile file = new RandomAccessFile(temporary, "rw");
        long room = temporary.getUsableSpace();
        if (!temporary.delete()) {
            temporary.deleteOnExit();
        }
        try {
            if (count > room) {
                throw new IOException("it unpacks to " + count + " bytes, more than " + temporary.getParent()
                        + " has free; save it without compression");
            }
            byte[] buffer = new byte[1 << 16];
            for (long left = count; left > 0; left -= buffer.length) {
                int wanted = (int) Math.min(left, buffer.length);
                if (in.readNBytes(buffer, 0, wanted) < wanted) {
                    throw new EOFException("it is cut short");
                }
                file.write(buffer, 0, wanted);
            }
            if (in.read() >= 0) {
                throw new IOException("it unpacks to more than its header states");
            }
            return new Bytes(file, 0, count);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }
}

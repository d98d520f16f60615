package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.io.internal.TextFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, a pipe or a member of an archive, which is read where it lies.
 *
 * @param name what messages call it
 * @param file where it is
 * @param offset its first byte in that file
 * @param size its length, or {@link #ENDLESS} for a pipe
 */
record Blob(String name, Path file, long offset, long size) {
    static final long ENDLESS = Long.MAX_VALUE;

    static Blob of(Path path) {
        if (Pipes.isStandard(path)) {
            return new Blob("standard input", path, 0, ENDLESS);
        }
        try {
            path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
            if (Files.isDirectory(path)) {
                throw new IOException("it is a folder");
            }
            return new Blob(path.toString(), path, 0, Pipes.isStream(path) ? ENDLESS : Files.size(path));
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", path, e);
        }
    }

    /** Finds a file that metadata names. There, {@code -} is a name like any other. */
    static Blob beside(Path metadata, String name) {
        try {
            Path path = metadata.resolveSibling(name);
            return of(Pipes.isStandard(path) ? Path.of(".", name) : path);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    metadata + " names the file '" + name + "', which this system or locale cannot spell", e);
        }
    }

    boolean isPipe() {
        return size == ENDLESS;
    }

    Blob requireFile() {
        if (isPipe()) {
            throw error("a pipe carries only raw samples; save this to a file first");
        }
        return this;
    }

    /** Reads a little-endian piece of a header. */
    ByteBuffer read(long position, int length) {
        requireFile();
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel channel = FileChannel.open(file)) {
            while (bytes.hasRemaining()) {
                if (position + length > size || channel.read(bytes, offset + position + bytes.position()) < 0) {
                    throw error("it is cut short: it ends at byte " + size + ", within its header");
                }
            }
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", name, e);
        }
        return bytes.flip();
    }

    /** Reads a text file, or enough of it for the parser to refuse its size. */
    byte[] text() {
        return read(0, (int) Math.min(size, TextFiles.MAX_BYTES + 1)).array();
    }

    /** Returns some bytes from a place on, each as a character. */
    String head(long position) {
        int length = (int) Math.min(size - position, Signature.HEAD_BYTES);
        return new String(read(position, length).array(), StandardCharsets.ISO_8859_1);
    }

    /** Returns the sample rate that a header states, unless there is none or the user overrides it. */
    @Nullable
    Double rateHz(String member, @Nullable String text, Reading reading) {
        if (text == null || reading.overrides().sampleRateHz() != null) {
            return null;
        }
        double hz = text.matches("\\+?\\d{1,40}(\\.\\d{0,40})?([eE][-+]?\\d{1,3})?") ? Double.parseDouble(text) : 0;
        if (hz == 0 || hz > Limits.MAX_FREQUENCY_HZ) {
            throw error("its " + member + ", '" + shown(text)
                    + "', is no sample rate in Hz; give --sample-rate and --override-metadata");
        }
        return hz;
    }

    /** The same for a number, which under Keysight's name XDelta is the time between samples. */
    @Nullable
    Double rateHz(String member, double value, Reading reading) {
        boolean period = member.equalsIgnoreCase("XDelta");
        double hz = period ? 1 / value : value;
        if (period && Double.isFinite(hz)) {
            // Rounds off what the division adds, so that 1 / 7.68 MHz gives 7.68 MHz again.
            hz = new BigDecimal(hz).round(new MathContext(10)).doubleValue();
        }
        return rateHz(member, String.valueOf(hz), reading);
    }

    /** Returns the start of a file's own text, made safe for a message. */
    static String shown(String text) {
        return text.substring(0, Math.min(text.length(), 40)).replaceAll("[^ -~]", "?");
    }

    Node json() {
        return TextFiles.readJson(name, text());
    }

    BadInputException error(String problem) {
        return new BadInputException(name + ": " + problem);
    }
}

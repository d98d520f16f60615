package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.Pipes;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** Reads bare frames from a file or a pipe. */
final class RawSource implements IqSource {
    /** Small enough to stay in the cache between the kernel's copy and ours. */
    private static final int BUFFER_BYTES = 1 << 18;

    private final Path path;
    private final FileInputStream stream;
    private final FileChannel channel;
    private final IqFormat format;
    private final OptionalLong frames;

    /** Between calls it holds less than a frame. */
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);

    private long bytesRead;

    private RawSource(Path path, FileInputStream stream, IqFormat format, OptionalLong frames) {
        this.path = path;
        this.stream = stream;
        this.channel = stream.getChannel();
        this.format = format;
        this.frames = frames;
    }

    static void checkReadable(Path path) {
        if (!Pipes.isStandard(path)) {
            try {
                path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
                if (Files.isDirectory(path)) {
                    throw new IOException("it is a folder");
                }
            } catch (IOException e) {
                throw FileErrors.cannotOpen("read", path, e);
            }
        }
    }

    static RawSource open(Path path, IqFormat format) {
        if (Pipes.isStandard(path)) {
            return new RawSource(path, new FileInputStream(FileDescriptor.in), format, OptionalLong.empty());
        }
        checkReadable(path);
        try {
            OptionalLong frames = OptionalLong.empty();
            if (!Pipes.isStream(path)) {
                long bytes = Files.size(path);
                checkWholeFrames(path, bytes, format);
                frames = OptionalLong.of(bytes / format.frameBytes());
            }
            return new RawSource(path, new FileInputStream(path.toFile()), format, frames);
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", path, e);
        }
    }

    @Override
    public IqFormat format() {
        return format;
    }

    @Override
    public OptionalLong frames() {
        return frames;
    }

    @Override
    public int read(float[] block, int maxFrames) {
        int frameBytes = format.frameBytes();
        int frameFloats = 2 * format.antennas();
        Check.range("the frames to read", maxFrames, 1, block.length / frameFloats);
        int done = 0;
        try {
            while (done < maxFrames && (done == 0 || frames.isPresent() || hasMoreNow())) {
                buffer.limit((int) Math.min(BUFFER_BYTES, (long) (maxFrames - done) * frameBytes));
                int bytes = channel.read(buffer);
                if (bytes < 0) {
                    if (done == 0) {
                        checkWholeFrames(path, bytesRead, format);
                    }
                    break;
                }
                bytesRead += bytes;
                int whole = buffer.flip().remaining() / frameBytes;
                format.datatype().decode(buffer, block, done * frameFloats, whole * frameFloats);
                buffer.position(whole * frameBytes).compact();
                done += whole;
            }
        } catch (IOException e) {
            throw FileErrors.failed("read", IqFiles.inputName(path), e);
        }
        return done;
    }

    @Override
    public void close() {
        if (!Pipes.isStandard(path)) {
            try {
                stream.close();
            } catch (IOException e) {
                throw FileErrors.failed("close", path, e);
            }
        }
    }

    private boolean hasMoreNow() {
        try {
            return stream.available() > 0;
        } catch (IOException e) {
            // Some devices cannot tell. A real fault shows in the next read.
            return false;
        }
    }

    private static void checkWholeFrames(Path path, long bytes, IqFormat format) {
        if (bytes % format.frameBytes() != 0) {
            throw new BadInputException(IqFiles.inputName(path) + " has " + bytes + " bytes, no whole number of "
                    + format.frameBytes() + "-byte frames (" + format.antennas() + " x "
                    + format.datatype().sigmfName() + "); it is cut short, or the antenna count or datatype is wrong");
        }
    }
}

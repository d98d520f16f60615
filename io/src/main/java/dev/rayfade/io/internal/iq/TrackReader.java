package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.Pipes;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Iterator;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads a track once from start to end, and checks its values and its checksum on the way. */
final class TrackReader implements AutoCloseable {
    private static final int SKIP_BUFFER_BYTES = 1 << 12;

    private final Track track;
    private final Blob blob;
    private final Encoding encoding;
    private final int width;
    private final int frameBytes;
    private final Iterator<Track.Span> spans;
    private final @Nullable Sha512 checksum;
    private final FileInputStream stream;
    private final FileChannel channel;

    /** Between calls it holds less than a frame. */
    private final ByteBuffer buffer;

    private final Decoder decoder;
    private long position;
    private long spanEnd;
    private long framesRead;

    TrackReader(Track track, Encoding encoding, int width, boolean verify, int bufferBytes) {
        this.track = track;
        this.encoding = encoding;
        this.width = width;
        decoder = new Decoder(encoding);
        blob = track.blob();
        frameBytes = width * encoding.bytes();
        spans = track.spans().iterator();
        checksum = verify && track.sha512() != null ? new Sha512() : null;
        buffer = ByteBuffer.allocateDirect(Math.max(bufferBytes, frameBytes));
        if (!blob.isPipe()) {
            checkWholeFrames(track.sampleBytes());
        }
        try {
            stream = Pipes.isStandard(blob.file())
                    ? new FileInputStream(FileDescriptor.in)
                    : new FileInputStream(blob.file().toFile());
            channel = stream.getChannel();
            if (blob.offset() > 0) {
                channel.position(blob.offset());
            }
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", blob.name(), e);
        }
    }

    String name() {
        return blob.name();
    }

    int width() {
        return width;
    }

    long framesRead() {
        return framesRead;
    }

    OptionalLong frames() {
        return blob.isPipe() ? OptionalLong.empty() : OptionalLong.of(track.sampleBytes() / frameBytes);
    }

    /** Reads to the start of a block, waiting for one frame at most. Returns 0 at the end. */
    int read(float[] block, int maxFrames) {
        int done = 0;
        try {
            while (done < maxFrames && (done == 0 || !blob.isPipe() || hasMoreNow())) {
                buffer.limit((int) Math.min(buffer.capacity(), (long) (maxFrames - done) * frameBytes));
                if (!fill()) {
                    if (done == 0) {
                        finish();
                    }
                    break;
                }
                int whole = buffer.flip().remaining() / frameBytes;
                int bad = decoder.decode(buffer, block, done * width, whole * width);
                if (bad >= 0) {
                    throw notFinite(bad, block[done * width + bad]);
                }
                buffer.position(whole * frameBytes).compact();
                done += whole;
                framesRead += whole;
            }
        } catch (IOException e) {
            throw FileErrors.failed("read", name(), e);
        }
        return done;
    }

    @Override
    public void close() {
        if (!Pipes.isStandard(blob.file())) {
            try {
                stream.close();
            } catch (IOException e) {
                throw FileErrors.failed("close", name(), e);
            }
        }
    }

    /** Adds samples to the buffer, or returns false at their end. */
    private boolean fill() throws IOException {
        while (position >= spanEnd) {
            if (!spans.hasNext()) {
                return false;
            }
            Track.Span span = spans.next();
            skipTo(span.start());
            spanEnd = span.end();
        }
        return readSome(buffer, spanEnd);
    }

    private boolean readSome(ByteBuffer into, long end) throws IOException {
        int start = into.position();
        int bytes = channel.read(into.limit(start + (int) Math.min(into.remaining(), end - position)));
        if (bytes < 0) {
            if (blob.isPipe()) {
                return false;
            }
            throw blob.error("it was cut short at byte " + position + " while it was read");
        }
        position += bytes;
        if (checksum != null) {
            checksum.add(into, start, bytes);
        }
        return true;
    }

    private void skipTo(long target) throws IOException {
        if (checksum != null) {
            ByteBuffer skipped = ByteBuffer.allocate(SKIP_BUFFER_BYTES);
            while (position < target) {
                readSome(skipped.clear(), target);
            }
        } else if (position < target) {
            channel.position(blob.offset() + target);
            position = target;
        }
    }

    private void finish() throws IOException {
        if (blob.isPipe()) {
            checkWholeFrames(position);
        } else {
            skipTo(blob.size());
        }
        String stated = track.sha512();
        if (checksum != null && stated != null) {
            checksum.verify(blob, stated);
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

    private BadInputException notFinite(int index, float value) {
        int inFrame = index % width;
        String which = track.real()
                ? "channel " + inFrame
                : (inFrame % 2 == 0 ? "I" : "Q") + (width > 2 ? " of antenna " + inFrame / 2 : "");
        return blob.error("frame " + (framesRead + index / width) + " holds " + value + " in " + which
                + "; repair the recording, or check that it is "
                + encoding.datatype().sigmfName());
    }

    private void checkWholeFrames(long bytes) {
        if (bytes % frameBytes != 0) {
            throw new BadInputException(name() + " has " + bytes + " bytes of samples, no whole number of " + frameBytes
                    + "-byte frames: frame " + bytes / frameBytes + " has only " + bytes % frameBytes
                    + "; it is cut short, or the antenna count or datatype is wrong");
        }
    }
}

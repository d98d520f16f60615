package dev.rayfade.io.internal.iq;

import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.Pipes;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a track once from start to end, and checks its values and its checksum on the way. */
final class TrackReader implements FrameReader {
    private static final int SKIP_BUFFER_BYTES = 1 << 12;

    /** Below this, the time to set up a mapping outweighs the copy that it saves. */
    private static final int MIN_MAPPED_FILE_BYTES = 1 << 22;

    /** The values are checked after they are copied, and should still be in the cache then. */
    private static final int MAX_MAPPED_BYTES = 1 << 18;

    private final Track track;
    private final Reading reading;
    private final ValueCheck check;
    private final Blob blob;
    private final Encoding encoding;
    private final int width;
    private final int frameBytes;
    private final Iterator<Track.Span> spans;
    private final @Nullable Sha512 checksum;
    private final FileInputStream stream;
    private final FileChannel channel;
    private final @Nullable Mapping mapping;

    private final ByteBuffer buffer;

    /** The start of a frame whose rest has not arrived. */
    private final ByteBuffer partial;

    private final Decoder decoder;
    private long position;
    private long spanEnd;
    private long framesRead;

    TrackReader(Track track, Encoding encoding, int width, boolean verify, int bufferBytes, Reading reading) {
        this.track = track;
        this.reading = reading;
        check = new ValueCheck(track.blob(), width, track.real(), reading);
        this.encoding = encoding;
        this.width = width;
        decoder = new Decoder(encoding);
        blob = track.blob();
        frameBytes = width * encoding.bytes();
        spans = track.spans().iterator();
        checksum = verify && track.sha512() != null ? new Sha512() : null;
        buffer = ByteBuffer.allocateDirect(Math.max(bufferBytes, frameBytes));
        partial = ByteBuffer.allocate(frameBytes);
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
        mapping = blob.isPipe() || blob.size() < MIN_MAPPED_FILE_BYTES ? null : new Mapping(channel);
    }

    @Override
    public String name() {
        return blob.name();
    }

    @Override
    public int width() {
        return width;
    }

    Encoding encoding() {
        return encoding;
    }

    int frameBytes() {
        return frameBytes;
    }

    @Override
    public OptionalLong frames() {
        return blob.isPipe() ? OptionalLong.empty() : OptionalLong.of(track.sampleBytes() / frameBytes);
    }

    @Override
    public int read(float[] block, int maxFrames) {
        int done = 0;
        int count;
        do {
            count = readMapped(block, done, maxFrames - done);
            if (count == 0) {
                count = read(buffer.clear(), Math.min(maxFrames - done, buffer.capacity() / frameBytes), done > 0);
                decode(buffer.clear(), block, done, count);
            }
            done += count;
        } while (count > 0 && done < maxFrames);
        return done;
    }

    /** Returns 0 where a mapping cannot be had, as at the ends of spans. */
    private int readMapped(float[] block, int firstFrame, int maxFrames) {
        long left = Math.min(spanEnd - position, MAX_MAPPED_BYTES);
        int count = (int) Math.min(maxFrames, left / frameBytes);
        int bytes = count * frameBytes;
        if (mapping == null || count == 0 || partial.position() > 0) {
            return 0;
        }
        try {
            boolean lent = mapping.lend(blob.offset() + position, bytes, stored -> {
                if (checksum != null) {
                    checksum.add(stored, 0, bytes);
                }
                position += bytes;
                framesRead += count;
                decode(stored, block, firstFrame, count);
            });
            return lent ? count : 0;
        } catch (IOException e) {
            throw FileErrors.failed("read", name(), e);
        }
    }

    /** Converts the frames that were read last. */
    private void decode(ByteBuffer stored, float[] block, int firstFrame, int frames) {
        if (!decoder.decode(stored, block, firstFrame * width, frames * width)) {
            check.check(block, firstFrame * width, framesRead - frames, frames, stored, encoding);
        }
    }

    /** Reads frames as they are stored, to a buffer's position. Their values are not checked. */
    int read(ByteBuffer into, int maxFrames) {
        return read(into, maxFrames, false);
    }

    /** Checks stored frames from the start of a buffer, and returns Σ|x|². Any thread may call it. */
    double energy(ByteBuffer stored, long firstFrame, int frames) {
        float[] values = new float[frames * width];
        if (!new Decoder(encoding).decode(stored, values, 0, values.length)) {
            check.check(values, 0, firstFrame, frames, stored, encoding);
        }
        return IntStream.range(0, values.length)
                .mapToDouble(i -> (double) values[i] * values[i])
                .sum();
    }

    /** A caller that has frames already is not kept waiting, and learns of a bad ending when it comes again. */
    private int read(ByteBuffer into, int maxFrames, boolean hasSome) {
        int start = into.position();
        int end = start + maxFrames * frameBytes;
        into.put(partial.flip());
        try {
            while (into.position() < end) {
                boolean satisfied = hasSome || into.position() - start >= frameBytes;
                if (satisfied && blob.isPipe() && !hasMoreNow()) {
                    break;
                }
                if (!fill(into.limit(end))) {
                    if (!satisfied) {
                        finish();
                    }
                    break;
                }
            }
        } catch (IOException e) {
            throw FileErrors.failed("read", name(), e);
        }
        int whole = (into.position() - start) / frameBytes;
        partial.clear().put(into.flip().position(start + whole * frameBytes));
        framesRead += whole;
        return whole;
    }

    @Override
    public void close() {
        if (mapping != null) {
            mapping.close();
        }
        if (!Pipes.isStandard(blob.file())) {
            try {
                stream.close();
            } catch (IOException e) {
                throw FileErrors.failed("close", name(), e);
            }
        }
    }

    /** Adds samples to a buffer, or returns false at their end. */
    private boolean fill(ByteBuffer into) throws IOException {
        while (position >= spanEnd) {
            if (!spans.hasNext()) {
                return false;
            }
            Track.Span span = spans.next();
            skipTo(span.start());
            spanEnd = span.end();
        }
        return readSome(into, spanEnd);
    }

    private boolean readSome(ByteBuffer into, long end) throws IOException {
        int start = into.position();
        into.limit(start + (int) Math.min(into.remaining(), end - position));
        // A mapping does not move the channel.
        int bytes = mapping == null ? channel.read(into) : channel.read(into, blob.offset() + position);
        if (bytes < 0) {
            if (blob.isPipe()) {
                return false;
            }
            throw blob.error("it was cut short at byte " + position + " while it was read");
        }
        if (position == 0 && blob.isPipe() && reading.trust() != Reading.Trust.NONE) {
            refuseHeader(StandardCharsets.ISO_8859_1
                    .decode(into.slice(start, Math.min(bytes, Signature.HEAD_BYTES)))
                    .toString());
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

    private void refuseHeader(String head) {
        String kind = Signature.find(head).map(Signature::kind).orElse(TextSamples.isTable(head) ? "text" : null);
        if (kind != null) {
            throw blob.error("it is " + kind
                    + ", but a pipe carries only raw samples; save it to a file first, or give"
                    + " --ignore-metadata if it is samples");
        }
    }

    private void checkWholeFrames(long bytes) {
        if (bytes % frameBytes == 0) {
            return;
        }
        String fact = "it has " + bytes + " bytes of samples, no whole number of " + frameBytes + "-byte frames: frame "
                + bytes / frameBytes + " has only " + bytes % frameBytes;
        String causes = "; it is cut short, or the antenna count or datatype is wrong";
        if (bytes < frameBytes) {
            throw blob.error(fact + causes);
        }
        reading.warn(blob, fact + ", and is left out" + causes);
    }
}

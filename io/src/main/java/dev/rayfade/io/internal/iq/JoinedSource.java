package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.IqSource;
import java.util.List;
import java.util.OptionalLong;

/** Puts the frames of one or more tracks side by side. */
final class JoinedSource implements IqSource {
    private static final int SCRATCH_FLOATS = 1 << 15;

    private final List<TrackReader> readers;
    private final IqFormat format;
    private final int width;
    private final float[] scratch;
    private final OptionalLong frames;

    JoinedSource(List<TrackReader> readers, IqFormat format) {
        this.readers = List.copyOf(readers);
        this.format = format;
        width = 2 * format.antennas();
        scratch = new float[readers.size() > 1 ? SCRATCH_FLOATS : 0];
        TrackReader first = readers.get(0);
        boolean known = readers.stream().allMatch(reader -> reader.frames().isPresent());
        frames = known ? first.frames() : OptionalLong.empty();
        for (TrackReader reader : readers) {
            if (known && !reader.frames().equals(frames)) {
                throw unequal(first.name() + " has " + frames.orElseThrow() + " frames, but " + reader.name() + " has "
                        + reader.frames().orElseThrow());
            }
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
        Check.range("the frames to read", maxFrames, 1, block.length / width);
        if (readers.size() == 1) {
            return readers.get(0).read(block, maxFrames);
        }
        int done = 0;
        int count;
        do {
            count = readAll(block, done, Math.min(maxFrames - done, SCRATCH_FLOATS / width));
            done += count;
        } while (count > 0 && done < maxFrames && frames.isPresent());
        return done;
    }

    @Override
    public void close() {
        readers.forEach(TrackReader::close);
    }

    /** Takes what the first track has ready, and waits for as much from the others. */
    private int readAll(float[] block, int firstFrame, int maxFrames) {
        TrackReader first = readers.get(0);
        int count = readInto(first, block, firstFrame * width, maxFrames);
        int column = first.width();
        for (TrackReader reader : readers.subList(1, readers.size())) {
            if (count == 0 && reader.read(scratch, 1) > 0) {
                throw endsEarly(first, reader);
            }
            int done = 0;
            while (done < count) {
                int more = readInto(reader, block, (firstFrame + done) * width + column, count - done);
                if (more == 0) {
                    throw endsEarly(reader, first);
                }
                done += more;
            }
            column += reader.width();
        }
        return count;
    }

    private int readInto(TrackReader reader, float[] block, int offset, int maxFrames) {
        int count = reader.read(scratch, maxFrames);
        int own = reader.width();
        for (int value = 0; value < own; value++) {
            for (int frame = 0; frame < count; frame++) {
                block[offset + frame * width + value] = scratch[frame * own + value];
            }
        }
        return count;
    }

    private static BadInputException endsEarly(TrackReader shorter, TrackReader longer) {
        return unequal(
                shorter.name() + " ends after " + shorter.framesRead() + " frames, but " + longer.name() + " goes on");
    }

    private static BadInputException unequal(String fact) {
        return new BadInputException(fact + "; all antennas must be equally long");
    }
}

package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.IqSource;
import java.util.List;
import java.util.OptionalLong;

/** Puts the frames of one or more tracks side by side. */
public final class JoinedSource implements IqSource {
    private static final int SCRATCH_FLOATS = 1 << 15;

    private final List<FrameReader> readers;
    private final IqFormat format;
    private final int width;
    private final int[] columns;
    private final float[] scratch;
    private final OptionalLong frames;
    private long framesRead;

    JoinedSource(List<FrameReader> readers, IqFormat format) {
        this.readers = List.copyOf(readers);
        this.format = format;
        width = 2 * format.antennas();
        columns = new int[readers.size()];
        for (int track = 1; track < columns.length; track++) {
            columns[track] = columns[track - 1] + readers.get(track - 1).width();
        }
        scratch = new float[readers.size() > 1 ? SCRATCH_FLOATS : 0];
        FrameReader first = readers.get(0);
        boolean known = readers.stream().allMatch(reader -> reader.frames().isPresent());
        frames = known ? first.frames() : OptionalLong.empty();
        for (FrameReader reader : readers) {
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
            int before = done;
            count = readTogether(
                    Math.min(maxFrames - done, SCRATCH_FLOATS / width),
                    (track, firstFrame, most) -> readInto(track, block, before + firstFrame, most));
            done += count;
        } while (count > 0 && done < maxFrames && frames.isPresent());
        return done;
    }

    @Override
    public void close() {
        readers.forEach(FrameReader::close);
    }

    List<FrameReader> readers() {
        return readers;
    }

    /** Reads some of one track's frames to their place, and returns how many. */
    interface TrackRead {
        int read(int track, int firstFrame, int maxFrames);
    }

    /** Takes what the first track has ready, and waits for as much from the others. */
    int readTogether(int maxFrames, TrackRead read) {
        int count = read.read(0, 0, maxFrames);
        for (int track = 1; track < readers.size(); track++) {
            if (count == 0 && read.read(track, 0, 1) > 0) {
                throw endsEarly(readers.get(0), framesRead, readers.get(track));
            }
            for (int done = 0; done < count; ) {
                int more = read.read(track, done, count - done);
                if (more == 0) {
                    throw endsEarly(readers.get(track), framesRead + done, readers.get(0));
                }
                done += more;
            }
        }
        framesRead += count;
        return count;
    }

    private int readInto(int track, float[] block, int firstFrame, int maxFrames) {
        FrameReader reader = readers.get(track);
        int offset = firstFrame * width + columns[track];
        int count = reader.read(scratch, maxFrames);
        int own = reader.width();
        for (int value = 0; value < own; value++) {
            for (int frame = 0; frame < count; frame++) {
                block[offset + frame * width + value] = scratch[frame * own + value];
            }
        }
        return count;
    }

    private static BadInputException endsEarly(FrameReader shorter, long frames, FrameReader longer) {
        return unequal(shorter.name() + " ends after " + frames + " frames, but " + longer.name() + " goes on");
    }

    private static BadInputException unequal(String fact) {
        return new BadInputException(fact + "; all antennas must be equally long");
    }
}

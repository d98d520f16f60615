package dev.rayfade.io.internal.stream;

import dev.rayfade.internal.Check;
import java.nio.FloatBuffer;

/** A bounded ring of frames between one writing and one reading thread. Samples are copied outside the lock. */
final class SampleQueue {
    private static final int EXPONENT_BITS = 0x7f80_0000;
    private static final int EXPONENT_UNIT = 0x0080_0000;
    private static final int ONE_BITS = Float.floatToRawIntBits(1);

    private final float[] ring;
    private final int frameFloats;
    private final int capacity;
    private volatile long written;
    private volatile long read;
    private volatile boolean ended;

    SampleQueue(int antennas, int capacity) {
        this.capacity = capacity;
        frameFloats = 2 * antennas;
        ring = new float[Check.arrayLength("a queue of --queue frames", (double) frameFloats * capacity)];
    }

    int frameFloats() {
        return frameFloats;
    }

    long written() {
        return written;
    }

    long read() {
        return read;
    }

    int frames() {
        return (int) (written - read);
    }

    int room() {
        return capacity - frames();
    }

    /** Says that nothing more will be written. */
    synchronized void end() {
        ended = true;
        notifyAll();
    }

    boolean exhausted() {
        return ended && frames() == 0;
    }

    /** Returns the frames that can be read, after a short wait if there are none. */
    @SuppressWarnings("WaitNotInLoop") // Callers loop, and look at the stream's ending in between.
    synchronized int awaitFrames() throws InterruptedException {
        if (frames() == 0 && !ended) {
            wait(Ending.POLL_MILLIS);
        }
        return frames();
    }

    /** Returns the frames that can be written, after a short wait if there are none. */
    @SuppressWarnings("WaitNotInLoop") // Likewise.
    synchronized int awaitRoom() throws InterruptedException {
        if (room() == 0) {
            wait(Ending.POLL_MILLIS);
        }
        return room();
    }

    /** Writes all that remains in a buffer, piece by piece as room appears, unless the stream ends first. */
    void put(FloatBuffer from, Ending ending) throws InterruptedException {
        while (from.hasRemaining() && !ending.reached()) {
            int count = unbroken(written, Math.min(awaitRoom(), from.remaining() / frameFloats));
            from.get(ring, offset(written), count * frameFloats);
            advance(count, 0);
        }
    }

    /** Reads frames that are known to be there. */
    void take(FloatBuffer to, int frames) {
        int first = unbroken(read, frames);
        to.put(ring, offset(read), first * frameFloats).put(ring, 0, (frames - first) * frameFloats);
        advance(0, frames);
    }

    /**
     * Reads frames that are known to be there into their place among other antennas.
     *
     * @return whether all values are finite
     */
    boolean gather(float[] block, int firstFloat, int strideFloats, int frames) {
        int first = unbroken(read, frames);
        int start = offset(read);
        copy(ring, start, frameFloats, block, firstFloat, strideFloats, first);
        copy(ring, 0, frameFloats, block, firstFloat + first * strideFloats, strideFloats, frames - first);
        boolean finite = finite(start, first) && finite(0, frames - first);
        advance(0, frames);
        return finite;
    }

    /**
     * Writes frames, for which there is known to be room, from their place among other antennas.
     *
     * @return how many values lie beyond ±1
     */
    int scatter(float[] block, int firstFloat, int strideFloats, int frames) {
        int first = unbroken(written, frames);
        int start = offset(written);
        copy(block, firstFloat, strideFloats, ring, start, frameFloats, first);
        copy(block, firstFloat + first * strideFloats, strideFloats, ring, 0, frameFloats, frames - first);
        int beyond = beyondOne(start, first) + beyondOne(0, frames - first);
        advance(frames, 0);
        return beyond;
    }

    private void copy(float[] from, int fromAt, int fromStride, float[] to, int toAt, int toStride, int frames) {
        if (fromStride == toStride) {
            System.arraycopy(from, fromAt, to, toAt, frames * frameFloats);
            return;
        }
        for (int pair = 0; pair < frameFloats; pair += 2) {
            for (int n = 0, i = fromAt + pair, j = toAt + pair; n < frames; n++, i += fromStride, j += toStride) {
                to[j] = from[i];
                to[j + 1] = from[i + 1];
            }
        }
    }

    /** Has no branch, so that it can be vectorised: only an exponent of all ones carries into the sign. */
    private boolean finite(int start, int frames) {
        int carries = 0;
        for (int i = start, end = start + frames * frameFloats; i < end; i++) {
            carries |= (Float.floatToRawIntBits(ring[i]) & EXPONENT_BITS) + EXPONENT_UNIT;
        }
        return carries >= 0;
    }

    /** Has no branch either: magnitudes are ordered as their bits are. */
    private int beyondOne(int start, int frames) {
        int count = 0;
        for (int i = start, end = start + frames * frameFloats; i < end; i++) {
            count += (ONE_BITS - (Float.floatToRawIntBits(ring[i]) & Integer.MAX_VALUE)) >>> 31;
        }
        return count;
    }

    private synchronized void advance(int framesWritten, int framesRead) {
        written += framesWritten;
        read += framesRead;
        notifyAll();
    }

    private int offset(long frame) {
        return (int) (frame % capacity) * frameFloats;
    }

    private int unbroken(long frame, int frames) {
        return Math.min(frames, capacity - (int) (frame % capacity));
    }
}

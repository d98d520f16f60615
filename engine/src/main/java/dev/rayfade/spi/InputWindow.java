package dev.rayfade.spi;

import dev.rayfade.internal.Check;
import java.util.Arrays;

/**
 * The input that one call may see: its own frames, and enough earlier ones to fill the delay line. Frames are
 * addressed by absolute sample index. It is reused from call to call, so that nothing is allocated.
 */
public final class InputWindow {
    private static final float[] NONE = new float[0];

    private final int frameFloats;
    private final int historyFrames;

    /** A ring, so that a short call costs little however long the delay line is. */
    private final float[] history;

    private int oldestFloat;
    private float[] samples = NONE;
    private long firstSample;
    private int frames;

    public InputWindow(int antennas, int historyFrames) {
        this.frameFloats = 2 * antennas;
        this.historyFrames = historyFrames;
        history = new float[Check.arrayLength("the delay line", (double) frameFloats * historyFrames)];
    }

    /** Shows a call's frames. */
    public void open(float[] in, long first, int count) {
        samples = in;
        firstSample = first;
        frames = count;
    }

    /** Moves the call's last frames into the history, and lets go of the caller's array. */
    public void retire() {
        int floats = Math.min(frames, historyFrames) * frameFloats;
        if (floats > 0) {
            int from = frames * frameFloats - floats;
            int beforeWrap = Math.min(floats, history.length - oldestFloat);
            System.arraycopy(samples, from, history, oldestFloat, beforeWrap);
            System.arraycopy(samples, from + beforeWrap, history, 0, floats - beforeWrap);
            oldestFloat = (oldestFloat + floats) % history.length;
        }
        samples = NONE;
    }

    public void clear() {
        Arrays.fill(history, 0);
    }

    /** Returns the caller's array, whose first frame has index {@link #firstSample()}. */
    public float[] samples() {
        return samples;
    }

    public long firstSample() {
        return firstSample;
    }

    /** Returns the index after the call's last frame. */
    public long endSample() {
        return firstSample + frames;
    }

    /** Returns whether {@link #samples()} holds all of these frames. */
    public boolean holds(long from, int count) {
        return from >= firstSample && from + count <= endSample();
    }

    /** Copies any run of frames, interleaved, to the start of {@code to}. Frames outside the window read as zeros. */
    public void copy(long from, int count, float[] to) {
        int historyAt = floatOf(firstSample - historyFrames, from, count);
        int samplesAt = floatOf(firstSample, from, count);
        int endAt = floatOf(endSample(), from, count);
        Arrays.fill(to, 0, historyAt, 0);
        if (samplesAt > historyAt) {
            int skipped = (int) Math.max(0, from - (firstSample - historyFrames)) * frameFloats;
            int ringAt = (oldestFloat + skipped) % history.length;
            int beforeWrap = Math.min(samplesAt - historyAt, history.length - ringAt);
            System.arraycopy(history, ringAt, to, historyAt, beforeWrap);
            System.arraycopy(history, 0, to, historyAt + beforeWrap, samplesAt - historyAt - beforeWrap);
        }
        if (endAt > samplesAt) {
            int skipped = (int) Math.max(0, from - firstSample) * frameFloats;
            System.arraycopy(samples, skipped, to, samplesAt, endAt - samplesAt);
        }
        Arrays.fill(to, endAt, count * frameFloats, 0);
    }

    private int floatOf(long sample, long from, int count) {
        return (int) Math.max(0, Math.min(count, sample - from)) * frameFloats;
    }
}

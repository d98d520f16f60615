package dev.rayfade.io.internal.iq;

/** Reads frames that are not stored as plain samples, and checks the values that it makes of them. */
abstract class ConvertingReader implements FrameReader {
    private final Blob blob;
    private final int width;
    private final ValueCheck check;
    private long framesRead;

    ConvertingReader(Blob blob, int width, boolean real, Reading reading) {
        this.blob = blob;
        this.width = width;
        check = new ValueCheck(blob, width, real, reading);
    }

    /** Does what {@link #read} does, for the frames from {@code firstFrame} on, but leaves the values unchecked. */
    abstract int convert(float[] block, long firstFrame, int maxFrames);

    @Override
    public final String name() {
        return blob.name();
    }

    @Override
    public final int width() {
        return width;
    }

    @Override
    public final int read(float[] block, int maxFrames) {
        int frames = convert(block, framesRead, maxFrames);
        check.check(block, 0, framesRead, frames, null, null);
        framesRead += frames;
        return frames;
    }
}

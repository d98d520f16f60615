package dev.rayfade.opencl;

import dev.rayfade.internal.Check;
import dev.rayfade.spi.Pipeline;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * One block's samples on their way. Its bytes are each tile's energy, each tile's tally and the output, which come
 * back, and then the input.
 */
final class ClBlock implements Pipeline.Block {
    /** Keeps each wire aligned for its widest sample. */
    private static final int PITCH_MULTIPLE = 8;

    final Bands inputs;
    final Bands outputs;
    final Staging bytes;
    final int talliesAt;
    final int samplesAt;
    final int inputAt;
    private final int tileFrames;
    private final int maxFrames;

    int pitchFrames;
    int validFrames;
    int frames;

    /** The first frame that was made, or −1 while there is none. */
    int firstWanted;

    ClBlock(Session session, Queues queues, Bands inputs, Bands outputs, int maxFrames) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.maxFrames = maxFrames;
        tileFrames = session.device().tileFrames();
        int tiles = Cl.ceilDiv(maxFrames, tileFrames);
        talliesAt = Float.BYTES * tiles * inputs.count();
        samplesAt = Cl.roundUp(talliesAt + Integer.BYTES * tiles * outputs.count(), 128);
        double pitch = Cl.roundUp(maxFrames, PITCH_MULTIPLE);
        inputAt = Cl.roundUp(Check.arrayLength("a block of samples", samplesAt + pitch * outputs.frameBytes()), 128);
        bytes = new Staging(session, queues, inputAt + pitch * inputs.frameBytes());
    }

    @Override
    public void layOut(int wantedFrames) {
        pitchFrames = Cl.roundUp(Check.range("the frames in a block", wantedFrames, 1, maxFrames), PITCH_MULTIPLE);
    }

    @Override
    public ByteBuffer input(int wire) {
        return view(
                inputAt + inputs.offset(wire, pitchFrames, 0), inputAt + inputs.offset(wire, pitchFrames, pitchFrames));
    }

    @Override
    public void await() {
        bytes.await();
    }

    @Override
    public ByteBuffer output(int wire) {
        return view(
                samplesAt + outputs.offset(wire, pitchFrames, firstWanted),
                samplesAt + outputs.offset(wire, pitchFrames, frames));
    }

    @Override
    public double inputEnergy() {
        double sum = 0;
        for (int i = 0, end = Cl.ceilDiv(validFrames, tileFrames) * inputs.count(); i < end; i++) {
            sum += bytes.host().getFloat(Float.BYTES * i);
        }
        return sum;
    }

    @Override
    public long clipped() {
        return tally(false, 0);
    }

    @Override
    public long beyondFullScale() {
        return tally(true, 0);
    }

    @Override
    public boolean roundedToZeros() {
        return tally(false, Short.SIZE) == 0;
    }

    private long tally(boolean ofFloats, int shift) {
        long sum = 0;
        for (int band = 0; band < outputs.count() && firstWanted < frames; band++) {
            int end = outputs.isFloat(band) == ofFloats ? Cl.ceilDiv(frames, tileFrames) : 0;
            for (int tile = firstWanted / tileFrames; tile < end; tile++) {
                sum += (bytes.host().getInt(talliesAt + Integer.BYTES * (tile * outputs.count() + band)) >>> shift)
                        & 0xFFFF;
            }
        }
        return sum;
    }

    private ByteBuffer view(int start, int end) {
        return bytes.host().slice(start, end - start).order(ByteOrder.LITTLE_ENDIAN);
    }
}

package dev.rayfade.spi;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Runs routes on a device, and holds their delay lines. One thread takes each block through {@link #upload}, {@link
 * #convolve} for each stretch of it, and {@link #download}. None of these waits for the device, so other threads can
 * fill and empty other blocks meanwhile.
 */
public interface Pipeline extends AutoCloseable {
    /** Returns FIR or FFT. */
    Method method();

    /** Returns the most frames in a block. */
    int blockFrames();

    /**
     * Returns the longest block from this frame of the stream that leaves no tile to be made twice. Any thread may ask.
     */
    int framesAt(long position);

    /** Makes the blocks. Call it once. A transmit antenna without a wire is silent. */
    List<Block> connect(List<Wire> inputs, List<Wire> outputs, int blocks);

    /**
     * Says whether anyone might still touch the blocks' buffers after {@link #close}. If so, their memory is left to
     * the collector.
     */
    void lend(boolean lent);

    /** Starts on the stream's next frames. Those after the first {@code validFrames} are silence. */
    void upload(Block block, int validFrames, int frames);

    /**
     * Makes the block's frames {@code from} up to {@code to}, of which the first is frame {@code position} of the
     * stream.
     */
    void convolve(long position, int from, int to);

    /** Ends the block. */
    void download();

    /** Takes new gains for a route. The rays are otherwise the same. */
    void retune(int route, Rays rays);

    /** Takes other jobs and offsets for the same routes. */
    void replan(List<Route> routes);

    /** Empties the delay lines. */
    void clear();

    @Override
    void close();

    /** Direct buffers for one block's way there and back. It is for one thread at a time. */
    interface Block {
        /** Makes room for up to this many frames on each wire. Do so before filling the block. */
        void layOut(int frames);

        /** Returns a new little-endian view of an input wire's room. */
        ByteBuffer input(int wire);

        /** Waits until the block is back. Only then may it be read, or filled again. */
        void await();

        /** Returns a new little-endian view of the frames that were made for an output wire. */
        ByteBuffer output(int wire);

        /** Returns Σ|x|² of the input, which is not finite if a value is not, or is huge. */
        double inputEnergy();

        /** Returns how many integers of the output were clipped. */
        long clipped();

        /** Returns how many floats of the output lie beyond ±1. */
        long beyondFullScale();

        /** Returns whether no integer of the output differs from zero. */
        boolean roundedToZeros();
    }
}

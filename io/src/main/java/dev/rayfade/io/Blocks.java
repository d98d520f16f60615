package dev.rayfade.io;

import dev.rayfade.Emulator;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.timeline.DeviceRunner;
import dev.rayfade.io.internal.iq.Conversions;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Wire;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The numbered buffers of an {@link IqPipeline}, and the work on them. */
abstract class Blocks implements AutoCloseable {
    /** One on its way there, one in the kernels, one on its way back, and one with the caller. */
    static final int DEPTH = 4;

    /** A block's output, and the index of its input's first value that is not finite, or −1. */
    record Result(ByteBuffer bytes, long clipped, int notFiniteAt) {}

    static Blocks of(Emulator emulator, Datatype input, Datatype output) {
        Optional<Wire> in = new Conversions(input).wire(emulator.txAntennas());
        Optional<Wire> out = new Conversions(output).wire(emulator.rxAntennas());
        return Emulators.onOneDevice(List.of(emulator)) && in.isPresent() && out.isPresent()
                ? new OnDevice(new DeviceRunner(Emulators.takeOver(emulator)), input, in.get(), out.get())
                : new OnHost(emulator, input, output);
    }

    abstract ByteBuffer input(int slot, long position);

    abstract void submit(int slot, long position, int frames);

    abstract Result await(int slot, int frames);

    @Override
    public void close() {}

    private static ByteOrder order(Datatype type) {
        return type.sigmfName().endsWith("_be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Lends the device's own buffers. */
    private static final class OnDevice extends Blocks {
        private final DeviceRunner runner;
        private final Datatype input;
        private final Wire in;
        private final Wire out;
        private final List<Pipeline.Block> blocks;

        OnDevice(DeviceRunner runner, Datatype input, Wire in, Wire out) {
            this.runner = runner;
            this.input = input;
            this.in = in;
            this.out = out;
            blocks = runner.connect(List.of(in), List.of(out), DEPTH);
            runner.pipeline().lend(true);
        }

        @Override
        ByteBuffer input(int slot, long position) {
            int frames = runner.pipeline().framesAt(position);
            blocks.get(slot).layOut(frames);
            return blocks.get(slot).input(0).slice(0, frames * in.frameBytes()).order(order(input));
        }

        @Override
        void submit(int slot, long position, int frames) {
            runner.submit(blocks.get(slot), position, frames, frames, 0);
        }

        @Override
        Result await(int slot, int frames) {
            Pipeline.Block block = blocks.get(slot);
            block.await();
            int values = 2 * in.antennas() * frames;
            return new Result(
                    block.output(0).order(out.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
                    block.clipped(),
                    Double.isFinite(block.inputEnergy())
                            ? -1
                            : new Conversions(input).decode(block.input(0), new float[values], values));
        }

        @Override
        public void close() {
            runner.close();
        }
    }

    /** Converts on the caller's thread. A block is done when it is submitted, so all share one input. */
    private static final class OnHost extends Blocks {
        private final Emulator emulator;
        private final Datatype input;
        private final Datatype output;
        private final Conversions decoding;
        private final Conversions encoding;
        private final float[] sent;
        private final float[] received;
        private final ByteBuffer in;
        private final Result[] results;

        OnHost(Emulator emulator, Datatype input, Datatype output) {
            this.emulator = emulator;
            this.input = input;
            this.output = output;
            decoding = new Conversions(input);
            encoding = new Conversions(output);
            sent = new float
                    [Check.arrayLength("a block of frames", 2.0 * emulator.txAntennas() * emulator.blockFrames())];
            received = new float
                    [Check.arrayLength("a block of frames", 2.0 * emulator.rxAntennas() * emulator.blockFrames())];
            in = room(sent, input);
            results = Stream.generate(() -> new Result(room(received, output), 0, -1))
                    .limit(DEPTH)
                    .toArray(Result[]::new);
        }

        @Override
        ByteBuffer input(int slot, long position) {
            return in.duplicate().order(order(input));
        }

        @Override
        void submit(int slot, long position, int frames) {
            int notFiniteAt = decoding.decode(in, sent, 2 * emulator.txAntennas() * frames);
            emulator.process(sent, received, frames);
            ByteBuffer out = results[slot].bytes();
            results[slot] =
                    new Result(out, encoding.encode(received, 2 * emulator.rxAntennas() * frames, out), notFiniteAt);
        }

        @Override
        Result await(int slot, int frames) {
            Result result = results[slot];
            ByteBuffer made = result.bytes().slice(0, frames * emulator.rxAntennas() * output.sampleBytes());
            return new Result(made.order(order(output)), result.clipped(), result.notFiniteAt());
        }

        private static ByteBuffer room(float[] values, Datatype type) {
            return ByteBuffer.allocateDirect((int) Check.range(
                    "a block's bytes", (long) values.length / 2 * type.sampleBytes(), 1, Integer.MAX_VALUE));
        }
    }
}

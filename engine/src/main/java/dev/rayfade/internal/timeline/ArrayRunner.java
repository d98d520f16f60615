package dev.rayfade.internal.timeline;

import dev.rayfade.Method;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Wire;
import java.nio.FloatBuffer;
import java.util.List;

/** Takes a caller's arrays through a device. Two blocks take turns, so that one is copied while the other is made. */
final class ArrayRunner implements Runner {
    /** A long call goes in pieces, or nothing would overlap. Each is long enough to outweigh its fixed cost. */
    private static final int MAX_PIECES = 4;

    private static final int MIN_PIECE_SAMPLES = 1 << 18;

    private final DeviceRunner runner;
    private final int txAntennas;
    private final int rxAntennas;

    /** Made at the first call, because a job that takes the emulator over has its own. */
    private List<Pipeline.Block> blocks = List.of();

    ArrayRunner(Setup setup) {
        runner = new DeviceRunner(setup);
        txAntennas = setup.job().rays().txAntennas();
        rxAntennas = setup.job().rays().rxAntennas();
    }

    @Override
    public Method method() {
        return runner.pipeline().method();
    }

    @Override
    public void run(float[] in, float[] out, long position, int frames) {
        if (blocks.isEmpty()) {
            blocks = runner.connect(List.of(Wire.floats(0, 0, txAntennas)), List.of(Wire.floats(0, 0, rxAntennas)), 2);
        }
        int pieces = Math.max(
                1, Math.min(MAX_PIECES, (int) ((long) frames * (txAntennas + rxAntennas) / MIN_PIECE_SAMPLES)));
        // The FFT would make its responses again for each piece.
        int pieceFrames = method() == Method.FFT ? frames : (frames + pieces - 1) / pieces;
        int turn = 0;
        int outAt = 0;
        for (int done = 0; done < frames; turn ^= 1) {
            int count = Math.min(
                    Math.min(pieceFrames, frames - done), runner.pipeline().framesAt(position + done));
            Pipeline.Block block = blocks.get(turn);
            // It may still be on its way if the last call failed.
            block.await();
            block.layOut(count);
            block.input(0).asFloatBuffer().put(in, 2 * txAntennas * done, 2 * txAntennas * count);
            runner.submit(block, position + done, count, count, 0);
            if (done > 0) {
                outAt += collect(blocks.get(turn ^ 1), out, outAt);
            }
            done += count;
        }
        collect(blocks.get(turn ^ 1), out, outAt);
    }

    @Override
    public void clear() {
        runner.pipeline().clear();
    }

    @Override
    public void close() {
        runner.close();
    }

    private static int collect(Pipeline.Block block, float[] out, int at) {
        block.await();
        FloatBuffer made = block.output(0).asFloatBuffer();
        made.get(out, at, made.limit());
        return made.limit();
    }
}

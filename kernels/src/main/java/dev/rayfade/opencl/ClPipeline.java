package dev.rayfade.opencl;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Route;
import dev.rayfade.spi.Wire;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes blocks through the device: one upload, at most four launches for the FIR or seven for the FFT, one download.
 */
final class ClPipeline implements Pipeline {
    /** A GPU wants long blocks. A CPU wants them to stay in its last-level cache. */
    private static final long GPU_BLOCK_BYTES = 256L << 20;

    private static final long CPU_BLOCK_BYTES = 32L << 20;

    private final Session session;
    private final Queues queues;
    private final GainWriter gains;
    private final Kernel load;
    private final Kernel store;
    private final Link lead;
    private final int blockFrames;
    private final DelayLines delayLines;
    private DeviceLinks links;
    private List<ClBlock> blocks = List.of();
    private @Nullable ClBlock current;
    private boolean loaded;

    ClPipeline(Session session, List<Route> routes, int wantedFrames) {
        this.session = session;
        queues = new Queues(session);
        gains = new GainWriter(session, queues.kernels());
        load = session.kernel("load_block");
        store = session.kernel("store_block");
        Convolution convolution = Convolution.of(session.device(), routes);
        lead = convolution.links().get(0);
        blockFrames = blockFrames(convolution, wantedFrames);
        delayLines = new DelayLines(session, convolution.links(), blockFrames);
        links = open(convolution);
        session.onClose(() -> links.close());
        retuneAll(routes);
    }

    @Override
    public Method method() {
        return links.method();
    }

    @Override
    public int blockFrames() {
        return blockFrames;
    }

    @Override
    public int framesAt(long position) {
        return blockFrames - Math.floorMod(lead.route().originSample() + position, lead.gridFrames());
    }

    @Override
    public List<Block> connect(List<Wire> inputs, List<Wire> outputs, int count) {
        session.guard(() -> {
            Bands in = new Bands(session, inputs, delayLines);
            Bands out = new Bands(session, outputs, null);
            blocks = Stream.generate(() -> new ClBlock(session, queues, in, out, blockFrames))
                    .limit(count)
                    .toList();
        });
        return List.copyOf(blocks);
    }

    @Override
    public void lend(boolean lent) {
        for (ClBlock block : blocks) {
            block.bytes.keep(lent);
        }
    }

    @Override
    public void upload(Block given, int validFrames, int frames) {
        ClBlock block = blocks.get(blocks.indexOf(given));
        block.frames = Check.range("the frames in a block", frames, 1, Math.min(blockFrames, block.pitchFrames));
        block.validFrames = validFrames;
        block.firstWanted = -1;
        current = block;
        loaded = false;
        session.guard(() -> block.bytes.toDevice(
                block.inputAt, validFrames == 0 ? 0 : block.inputs.end(block.pitchFrames, validFrames)));
    }

    @Override
    public void convolve(long position, int from, int to) {
        ClBlock block = Objects.requireNonNull(current, "the block");
        block.firstWanted = block.firstWanted < 0 ? from : block.firstWanted;
        session.guard(() -> {
            Stretch stretch = links.stretch(queues.kernels(), position, to - from, delayLines, from);
            load(block, stretch);
            if (to > from) {
                links.convolve(stretch);
                store(block, stretch, from);
            }
        });
    }

    @Override
    public void download() {
        ClBlock block = Objects.requireNonNull(current, "the block");
        delayLines.advance(block.frames);
        session.guard(
                () -> block.bytes.toHost((long) block.samplesAt + block.outputs.end(block.pitchFrames, block.frames)));
    }

    @Override
    public void retune(int route, Rays rays) {
        session.guard(() -> links.retune(route, rays, gains));
    }

    @Override
    public void replan(List<Route> routes) {
        session.guard(() -> {
            Convolution convolution = Convolution.of(session.device(), routes);
            delayLines.fit(convolution.links());
            loaded = false;
            // The driver keeps the old buffers for the kernels that are still queued.
            DeviceLinks replaced = links;
            links = open(convolution);
            replaced.close();
            retuneAll(routes);
        });
    }

    @Override
    public void clear() {
        delayLines.clear();
    }

    @Override
    public void close() {
        session.close();
    }

    private void load(ClBlock block, Stretch stretch) {
        int tiles = loaded ? 0 : delayLines.tiles(block.frames) * block.inputs.count();
        int tileGroups = tileGroups(tiles);
        loaded = true;
        stretch.launchAfter(
                tileGroups,
                load,
                links.sumGroups(stretch),
                links.rayGains(),
                links.pathGains(),
                block.inputs.table(),
                block.inputs.count(),
                tileGroups,
                tiles,
                block.bytes.device(),
                block.inputAt,
                block.pitchFrames,
                block.validFrames,
                delayLines.previousRows(),
                delayLines.previousStride(),
                delayLines.shift(),
                delayLines.rows(),
                delayLines.stride(),
                delayLines.headFrames());
    }

    private void store(ClBlock block, Stretch stretch, int from) {
        int tileFrames = session.device().tileFrames();
        int tiles = (Cl.ceilDiv(from + stretch.count(), tileFrames) - from / tileFrames) * block.outputs.count();
        store.with(
                stretch.tables(),
                stretch.position(),
                stretch.count(),
                stretch.clocks().size(),
                links.out(),
                block.outputs.table(),
                block.outputs.count(),
                from,
                block.firstWanted,
                block.bytes.device(),
                block.talliesAt,
                block.samplesAt,
                block.pitchFrames);
        queues.kernels().launch(store, tileGroups(tiles));
    }

    private int tileGroups(int tiles) {
        return session.device().lanes() == 1
                ? tiles
                : Cl.ceilDiv(tiles, session.device().group());
    }

    private DeviceLinks open(Convolution convolution) {
        return session.part(part -> new DeviceLinks(part, convolution, delayLines, blockFrames));
    }

    private void retuneAll(List<Route> routes) {
        for (int route = 0; route < routes.size(); route++) {
            links.retune(route, routes.get(route).job().rays(), gains);
        }
    }

    private int blockFrames(Convolution convolution, int wantedFrames) {
        ClDevice device = session.device();
        double frameFloats = 0;
        for (int i = 0; i < convolution.links().size(); i++) {
            Rays rays = convolution.links().get(i).rays();
            frameFloats += 4.0 * (rays.txAntennas() + rays.rxAntennas()) + convolution.floatsPerFrame(i);
        }
        long budget = Math.min(
                device.gpu() ? GPU_BLOCK_BYTES : CPU_BLOCK_BYTES,
                Math.min(device.maxBufferBytes() / 2, device.memoryBytes() / 8));
        // One grid step more, so that the frames wanted fit wherever they start.
        double frames = Math.min(wantedFrames + lead.gridFrames(), budget / (Float.BYTES * frameFloats));
        return Cl.roundUp((int) Math.max(1, frames), lead.grainFrames());
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;
import static dev.rayfade.vector.Product.FIRST;

import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Overlap-save, as {@link FftPlan} describes it, a {@link Batch} of blocks at a time. */
final class FftWorker implements Worker {
    private final FftPlan plan;
    private final Batch batch;
    private final Transform transform;
    private final float[] blendWeights;
    private final KnotGains gains;
    private final Responses responder;
    private final Product product;
    private final Source source;
    private final Planes input;
    private final int quads;

    /** One group after another. */
    private SpanResponses responses;

    private final Spectra responseLayout;

    /** They start after room for one quad. */
    private final float[] spectra;

    private final Spectra spectrumLayout;

    /** A single group uses the array of the spectra, where each quad takes the place of the one before it. */
    private final float[] products;

    private final Spectra productLayout;
    private final float[] work;

    private record Shared(Transform transform, RayTable table, float[] blendWeights) {}

    private FftWorker(Job job, FftPlan plan, Shared shared, List<SpanResponses> pool, Source source) {
        this.plan = plan;
        this.source = source;
        transform = shared.transform();
        blendWeights = shared.blendWeights();
        batch = Batch.of(job, plan);
        quads = plan.size() / (4 * WIDTH);

        gains = new KnotGains(job.rays(), plan.lines(), plan.knots(), shared.table());
        responder = new Responses(plan, transform);
        product = plan.ramps()
                ? new RampProduct(batch)
                : new BlendProduct(batch, plan.knots().count());
        // A source may fill whole tiles from wherever it starts.
        input = new Planes(
                batch.txAntennas(), plan.overlapFrames() + batch.readBlocks() * plan.hopFrames() + Lanes.TILE);
        responseLayout = product.responseLayout();
        responses = new SpanResponses(
                pool,
                (double) batch.groups() * quads * responseLayout.quadStep(),
                job.rays().pairs());
        spectrumLayout = product.layout(batch.spectrumRows());
        spectra = Lanes.scratch(FIRST + (quads + 1.0) * spectrumLayout.quadStep());
        productLayout = product.layout(batch.productRows());
        products = batch.groups() == 1 ? spectra : Lanes.scratch(FIRST + (double) quads * productLayout.quadStep());
        work = transform.scratch();
    }

    /** Returns a maker of workers that share their tables. */
    static Function<Source, Worker> factory(Job job, FftPlan plan, RayTable table) {
        Shared shared = new Shared(new Transform(plan.size()), table, plan.ramps() ? new float[0] : plan.weights());
        List<SpanResponses> pool = new ArrayList<>();
        // Threads that each take whole spans would only wait for the pool.
        boolean wholeSpans = job.blockFrames() / job.threads()
                >= MIN_WHOLE_REUSES * (long) plan.knots().spanFrames();
        return source -> new FftWorker(job, plan, shared, wholeSpans ? new ArrayList<>() : pool, source);
    }

    @Override
    public int chunkFrames() {
        return batch.blocks() * plan.hopFrames();
    }

    @Override
    public int runFrames() {
        return batch.writeBlocks() * plan.hopFrames();
    }

    @Override
    public int grainFrames() {
        return plan.hopFrames();
    }

    @Override
    public int reuseFrames() {
        return plan.knots().spanFrames();
    }

    @Override
    public long bytes() {
        long productFloats = batch.groups() == 1 ? 0 : products.length;
        return gains.bytes()
                + Float.BYTES * (productFloats + responses.values.length + spectra.length + input.data.length);
    }

    @Override
    public void forgetGains() {
        gains.forget();
        responses.forget();
    }

    @Override
    public int convolve(InputWindow in, long first, int wantedFrames, Sink out) {
        int hop = plan.hopFrames();
        int spanFrames = plan.knots().spanFrames();
        int inSpan = Math.floorMod(first, spanFrames);
        int blocks = Math.min(wantedFrames, spanFrames - inSpan) / hop;
        respond(Math.floorDiv(first, spanFrames));
        for (int block = 0; block < blocks; block += batch.readBlocks()) {
            int count = Math.min(batch.readBlocks(), blocks - block);
            read(in, first + (long) block * hop, count * hop, block > 0);
            forward(block, count);
        }
        product.start(inSpan / hop);
        for (int rx = 0; rx < batch.rxAntennas(); rx += batch.groupAntennas()) {
            int antennas = Math.min(batch.groupAntennas(), batch.rxAntennas() - rx);
            multiply(groupAt(rx), antennas, blocks);
            for (int block = 0; block < blocks; block += batch.writeBlocks()) {
                int count = Math.min(batch.writeBlocks(), blocks - block);
                if (plan.ramps()) {
                    ramp(rx, antennas, block, count, out.rows);
                } else {
                    blend(rx, antennas, block, count, inSpan, out.rows);
                }
                if (rx + antennas == batch.rxAntennas()) {
                    out.write(first + (long) block * hop, count * hop);
                }
            }
        }
        return blocks * hop;
    }

    /** Returns where the responses of a receive antenna's group start. */
    private int groupAt(int rx) {
        return BASE + rx / batch.groupAntennas() * quads * responseLayout.quadStep();
    }

    private void respond(long span) {
        responses = responses.tradeFor(span);
        for (int pair = responses.take(); pair >= 0; pair = responses.take()) {
            try {
                respond(gains.load(span), pair);
            } finally {
                responses.finish();
            }
        }
    }

    private void respond(int knotsAt, int pair) {
        int gainsAt = knotsAt + pair * 2 * plan.lines().count();
        int rx = pair / batch.txAntennas();
        int tx = pair % batch.txAntennas();
        float[] h = responses.values;
        if (plan.ramps()) {
            int outAt = groupAt(rx) + product.responseAt(rx, tx, 0);
            responder.makeDifferences(gains.values(), gainsAt, gains.knotFloats(), h, outAt, responseLayout);
            return;
        }
        for (int knot = 0; knot < plan.knots().count(); knot++) {
            int outAt = groupAt(rx) + product.responseAt(rx, tx, knot);
            responder.make(gains.values(), gainsAt + knot * gains.knotFloats(), h, outAt, responseLayout);
        }
    }

    /** Reads a run and the overlap before it, which is the end of the last run if this one follows it. */
    private void read(InputWindow in, long first, int frames, boolean follows) {
        int overlap = plan.overlapFrames();
        int kept = follows ? overlap : 0;
        for (int row = 0, at = BASE; follows && row < 2 * input.antennas; row++, at += input.stride) {
            System.arraycopy(input.data, at + batch.readBlocks() * plan.hopFrames(), input.data, at, overlap);
        }
        source.read(in, first - overlap + kept, overlap + frames - kept, input, kept);
    }

    private void forward(int firstBlock, int blocks) {
        int hop = plan.hopFrames();
        int together = Math.min(product.blocksTogether(), transform.rowsTogether());
        for (int tx = 0; tx < input.antennas; tx++) {
            for (int block = 0; block < blocks; block += together) {
                int rows = Math.min(together, blocks - block);
                int row = product.spectrumRow(firstBlock + block, tx);
                int outAt = FIRST + spectrumLayout.quadStep() + row * spectrumLayout.rowStep();
                transform.forward(input, input.at(tx) + block * hop, hop, rows, work, spectra, outAt, spectrumLayout);
            }
        }
    }

    private void multiply(int groupAt, int antennas, int blocks) {
        for (int quad = 0; quad < quads; quad++) {
            int hAt = groupAt + quad * responseLayout.quadStep();
            int xAt = FIRST + (quad + 1) * spectrumLayout.quadStep();
            int outAt = FIRST + quad * productLayout.quadStep();
            product.multiply(antennas, responses.values, hAt, spectra, xAt, blocks, products, outAt);
        }
    }

    /** Transforms a run of a group's products back. Each antenna has a pair of rows for each block. */
    private void ramp(int firstRx, int antennas, int firstBlock, int blocks, Planes out) {
        int hop = plan.hopFrames();
        int together = Math.max(1, transform.rowsTogether() / 2);
        for (int antenna = 0; antenna < antennas; antenna++) {
            for (int block = 0; block < blocks; block += together) {
                int pairs = Math.min(together, blocks - block);
                int row = 2 * (antenna * batch.blocks() + firstBlock + block);
                transform.startInverse(products, FIRST + row * productLayout.rowStep(), productLayout, 2 * pairs, work);
                for (int i = 0; i < pairs; i++) {
                    transform.ramp(work, i, hop, out, out.at(firstRx + antenna) + (block + i) * hop);
                }
            }
        }
    }

    /** Does the same with a row for each antenna and knot. */
    private void blend(int firstRx, int antennas, int firstBlock, int blocks, int inSpan, Planes out) {
        int hop = plan.hopFrames();
        int knots = plan.knots().count();
        int rows = antennas * knots;
        for (int block = 0; block < blocks; block++) {
            int weightsAt = inSpan + (firstBlock + block) * hop;
            for (int row = 0, antenna = 0, knot = 0; row < rows; row += transform.rowsTogether()) {
                int count = Math.min(transform.rowsTogether(), rows - row);
                int at = FIRST + ((firstBlock + block) * batch.groupRows() + row) * productLayout.rowStep();
                transform.inverse(products, at, productLayout, count, work);
                for (int i = 0; i < count; i++) {
                    int validAt = BASE + 2 * (i * plan.size() + plan.overlapFrames());
                    int knotAt = weightsAt + knot * plan.knots().spanFrames();
                    out.blend(
                            work,
                            validAt,
                            blendWeights,
                            knotAt,
                            knot > 0,
                            out.at(firstRx + antenna) + block * hop,
                            hop);
                    if (++knot == knots) {
                        knot = 0;
                        antenna++;
                    }
                }
            }
        }
    }
}

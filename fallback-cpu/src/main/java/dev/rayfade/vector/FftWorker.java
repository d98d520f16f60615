package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Overlap-save, as {@link FftPlan} describes it, a {@link Batch} of blocks at a time. */
final class FftWorker implements Worker {
    /** Frames are read and written in runs of about this many floats, which stay in the first-level cache. */
    private static final int RUN_FLOATS = 4096;

    private final FftPlan plan;
    private final Batch batch;
    private final Transform transform;
    private final float[] blendWeights;
    private final KnotGains gains;
    private final Responses responder;
    private final BinProduct product;
    private final Source source;
    private final Planes input;
    private final int readBlocks;
    private final int writeBlocks;
    private final int binVectors;

    /** {@code [group][vector of bins][tile of knots][tx][knot]}, packed. */
    private SpanResponses responses;

    private final int responseStep;

    /** {@code [vector of bins][tile of blocks][tx][block]}, packed, after room for one vector of bins. */
    private final float[] spectra;

    private final int spectrumStep;

    /**
     * {@code [vector of bins][block][row]}, packed. A single group uses the array of the spectra, where each vector of
     * bins takes the place of the one before it.
     */
    private final float[] products;

    private final int productStep;
    private final float[] work;

    private record Shared(Transform transform, RayTable table, float[] blendWeights) {}

    private FftWorker(Job job, FftPlan plan, Shared shared, List<SpanResponses> pool, Source source) {
        this.plan = plan;
        this.source = source;
        transform = shared.transform();
        blendWeights = shared.blendWeights();
        batch = Batch.of(job, plan);
        int tx = batch.txAntennas();
        boolean oneGroup = batch.groups() == 1;
        readBlocks = runBlocks(tx);
        writeBlocks = oneGroup ? runBlocks(batch.rxAntennas()) : batch.blocks();
        binVectors = plan.size() / WIDTH;

        gains = new KnotGains(job.rays(), plan.lines(), plan.knots(), shared.table());
        responder = new Responses(plan, transform);
        product = new BinProduct(tx, batch.groupRows());
        // A source may fill whole tiles from wherever it starts.
        input = new Planes(tx, plan.overlapFrames() + readBlocks * plan.hopFrames() + Lanes.TILE);
        responseStep =
                Lanes.stride(Lanes.roundUp(batch.groupAntennas() * plan.knots().count(), 2) * tx * 2 * WIDTH);
        responses = new SpanResponses(
                pool,
                (double) batch.groups() * binVectors * responseStep,
                job.rays().pairs());
        spectrumStep = Lanes.stride(batch.blocks() * Math.max(tx, oneGroup ? batch.groupRows() : 0) * 2 * WIDTH);
        spectra = Lanes.scratch((binVectors + 1.0) * spectrumStep);
        productStep = oneGroup ? spectrumStep : Lanes.stride(batch.blocks() * batch.groupRows() * 2 * WIDTH);
        products = oneGroup ? spectra : Lanes.scratch((double) binVectors * productStep);
        work = transform.scratch();
    }

    private int runBlocks(int antennas) {
        int fitting = Integer.highestOneBit(Math.max(1, RUN_FLOATS / (2 * antennas) / plan.hopFrames()));
        return Math.min(batch.blocks(), fitting);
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
        return writeBlocks * plan.hopFrames();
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
        for (int block = 0; block < blocks; block += readBlocks) {
            int count = Math.min(readBlocks, blocks - block);
            read(in, first + (long) block * hop, count * hop, block > 0);
            forward(block, count);
        }
        for (int rx = 0; rx < batch.rxAntennas(); rx += batch.groupAntennas()) {
            int antennas = Math.min(batch.groupAntennas(), batch.rxAntennas() - rx);
            multiply(groupAt(rx), antennas, inSpan / hop, blocks);
            for (int block = 0; block < blocks; block += writeBlocks) {
                int count = Math.min(writeBlocks, blocks - block);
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
        return BASE + rx / batch.groupAntennas() * binVectors * responseStep;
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
        int knots = plan.knots().count();
        int first = rx % batch.groupAntennas() * knots;
        if (plan.ramps()) {
            int outAt = groupAt(rx) + batch.tiledAt(first, tx, knots);
            responder.makeDifferences(
                    gains.values(), gainsAt, gains.knotFloats(), responses.values, outAt, responseStep);
            return;
        }
        for (int knot = 0; knot < knots; knot++) {
            int outAt = groupAt(rx) + batch.tiledAt(first + knot, tx, 2);
            responder.make(gains.values(), gainsAt + knot * gains.knotFloats(), responses.values, outAt, responseStep);
        }
    }

    /** Reads a run and the overlap before it, which is the end of the last run if this one follows it. */
    private void read(InputWindow in, long first, int frames, boolean follows) {
        int overlap = plan.overlapFrames();
        int kept = follows ? overlap : 0;
        for (int row = 0, at = BASE; follows && row < 2 * input.antennas; row++, at += input.stride) {
            System.arraycopy(input.data, at + readBlocks * plan.hopFrames(), input.data, at, overlap);
        }
        source.read(in, first - overlap + kept, overlap + frames - kept, input, kept);
    }

    private void forward(int firstBlock, int blocks) {
        int hop = plan.hopFrames();
        int together = Math.min(batch.tileBlocks(), transform.rowsTogether());
        for (int tx = 0; tx < input.antennas; tx++) {
            for (int block = 0; block < blocks; block += together) {
                int rows = Math.min(together, blocks - block);
                int outAt = BASE + spectrumStep + batch.tiledAt(firstBlock + block, tx, batch.tileBlocks());
                transform.forward(input, input.at(tx) + block * hop, hop, rows, work, spectra, outAt, spectrumStep);
            }
        }
    }

    private void multiply(int groupAt, int antennas, int firstBlock, int blocks) {
        float[] h = responses.values;
        for (int vector = 0; vector < binVectors; vector++) {
            int hAt = groupAt + vector * responseStep;
            int xAt = BASE + (vector + 1) * spectrumStep;
            int outAt = BASE + vector * productStep;
            if (plan.ramps()) {
                RampProduct.multiply(
                        input.antennas, antennas, h, hAt, spectra, xAt, firstBlock, blocks, products, outAt);
            } else {
                product.multiply(h, hAt, spectra, xAt, blocks, products, outAt);
            }
        }
    }

    /** Transforms a run of a group's products back. Each block has a pair of rows for each antenna. */
    private void ramp(int firstRx, int antennas, int firstBlock, int blocks, Planes out) {
        int together = Math.max(1, transform.rowsTogether() / 2);
        int end = (firstBlock + blocks) * antennas;
        for (int pair = firstBlock * antennas, antenna = 0, column = 0; pair < end; pair += together) {
            int pairs = Math.min(together, end - pair);
            transform.startInverse(products, BASE + pair * 4 * WIDTH, productStep, 2 * pairs, work);
            for (int i = 0; i < pairs; i++) {
                transform.ramp(work, i, plan.hopFrames(), out, out.at(firstRx + antenna) + column);
                if (++antenna == antennas) {
                    antenna = 0;
                    column += plan.hopFrames();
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
                int at = BASE + ((firstBlock + block) * batch.groupRows() + row) * 2 * WIDTH;
                transform.inverse(products, at, productStep, count, work);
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

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.TILE;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Overlap-save, as {@link FftPlan} describes it. A <em>row</em> is one receive antenna at one knot.
 *
 * <p>Blocks go through in batches and rows in groups. For one vector of bins, a batch's spectra stay in the first-level
 * cache while the group's responses stream past, and each response is fetched once for the whole batch.
 */
final class FftWorker implements Worker {
    static final int MAX_BATCH_BLOCKS = 16;

    private static final int GROUP_ROWS = 4;

    /** A batch's spectra should fit the second-level cache beside everything else. */
    private static final int BATCH_FLOATS = 1 << 16;

    private static final int MIN_BATCH_BLOCKS = 8;

    private final FftPlan plan;
    private final Transform transform;
    private final float[] weights;
    private final FirKernels.Taps lineResponses;
    private final KnotGains gains;
    private final Planes input;
    private final int txAntennas;
    private final int rows;
    private final int groupRows;
    private final int batchBlocks;
    private final int binVectors;

    /** The floats of two rows, or of two blocks, for one vector of bins. */
    private final int pairFloats;

    /** {@code [group][vector of bins][pair of rows][tx][row]}, packed. */
    private final float[] responses;

    private final int responseStep;

    /** {@code [vector of bins][pair of blocks][tx][block]}, packed. */
    private final float[] spectra;

    private final int spectrumStep;

    /** {@code [row of the group][block][vector of bins]}, packed. */
    private final float[] products;

    private final int productStep;
    private final float[] work;
    private long responseSpan = Long.MIN_VALUE;

    private FftWorker(Job job, FftPlan plan, Transform transform, RayTable table, float[] weights, float[] perLine) {
        this.plan = plan;
        this.transform = transform;
        this.weights = weights;
        int size = plan.size();
        txAntennas = job.rays().txAntennas();
        rows = job.rays().rxAntennas() * plan.knots().count();
        groupRows = Math.min(GROUP_ROWS, Lanes.roundUp(rows, 2));
        int fitting = (int) (BATCH_FLOATS / (2L * size * Math.max(txAntennas, groupRows))) / 2 * 2;
        batchBlocks =
                Math.max(txAntennas >= MIN_BATCH_BLOCKS ? MIN_BATCH_BLOCKS : 2, Math.min(MAX_BATCH_BLOCKS, fitting));
        binVectors = size / WIDTH;
        pairFloats = txAntennas * 4 * WIDTH;
        gains = new KnotGains(job.rays(), plan.lines(), plan.knots(), table);
        lineResponses = new FirKernels.Taps(
                perLine,
                IntStream.range(0, plan.lines().count())
                        .map(line -> BASE + 2 * line * Lanes.stride(size))
                        .toArray(),
                Lanes.stride(size));
        input = new Planes(txAntennas, plan.overlapFrames() + chunkFrames());
        responseStep = Lanes.stride(groupRows / 2 * pairFloats);
        int groups = (rows + groupRows - 1) / groupRows;
        responses = Lanes.scratch((double) groups * binVectors * responseStep);
        spectrumStep = Lanes.stride(batchBlocks / 2 * pairFloats);
        spectra = Lanes.scratch((double) binVectors * spectrumStep);
        productStep = Lanes.stride(2 * size);
        products = Lanes.scratch((double) groupRows * batchBlocks * productStep);
        work = Lanes.scratch(2.0 * size);
    }

    /** Returns a source of workers that share their tables. */
    static Supplier<Worker> factory(Job job, FftPlan plan, RayTable table) {
        int size = plan.size();
        float[] unpadded = plan.lineResponses();
        float[] perLine = Lanes.scratch(2.0 * plan.lines().count() * Lanes.stride(size));
        for (int row = 0; row < 2 * plan.lines().count(); row++) {
            for (int bin = 0; bin < size; bin++) {
                perLine[BASE + row * Lanes.stride(size) + bin] =
                        unpadded[row * size + bin] * LaneStages.correction(bin);
            }
        }
        Transform transform = new Transform(size);

        float[] weights = plan.knots().blendWeights();
        return () -> new FftWorker(job, plan, transform, table, weights, perLine);
    }

    @Override
    public int chunkFrames() {
        return batchBlocks * plan.hopFrames();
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
        return gains.bytes()
                + Float.BYTES * ((long) responses.length + spectra.length + products.length + input.data.length);
    }

    @Override
    public void forgetGains() {
        gains.forget();
        responseSpan = Long.MIN_VALUE;
    }

    @Override
    public int convolve(InputWindow in, long first, int wantedFrames, Planes out) {
        int spanFrames = plan.knots().spanFrames();
        int inSpan = Math.floorMod(first, spanFrames);
        int frames = Math.min(wantedFrames, spanFrames - inSpan);
        int blocks = frames / plan.hopFrames();
        respond(Math.floorDiv(first, spanFrames));
        input.read(in, first - plan.overlapFrames(), plan.overlapFrames() + frames);
        for (int tx = 0; tx < txAntennas; tx++) {
            for (int block = 0; block < blocks; block++) {
                int inAt = input.at(tx) + block * plan.hopFrames();
                transform.forward(
                        input.data, inAt, input.stride, work, spectra, BASE + pairedAt(block, tx), spectrumStep);
            }
        }
        for (int firstRow = 0; firstRow < rows; firstRow += groupRows) {
            multiply(firstRow, blocks);
            for (int row = firstRow; row < Math.min(rows, firstRow + groupRows); row++) {
                finishRow(row, blocks, inSpan, out);
            }
        }
        return frames;
    }

    private int pairedAt(int member, int tx) {
        return member / 2 * pairFloats + (2 * tx + member % 2) * 2 * WIDTH;
    }

    private int groupAt(int row) {
        return BASE + row / groupRows * binVectors * responseStep;
    }

    /** Makes a span's responses. Each is a sum over lines with constant gains, which is the FIR's kernel along bins. */
    private void respond(long span) {
        if (span == responseSpan) {
            return;
        }
        responseSpan = span;
        int knotsAt = gains.load(span);
        int knots = plan.knots().count();
        int lineFloats = 2 * plan.lines().count();
        for (int bin = 0; bin < plan.size(); bin += TILE) {
            lineResponses.at = bin;
            for (int row = 0; row < rows; row++) {
                int gainsAt = knotsAt + row % knots * gains.knotFloats() + row / knots * txAntennas * lineFloats;
                int outAt = groupAt(row) + bin / WIDTH * responseStep + pairedAt(row % groupRows, 0);
                for (int tx = 0; tx < txAntennas; tx++) {
                    FirKernels.hold(
                            lineResponses,
                            gains.values(),
                            gainsAt + tx * lineFloats,
                            responses,
                            outAt + tx * 4 * WIDTH,
                            WIDTH,
                            responseStep);
                }
            }
        }
    }

    private void multiply(int firstRow, int blocks) {
        int rowPairs = (Math.min(groupRows, rows - firstRow) + 1) / 2;
        int rowStep = batchBlocks * productStep;
        int groupAt = groupAt(firstRow);
        for (int vector = 0; vector < binVectors; vector++) {
            for (int rowPair = 0; rowPair < rowPairs; rowPair++) {
                int responseAt = groupAt + vector * responseStep + rowPair * pairFloats;
                int spectrumAt = BASE + vector * spectrumStep;
                int outAt = BASE + 2 * rowPair * rowStep + vector * 2 * WIDTH;
                for (int block = 0; block < blocks; block += 2, spectrumAt += pairFloats, outAt += 2 * productStep) {
                    BinProduct.multiply(
                            responses,
                            responseAt,
                            spectra,
                            spectrumAt,
                            pairFloats,
                            products,
                            outAt,
                            rowStep,
                            productStep);
                }
            }
        }
    }

    private void finishRow(int row, int blocks, int inSpan, Planes out) {
        int knot = row % plan.knots().count();
        int hop = plan.hopFrames();
        int at = BASE + row % groupRows * batchBlocks * productStep;
        int weightsAt = knot * plan.knots().spanFrames() + inSpan;
        int outAt = out.at(row / plan.knots().count());
        for (int block = 0; block < blocks; block++, at += productStep, weightsAt += hop, outAt += hop) {
            transform.inverse(products, at);
            out.blend(products, at + 2 * plan.overlapFrames(), weights, weightsAt, knot > 0, outAt, hop);
        }
    }
}

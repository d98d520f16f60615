package dev.rayfade.spi;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.util.Arrays;
import java.util.Optional;

/**
 * How to convolve in the frequency domain, by overlap-save.
 *
 * <p>Each transmit antenna is transformed once a block. Each bin is multiplied by the channel's matrix at every knot of
 * the block's span, each receive antenna is transformed back once a knot, and the results are blended sample by sample.
 * So the channel moves within a block, and the costly frequency responses are made once a span, not once a block.
 *
 * <p>Spectra stay in bit-reversed order, which a product does not mind, so no transform has to sort its output.
 *
 * @param lines the distinct delays
 * @param knots where the rays are summed; a span is an even number of blocks
 * @param size the transform's length
 * @param hopFrames the frames that a block yields
 */
public record FftPlan(Lines lines, Knots knots, int size, int hopFrames) implements Plan {
    private static final int MIN_SIZE = 64;
    private static final int MAX_SPAN_FRAMES = 32_768;

    /** Enough for a Doppler shift of half the sample rate over two blocks of the shortest transform. */
    private static final int MAX_KNOTS = 256;

    /** Blocks start on whole vectors of any width. */
    private static final int HOP_MULTIPLE = 16;

    /** What starting a transform and its passes takes, in samples through one stage. */
    private static final double TRANSFORM_OVERHEAD = 256;

    /** Returns the cheapest plan that meets the job's accuracy within the back end's limits. */
    static Optional<FftPlan> of(Job job, Costs costs) {
        Lines lines = Lines.perDelay(job.delays());
        int overlap = (job.delays().historyFrames() + HOP_MULTIPLE - 1) / HOP_MULTIPLE * HOP_MULTIPLE;
        int smallest = Math.max(MIN_SIZE, 2 * Integer.highestOneBit(overlap));
        double radiansPerSample = job.radiansPerSample();
        FftPlan best = null;
        for (int size = smallest; size <= Math.min(32 * smallest, costs.maxFftSize()); size *= 2) {
            int pairFrames = 2 * (size - overlap);
            int longest = Math.max(pairFrames, MAX_SPAN_FRAMES);
            double span = 0;
            for (int count = 1; count <= MAX_KNOTS && span < longest; count++) {
                span = Math.min(longest, Knots.longestSpanFrames(count, radiansPerSample, job.tolerance()));
                FftPlan plan = new FftPlan(
                        lines, new Knots(count, (int) span / pairFrames * pairFrames), size, size - overlap);
                if (span >= pairFrames
                        && plan.responseBytes(job) + (double) Float.BYTES * size * 2 * lines.count()
                                <= costs.maxResponseBytes()
                        && (best == null || plan.cost(job, costs) < best.cost(job, costs))) {
                    best = plan;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    @Override
    public Method method() {
        return Method.FFT;
    }

    /** Returns the frames before a block that its transform takes in. */
    public int overlapFrames() {
        return size - hopFrames;
    }

    @Override
    public double cost(Job job, Costs costs) {
        Rays rays = job.rays();
        double gains = (double) rays.pairs() * knots.count();
        double miss = responseBytes(job) > costs.cacheBytes() ? costs.cacheMiss() : 0;
        // A call's first and last blocks are partly wasted, and products take blocks two at a time.
        double callBlocks = job.blockFrames() / (double) hopFrames + 1.5;
        double batch = Math.min(Math.min(costs.batchBlocks(), callBlocks), knots.spanFrames() / (double) hopFrames);
        double transforms = (rays.txAntennas() + (double) rays.rxAntennas() * knots.count())
                * costs.transformStage()
                * (Integer.numberOfTrailingZeros(size) + TRANSFORM_OVERHEAD / size);
        double block = size * (transforms + gains * (costs.product() + miss / batch));
        double span = gains * size * (costs.response() * lines.count() + miss) + knots.count() * Knots.sumCost(rays);
        return block * callBlocks / job.blockFrames() + span / knots.spanFrames();
    }

    /** Returns each line's frequency response as {@code [line][re, im][bin]}, scaled for the inverse transform. */
    public float[] lineResponses() {
        float[] responses = new float[lines.count() * 2 * size];
        int bits = Integer.numberOfTrailingZeros(size);
        double[] cos = new double[size];
        Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * i / size));
        for (int line = 0; line < lines.count(); line++) {
            DelayFilter filter = lines.filter(line);
            for (int i = 0; i < size; i++) {
                int bin = Integer.reverse(i) >>> (Integer.SIZE - bits);
                double re = 0;
                double im = 0;
                for (int tap = 0; tap < filter.length(); tap++) {
                    int turn = bin * (filter.firstDelay() + tap);
                    re += filter.tap(tap) * cos[turn & (size - 1)];
                    im += filter.tap(tap) * cos[(turn + size / 4) & (size - 1)];
                }
                responses[2 * line * size + i] = (float) (re / size);
                responses[(2 * line + 1) * size + i] = (float) (im / size);
            }
        }
        return responses;
    }

    private double responseBytes(Job job) {
        return 2.0 * Float.BYTES * size * job.rays().pairs() * knots.count();
    }
}

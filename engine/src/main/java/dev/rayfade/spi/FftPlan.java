package dev.rayfade.spi;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How to convolve in the frequency domain, by overlap-save.
 *
 * <p>Each transmit antenna is transformed once a block. Each bin is multiplied by the channel's matrix at every knot of
 * the block's span, each receive antenna is transformed back once a knot, and the results are blended sample by sample.
 * So the channel moves within a block, and the costly frequency responses are made once a span, not once a block.
 *
 * <p>A block is much shorter than a span, so a straight line may do for it. A plan that <em>ramps</em> gets
 * that line's start and slope from four knots, and transforms only these two back.
 *
 * <p>A product does not mind the order of the bins, so no transform has to sort its output.
 *
 * @param lines the distinct delays
 * @param knots where the rays are summed; a span is an even number of blocks
 * @param ramps whether each block follows a straight line
 * @param size the transform's length
 * @param hopFrames the frames that a block yields
 */
public record FftPlan(Lines lines, Knots knots, boolean ramps, int size, int hopFrames) implements Plan {
    private static final int MIN_SIZE = 64;

    /** Blending over a span takes a table of weights for all its frames, and ramping only one for its blocks. */
    private static final int MAX_SPAN_FRAMES = 32_768;

    private static final int MAX_RAMP_SPAN_FRAMES = 1 << 18;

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
        List<FftPlan> plans = new ArrayList<>();
        for (int size = smallest; size <= Math.min(32 * smallest, costs.maxFftSize()); size *= 2) {
            addBlending(job, lines, size, size - overlap, plans);
            addRamping(job, lines, size, size - overlap, plans);
        }
        FftPlan best = null;
        double least = Double.POSITIVE_INFINITY;
        for (FftPlan plan : plans) {
            double tableBytes = costs.response() > 0 ? 2.0 * Float.BYTES * plan.size * lines.count() : 0;
            double cost = plan.cost(job, costs);
            if (plan.responseBytes(job) + tableBytes <= costs.maxResponseBytes() && cost < least) {
                best = plan;
                least = cost;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Adds, for each number of knots that is of use, the plan with the longest span. */
    private static void addBlending(Job job, Lines lines, int size, int hopFrames, List<FftPlan> plans) {
        int pairFrames = 2 * hopFrames;
        int longest = Math.max(pairFrames, MAX_SPAN_FRAMES);
        double span = 0;
        for (int count = 1; count <= MAX_KNOTS && span < longest; count++) {
            span = Math.min(longest, Knots.longestSpanFrames(count, job.radiansPerSample(), job.tolerance()));
            if (span >= pairFrames) {
                plans.add(new FftPlan(
                        lines, new Knots(count, (int) span / pairFrames * pairFrames), false, size, hopFrames));
            }
        }
    }

    private static void addRamping(Job job, Lines lines, int size, int hopFrames, List<FftPlan> plans) {
        // A straight line through two Chebyshev points magnifies their errors by at most √2.
        double rest = (job.tolerance() - new Knots(2, hopFrames + 1).error(job.radiansPerSample())) / Math.sqrt(2);
        double span = Math.min(
                MAX_RAMP_SPAN_FRAMES,
                Knots.longestSpanFrames(FirPlan.RAMP_KNOTS, job.radiansPerSample(), Math.max(0, rest)));
        int pairFrames = 2 * hopFrames;
        if (span >= pairFrames) {
            plans.add(new FftPlan(
                    lines, new Knots(FirPlan.RAMP_KNOTS, (int) span / pairFrames * pairFrames), true, size, hopFrames));
        }
    }

    @Override
    public Method method() {
        return Method.FFT;
    }

    /** Returns the frames before a block that its transform takes in. */
    public int overlapFrames() {
        return size - hopFrames;
    }

    /** Returns the inverse transforms that a receive antenna takes for a block. */
    public int antennaRows() {
        return ramps ? 2 : knots.count();
    }

    /** Returns {@link Knots#rampWeights} for its blocks if it ramps, and otherwise {@link Knots#blendWeights}. */
    public float[] weights() {
        return ramps ? knots.rampWeights(hopFrames) : knots.blendWeights();
    }

    @Override
    public double cost(Job job, Costs costs) {
        Rays rays = job.rays();
        double gains = (double) rays.pairs() * knots.count();
        double miss = responseBytes(job) > costs.cacheBytes() ? costs.cacheMiss() : 0;
        // A call's first and last blocks are partly wasted, and products take blocks two at a time.
        double callBlocks = job.blockFrames() / (double) hopFrames + 1.5;
        double batch = Math.min(Math.min(costs.batchBlocks(), callBlocks), knots.spanFrames() / (double) hopFrames);
        double transform = costs.transformStage() * (Integer.numberOfTrailingZeros(size) + TRANSFORM_OVERHEAD / size);
        double block = size
                * ((rays.txAntennas() + (double) rays.rxAntennas() * antennaRows()) * transform
                        + gains * (costs.product() + miss / batch));
        double response = costs.response() > 0 ? costs.response() * lines.count() : transform;
        double span = gains * size * (response + miss) + knots.count() * Knots.sumCost(rays);
        return block * callBlocks / job.blockFrames() + span / knots.spanFrames();
    }

    /** Returns each line's frequency response as {@code [line][re, im][bit-reversed bin]}, divided by the size. */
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

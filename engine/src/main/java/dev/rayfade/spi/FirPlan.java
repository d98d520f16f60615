package dev.rayfade.spi;

import dev.rayfade.Method;

/**
 * How to convolve in the time domain. The plan depends on the channel and the accuracy, never on block size or
 * threads, which is why those change no bit of the output.
 *
 * <p>A plan either <em>ramps</em>: each gain follows a straight line through a segment, at 6 multiply-adds a tap. Or
 * it <em>blends</em>: the signal is filtered with each knot's gains, at 4 a tap, and the results are mixed. Blending
 * serves channels that stand still (one knot) and those too fast for a straight line over a tile.
 *
 * @param lines what the filter reads
 * @param knots where the rays are summed
 * @param segmentFrames the length of a straight line, a power of two that divides the span; 0 to blend
 */
public record FirPlan(Lines lines, Knots knots, int segmentFrames) implements Plan {
    /** Spans and segments are multiples of this, so that a kernel's tile never straddles two. */
    public static final int TILE_FRAMES = 64;

    /** Knots in a span when ramping. A cubic lets the rays be summed a tenth as often as the straight lines turn. */
    public static final int RAMP_KNOTS = 4;

    private static final int MAX_SEGMENT_FRAMES = 1024;
    private static final int MAX_SPAN_FRAMES = 16_384;

    /** The straight lines' share of the tolerance. The cubic gets the rest, for which it needs little. */
    private static final double RAMP_SHARE = 0.75;

    static FirPlan of(Job job, Costs costs) {
        Knots knots = cheapestBlend(job);
        int segment = Integer.highestOneBit((int) Math.min(
                MAX_SEGMENT_FRAMES, Knots.longestSpanFrames(2, job.radiansPerSample(), RAMP_SHARE * job.tolerance())));
        if (knots.count() == 1 || segment < TILE_FRAMES) {
            segment = 0;
        } else {
            knots = new Knots(RAMP_KNOTS, spanFrames(job, RAMP_KNOTS, 1 - RAMP_SHARE, segment));
        }
        FirPlan folded = new FirPlan(Lines.perSample(job.delays()), knots, segment);
        FirPlan filtered = new FirPlan(Lines.perDelay(job.delays()), knots, segment);
        return filtered.lines.interpolated()
                        && filtered.work(job, costs.filterTap()) < folded.work(job, costs.filterTap())
                ? filtered
                : folded;
    }

    public boolean ramps() {
        return segmentFrames > 0;
    }

    @Override
    public Method method() {
        return Method.FIR;
    }

    @Override
    public double cost(Job job, Costs costs) {
        // A call's first and last tiles are partly wasted.
        return work(job, costs.filterTap()) * (1 + (double) TILE_FRAMES / job.blockFrames())
                + (ramps() ? knots.count() * Knots.sumCost(job.rays()) / knots.spanFrames() : 0);
    }

    private double work(Job job, double filterTapCost) {
        double filtering = lines.interpolated() ? filterTapCost * job.rays().txAntennas() * lines.filterTaps() : 0;
        return filtering + (ramps() ? 7 : blendCost(knots)) * job.rays().pairs() * lines.count();
    }

    private static Knots cheapestBlend(Job job) {
        Knots best = null;
        // More knots cost at least 4 each, which ends the search.
        for (int count = 1; best == null || 4 * count < blendCost(best); count++) {
            Knots knots = new Knots(count, spanFrames(job, count, 1, TILE_FRAMES));
            if (knots.spanFrames() > 0 && (best == null || blendCost(knots) < blendCost(best))) {
                best = knots;
            }
        }
        return best;
    }

    private static double blendCost(Knots knots) {
        return knots.count() * (5 + Knots.GAIN_COST / knots.spanFrames());
    }

    private static int spanFrames(Job job, int count, double share, int multiple) {
        double longest = Knots.longestSpanFrames(count, job.radiansPerSample(), share * job.tolerance());
        return (int) Math.min(MAX_SPAN_FRAMES, longest) / multiple * multiple;
    }
}

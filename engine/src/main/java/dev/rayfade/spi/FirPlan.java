package dev.rayfade.spi;

import dev.rayfade.Method;
import java.util.ArrayList;
import java.util.List;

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

    /** Returns a plan for each job. All ramp or all blend, and all fold their delay filters or none does. */
    static List<Plan> of(List<Job> jobs, Costs costs) {
        boolean ramps = jobs.stream().allMatch(job -> longestSegmentFrames(job) >= TILE_FRAMES)
                && jobs.stream().anyMatch(job -> cheapestBlend(job).count() > 1);
        List<FirPlan> folded = new ArrayList<>();
        List<FirPlan> filtered = new ArrayList<>();
        double saving = 0;
        for (Job job : jobs) {
            int segment = ramps ? longestSegmentFrames(job) : 0;
            Knots knots = ramps
                    ? new Knots(RAMP_KNOTS, spanFrames(job, RAMP_KNOTS, 1 - RAMP_SHARE, segment))
                    : cheapestBlend(job);
            FirPlan fold = new FirPlan(Lines.perSample(job.delays()), knots, segment);
            FirPlan filter = new FirPlan(Lines.perDelay(job.delays()), knots, segment);
            folded.add(fold);
            filtered.add(filter);
            saving += fold.work(job, costs.filterTap()) - filter.work(job, costs.filterTap());
        }
        return List.copyOf(
                saving > 0 && filtered.stream().anyMatch(plan -> plan.lines.interpolated()) ? filtered : folded);
    }

    private static int longestSegmentFrames(Job job) {
        return Integer.highestOneBit((int) Math.min(
                MAX_SEGMENT_FRAMES, Knots.longestSpanFrames(2, job.radiansPerSample(), RAMP_SHARE * job.tolerance())));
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

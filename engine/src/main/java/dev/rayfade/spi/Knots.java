package dev.rayfade.spi;

import dev.rayfade.channel.Rays;
import java.util.stream.IntStream;

/**
 * Where the sub-path sum is evaluated. Time is cut into spans on a grid of absolute sample indices, and within a span
 * the channel is the polynomial through its values at Chebyshev points. With n knots in a span of Δ samples, a ray of
 * ω radians a sample is wrong by at most 2 (ωΔ/4)ⁿ / n! of its amplitude.
 *
 * @param count knots in each span
 * @param spanFrames the length of a span
 */
public record Knots(int count, int spanFrames) {
    /** Knots lie between samples, on a grid this many bits finer, so that their phase is exact in fixed point. */
    public static final int FRACTION_BITS = 16;

    /** Multiply-adds that it takes to make one gain at one knot from 20 rays, with the overheads around them. */
    static final double GAIN_COST = 200;

    /** Returns what it takes to make all of a channel's gains at one knot, the rays' phasors included. */
    static double sumCost(Rays rays) {
        return rays.count() * (30 + 6.0 * rays.pairs()) + 60.0 * rays.paths() * rays.pairs();
    }

    /** Returns the longest span over which {@code count} knots keep the error within {@code tolerance}. */
    static double longestSpanFrames(int count, double radiansPerSample, double tolerance) {
        double logFactorial = 0;
        for (int i = 2; i <= count; i++) {
            logFactorial += Math.log(i);
        }
        return 4 * Math.exp((Math.log(tolerance / 2) + logFactorial) / count) / radiansPerSample;
    }

    /** Returns the bound on the error, relative to a ray's amplitude. */
    double error(double radiansPerSample) {
        return Math.pow(spanFrames / longestSpanFrames(count, radiansPerSample, 1), count);
    }

    /** Returns the phase that a ray of {@code step} turns a sample gains over an offset from {@link #offset}. */
    public static long phase(long step, long offset) {
        return step * (offset >> FRACTION_BITS) + (step >> FRACTION_BITS) * (offset & ((1 << FRACTION_BITS) - 1));
    }

    /**
     * Returns a knot's distance from the start of a span, in units of 2^−{@link #FRACTION_BITS} sample. Numbers from
     * {@code count} up go on into the following spans.
     */
    public long offset(int knot) {
        return (((long) (knot / count) * spanFrames) << FRACTION_BITS)
                + Math.round(Math.scalb(chebyshevPoint(knot % count, count, spanFrames), FRACTION_BITS));
    }

    /** Returns {@code [knot][frame]}: how much each knot contributes at each frame of a span. */
    public float[] blendWeights() {
        double[] positions = positions();
        float[] weights = new float[count * spanFrames];
        for (int knot = 0; knot < count; knot++) {
            for (int frame = 0; frame < spanFrames; frame++) {
                weights[knot * spanFrames + frame] = (float) lagrange(positions, knot, frame);
            }
        }
        return weights;
    }

    /**
     * Returns {@code [segment][start, slope][knot]}: how much each knot contributes to the straight line that stands
     * in for the polynomial over a segment. The slope is per frame.
     */
    public float[] rampWeights(int segmentFrames) {
        double[] positions = positions();
        double early = chebyshevPoint(0, 2, segmentFrames);
        double late = chebyshevPoint(1, 2, segmentFrames);
        float[] weights = new float[spanFrames / segmentFrames * 2 * count];
        for (int start = 0, at = 0; start < spanFrames; start += segmentFrames, at += 2 * count) {
            for (int knot = 0; knot < count; knot++) {
                double atEarly = lagrange(positions, knot, start + early);
                double slope = (lagrange(positions, knot, start + late) - atEarly) / (late - early);
                weights[at + knot] = (float) (atEarly - slope * early);
                weights[at + count + knot] = (float) slope;
            }
        }
        return weights;
    }

    /**
     * Returns {@code [order][knot]}: how much each knot contributes to the forward differences, of order 0 and up, of
     * the corners between straight lines over a span's segments. A corner lies off the polynomial by a sixteenth of its
     * second difference, so that a line errs as much at its ends as in its middle, as those of {@link #rampWeights} do.
     */
    public float[] differenceWeights(int segmentFrames) {
        double[] positions = positions();
        float[] weights = new float[count * count];
        for (int knot = 0; knot < count; knot++) {
            // The knot's Lagrange polynomial, multiplied out in Newton's basis, where high differences cancel nothing.
            double[] differences = new double[count + 2];
            differences[0] = 1;
            for (int other = 0; other < count; other++) {
                double scale = segmentFrames / (positions[knot] - positions[other]);
                for (int order = count - 1; other != knot && order >= 0; order--) {
                    double lower = order > 0 ? order * differences[order - 1] : 0;
                    differences[order] =
                            scale * (lower + (order - positions[other] / segmentFrames) * differences[order]);
                }
            }
            double central = 0;
            for (int order = count - 1; order >= 0; order--) {
                central = differences[order + 2] - central;
                weights[order * count + knot] = (float) (differences[order] - central / 16);
            }
        }
        return weights;
    }

    private double[] positions() {
        return IntStream.range(0, count)
                .mapToDouble(k -> Math.scalb((double) offset(k), -FRACTION_BITS))
                .toArray();
    }

    private static double chebyshevPoint(int index, int points, int frames) {
        return (frames - 1) * (1 - StrictMath.cos(Math.PI * (index + 0.5) / points)) / 2;
    }

    private static double lagrange(double[] positions, int knot, double frame) {
        double weight = 1;
        for (int other = 0; other < positions.length; other++) {
            if (other != knot) {
                weight *= (frame - positions[other]) / (positions[knot] - positions[other]);
            }
        }
        return weight;
    }
}

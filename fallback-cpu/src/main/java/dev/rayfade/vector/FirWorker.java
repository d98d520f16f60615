package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.TILE;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.FirPlan;
import dev.rayfade.spi.InputWindow;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Lines;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The multi-subchannel FIR. Tiles lie on a grid of absolute sample indices and each is always computed the same way,
 * so how a stream is cut into calls and threads changes no bit.
 */
final class FirWorker implements Worker {
    /** Input of about this many floats is transposed at a time, to be read again while it is in cache. */
    private static final int CHUNK_FLOATS = 4096;

    /** Taps that all receive antennas read in turn. Their tiles must fit the first-level cache together. */
    private static final int INTERPOLATED_RUN = 32;

    private static final int DIRECT_RUN = 96;

    private final FirPlan plan;
    private final int rxAntennas;
    private final int tapCount;
    private final int historyFrames;
    private final int chunkFrames;
    private final KnotGains gains;
    private final float[] weights;
    private final Source source;
    private final Planes input;
    private final @Nullable Interpolator interpolator;
    private final FirKernels.Taps taps;
    private final int runTaps;

    /** For ramping: each receive antenna's gains in the current segment. */
    private final float[][] starts;

    private final float[][] slopes;

    /** For blending: one tile for each receive antenna and knot. */
    private final float[] work;

    private long segment = Long.MIN_VALUE;

    private FirWorker(Job job, FirPlan plan, RayTable table, float[] weights, Source source) {
        this.source = source;
        this.plan = plan;
        this.weights = weights;
        Lines lines = plan.lines();
        int txAntennas = job.rays().txAntennas();
        rxAntennas = job.rays().rxAntennas();
        tapCount = txAntennas * lines.count();
        historyFrames = Lanes.roundUp(job.delays().historyFrames(), WIDTH);
        // Every chunk transposes its history again, so a chunk is several times as long as that.
        int leastFrames = Math.max(TILE, Math.min(8 * historyFrames, 4096 + historyFrames));
        chunkFrames = Lanes.roundUp(Math.max(CHUNK_FLOATS / (2 * txAntennas), leastFrames), TILE);
        gains = new KnotGains(job.rays(), lines, plan.knots(), table);
        input = new Planes(txAntennas, historyFrames + chunkFrames + Interpolator.OVERRUN_FRAMES);
        interpolator = lines.interpolated() ? new Interpolator(lines, txAntennas, chunkFrames) : null;
        taps = interpolator != null ? interpolator.taps() : wholeTaps(lines);
        int longestRun = lines.interpolated() ? INTERPOLATED_RUN : DIRECT_RUN;
        int runs = (tapCount + longestRun - 1) / longestRun;
        runTaps = (tapCount + runs - 1) / runs;
        starts = new float[plan.ramps() ? rxAntennas : 0][BASE + Lanes.roundUp(2 * tapCount, WIDTH)];
        slopes = new float[starts.length][BASE + Lanes.roundUp(2 * tapCount, WIDTH)];
        work = Lanes.scratch(
                plan.ramps() ? 0 : 2.0 * TILE * rxAntennas * plan.knots().count());
    }

    private FirKernels.Taps wholeTaps(Lines lines) {
        int[] offsets = new int[tapCount];
        Arrays.setAll(
                offsets,
                tap -> input.at(tap / lines.count())
                        + historyFrames
                        - lines.filter(tap % lines.count()).firstDelay());
        return new FirKernels.Taps(input.data, offsets, input.stride);
    }

    /** Returns a maker of workers that share their tables. */
    static Function<Source, Worker> factory(Job job, FirPlan plan, RayTable table) {
        float[] weights = plan.ramps()
                ? plan.knots().rampWeights(plan.segmentFrames())
                : plan.knots().blendWeights();
        return source -> new FirWorker(job, plan, table, weights, source);
    }

    @Override
    public int chunkFrames() {
        return chunkFrames;
    }

    @Override
    public int runFrames() {
        return chunkFrames;
    }

    @Override
    public int grainFrames() {
        return TILE;
    }

    @Override
    public int reuseFrames() {
        return KnotGains.batchSpans(plan.knots()) * plan.knots().spanFrames();
    }

    @Override
    public long bytes() {
        return gains.bytes()
                + (long) Float.BYTES
                        * ((long) input.data.length + taps.data.length + work.length + 4L * starts.length * tapCount);
    }

    @Override
    public void forgetGains() {
        gains.forget();
        segment = Long.MIN_VALUE;
    }

    @Override
    public int convolve(InputWindow in, long first, int frames, Sink out) {
        source.read(in, first - historyFrames, historyFrames + frames, input, 0);
        if (interpolator != null) {
            interpolator.run(input, historyFrames, frames);
        }
        int spanFrames = plan.knots().spanFrames();
        long span = Math.floorDiv(first, spanFrames);
        int inSpan = (int) (first - span * spanFrames);
        int knotsAt = gains.load(span);
        for (int column = 0; column < frames; column += TILE, inSpan += TILE) {
            if (inSpan == spanFrames) {
                inSpan = 0;
                knotsAt = gains.load(++span);
            }
            if (plan.ramps()) {
                rampTile(column, first + column, inSpan, knotsAt, out.rows);
            } else {
                blendTile(column, inSpan, knotsAt, out.rows);
            }
        }
        out.write(first, frames);
        return frames;
    }

    private void rampTile(int column, long sample, int inSpan, int knotsAt, Planes out) {
        int segmentBits = Integer.numberOfTrailingZeros(plan.segmentFrames());
        if (sample >> segmentBits != segment) {
            segment = sample >> segmentBits;
            int weightsAt = (inSpan >> segmentBits) * 2 * FirPlan.RAMP_KNOTS;
            for (int rx = 0; rx < rxAntennas; rx++) {
                int rowAt = knotsAt + 2 * rx * tapCount;
                FirKernels.straighten(
                        gains.values(),
                        rowAt,
                        gains.knotFloats(),
                        2 * tapCount,
                        weights,
                        weightsAt,
                        starts[rx],
                        slopes[rx]);
            }
        }
        float vectorsIn = (inSpan & (plan.segmentFrames() - 1)) * (1f / WIDTH);
        for (int from = 0; from < tapCount; from += runTaps) {
            selectRun(from, column);
            for (int rx = 0; rx < rxAntennas; rx++) {
                FirKernels.ramp(taps, starts[rx], slopes[rx], vectorsIn, out.data, out.at(rx) + column, out.stride);
            }
        }
    }

    private void blendTile(int column, int inSpan, int knotsAt, Planes out) {
        int knots = plan.knots().count();
        for (int from = 0; from < tapCount; from += runTaps) {
            selectRun(from, column);
            for (int rx = 0; rx < rxAntennas; rx++) {
                int gainsAt = knotsAt + 2 * rx * tapCount;
                if (knots == 1) {
                    FirKernels.hold(taps, gains.values(), gainsAt, out.data, out.at(rx) + column, out.stride, WIDTH);
                    continue;
                }
                for (int knot = 0; knot < knots; knot++) {
                    int partAt = BASE + (rx * knots + knot) * 2 * TILE;
                    FirKernels.hold(
                            taps, gains.values(), gainsAt + knot * gains.knotFloats(), work, partAt, WIDTH, 2 * WIDTH);
                }
            }
        }
        for (int part = 0; knots > 1 && part < rxAntennas * knots; part++) {
            int knot = part % knots;
            int partAt = BASE + part * 2 * TILE;
            int weightsAt = knot * plan.knots().spanFrames() + inSpan;
            int outAt = out.at(part / knots) + column;
            out.blend(work, partAt, weights, weightsAt, knot > 0, outAt, TILE);
        }
    }

    private void selectRun(int from, int column) {
        taps.from = from;
        taps.to = Math.min(tapCount, from + runTaps);
        taps.at = column;
    }
}

package dev.rayfade.opencl;

import dev.rayfade.Method;
import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.Job;
import org.jocl.cl_mem;

/** The host side of fft.cl. */
final class FftConvolution implements Convolution {
    /** Rows of the matrix product that share each spectrum value that a work-item loads. */
    static final int ROWS_PER_ITEM = 4;

    /** Follows each spectrum, so that those which a work-item reads together fall in different cache sets. */
    static final int SPECTRUM_PADDING = 32;

    private final Session session;
    private final Job job;
    private final FftPlan plan;
    private final int size;
    private final int rows;

    FftConvolution(Session session, Job job, FftPlan plan) {
        this.session = session;
        this.job = job;
        this.plan = plan;
        size = plan.size();
        rows = job.rays().rxAntennas() * plan.knots().count();
    }

    @Override
    public Method method() {
        return Method.FFT;
    }

    @Override
    public int gridFrames() {
        return 2 * plan.hopFrames();
    }

    @Override
    public int grainFrames() {
        return gridFrames();
    }

    @Override
    public int historyFrames() {
        return plan.overlapFrames();
    }

    @Override
    public double floatsPerFrame() {
        int tx = job.rays().txAntennas();
        return spectrumFloats()
                * ((double) (tx + rows) / plan.hopFrames()
                        + (double) tx * rows / plan.knots().spanFrames());
    }

    @Override
    public Launcher prepare(DeviceRays rays, DevicePlanes in, DevicePlanes out, int maxFrames) {
        int tx = job.rays().txAntennas();
        int pairs = job.rays().pairs();
        int hop = plan.hopFrames();
        int knotCount = plan.knots().count();
        int spanBlocks = plan.knots().spanFrames() / hop;
        int maxBlocks = maxFrames / hop;
        int binItems = size / session.device().lanes();
        DeviceKnots knots = new DeviceKnots(session, job, rays, plan.lines(), plan.knots(), maxFrames);
        cl_mem twiddles = session.constant(twiddles());
        cl_mem responses = session.floats(spectrumFloats() * DeviceKnots.maxSpans(plan.knots(), maxFrames) * rows * tx);
        cl_mem spectra = session.floats(spectrumFloats() * maxBlocks * tx);
        cl_mem products = session.floats(spectrumFloats() * maxBlocks * rows);
        Kernel.LocalFloats local = new Kernel.LocalFloats(2 * size);
        Kernel respond = session.kernel("respond")
                .with(
                        knots.lineGains(),
                        session.constant(plan.lineResponses()),
                        responses,
                        size,
                        pairs,
                        plan.lines().count(),
                        knots.knotFloats());
        Kernel transform =
                session.kernel("transform_blocks").with(in.rows(), twiddles, spectra, local, in.stride(), size, hop);
        Kernel multiply =
                session.kernel("multiply_bins").with(responses, spectra, products, size, tx, rows, spanBlocks);
        Kernel blend = session.kernel("blend_blocks")
                .with(
                        products,
                        twiddles,
                        session.constant(plan.knots().blendWeights()),
                        out.rows(),
                        local,
                        out.stride(),
                        size,
                        hop,
                        knotCount,
                        spanBlocks);
        return (queue, firstSample, frames) -> {
            if (knots.launch(queue, firstSample, frames)) {
                queue.launch(
                        respond,
                        binItems,
                        Cl.ceilDiv(pairs, Program.PAIRS_PER_ITEM),
                        knots.spans(firstSample, frames) * knotCount);
            }
            int blocks = frames / hop;
            int skipped = Math.floorMod(firstSample, plan.knots().spanFrames()) / hop;
            queue.launch(transform, queue.group(), blocks, tx);
            queue.launch(multiply.set(7, skipped), binItems, blocks / 2, Cl.ceilDiv(rows, ROWS_PER_ITEM));
            queue.launch(
                    blend.set(10, skipped), queue.group(), blocks, job.rays().rxAntennas());
        };
    }

    private double spectrumFloats() {
        return 2.0 * size + SPECTRUM_PADDING;
    }

    /**
     * Returns the table that fft.cl describes, followed by a vector of cosines and one of sines for each lane stage.
     */
    private float[] twiddles() {
        int lanes = session.device().lanes();
        float[] table = new float[2 * size + 2 * lanes * Integer.numberOfTrailingZeros(lanes)];
        for (int half = 1; half < size; half *= 2) {
            for (int j = 0; j < half; j++) {
                table[half + j] = (float) Math.cos(Math.PI * j / half);
                table[size + half + j] = (float) Math.sin(Math.PI * j / half);
            }
        }
        for (int half = 1, at = 2 * size; half < lanes; half *= 2, at += 2 * lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                int j = (lane & half) == 0 ? 0 : lane % half;
                table[at + lane] = table[half + j];
                table[at + lanes + lane] = table[size + half + j];
            }
        }
        return table;
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Transposer.RUN_FLOATS;

import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.Job;

/**
 * How an {@link FftWorker} takes several blocks together, so that each response is fetched once for all of them. To
 * keep their products in cache, receive antennas go in groups. A <em>row</em> is one transform of one antenna.
 *
 * @param blocks the most blocks, an even number
 * @param readBlocks the blocks whose frames are read at a time
 * @param writeBlocks the blocks whose frames are written at a time
 * @param groupRows the rows of a group's products for one block, padded to a pair
 */
record Batch(
        int txAntennas, int rxAntennas, int blocks, int readBlocks, int writeBlocks, int groupAntennas, int groupRows) {
    static final int MAX_BLOCKS = 16;

    private static final int GROUP_ROWS = 8;

    /** A batch's spectra and products should fit the second-level cache. */
    private static final int CACHED_FLOATS = 1 << 17;

    static Batch of(Job job, FftPlan plan) {
        int tx = job.rays().txAntennas();
        int rx = job.rays().rxAntennas();
        int rows = plan.antennaRows();
        int group = Math.min(rx, Math.max(1 + rows % 2, GROUP_ROWS / rows / 2 * 2));
        int groupRows = Lanes.roundUp(group * rows, 2);
        int fitting = (int) Math.min(MAX_BLOCKS, CACHED_FLOATS / (2L * plan.size() * (tx + groupRows))) / 2 * 2;
        // With many antenna pairs, the responses take longer to fetch than a batch that outgrows the cache.
        int blocks = Math.max(fitting, tx * rx > 16 ? 8 : Math.max(tx, rx) > 2 ? 4 : 2);
        int writeBlocks = group == rx ? runBlocks(rx, plan, blocks) : blocks;
        return new Batch(tx, rx, blocks, runBlocks(tx, plan, blocks), writeBlocks, group, groupRows);
    }

    private static int runBlocks(int antennas, FftPlan plan, int blocks) {
        return Math.min(blocks, Integer.highestOneBit(Math.max(1, RUN_FLOATS / (2 * antennas) / plan.hopFrames())));
    }

    int groups() {
        return (rxAntennas + groupAntennas - 1) / groupAntennas;
    }

    /** Returns the rows that the spectra need room for. A single group's products take their place. */
    int spectrumRows() {
        return blocks * Math.max(txAntennas, groups() == 1 ? groupRows : 0);
    }

    int productRows() {
        return groups() == 1 ? spectrumRows() : blocks * groupRows;
    }
}

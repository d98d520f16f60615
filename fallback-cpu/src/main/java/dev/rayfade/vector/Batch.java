package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.Job;

/**
 * How an {@link FftWorker} takes several blocks together, so that each response is fetched once for all of them. To
 * keep their products in cache, receive antennas go in groups. A <em>row</em> is one product of one receive antenna.
 *
 * @param blocks the most blocks, a whole number of tiles
 * @param tileBlocks the blocks that the product keeps in registers
 * @param groupRows the rows of a group, padded to a pair
 */
record Batch(int txAntennas, int rxAntennas, int blocks, int tileBlocks, int groupAntennas, int groupRows) {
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
        int tile = plan.ramps() ? RampProduct.BLOCKS : 2;
        int fitting = (int) Math.min(MAX_BLOCKS, CACHED_FLOATS / (2L * plan.size() * (tx + groupRows))) / tile * tile;
        // With many antennas at both ends, the responses take longer to fetch than a batch that outgrows the cache.
        int least = Math.min(tx, rx) > 4 ? 8 : Math.max(tx, rx) > 2 ? 4 : tile;
        return new Batch(tx, rx, Math.max(least, fitting), tile, group, groupRows);
    }

    int groups() {
        return (rxAntennas + groupAntennas - 1) / groupAntennas;
    }

    /** Returns the place of a packed vector in {@code [tile][tx][member of the tile]}. A tile is a power of two. */
    int tiledAt(int member, int tx, int tile) {
        return ((member & -tile) * txAntennas + tx * tile + (member & (tile - 1))) * 2 * WIDTH;
    }
}

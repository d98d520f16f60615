package dev.rayfade.vector;

import dev.rayfade.spi.Basis;
import dev.rayfade.spi.InputWindow;

/** Reads wide frames as their coordinates in a {@link LowRank} basis, in runs that stay in cache. */
final class Projector implements Source {
    private static final int RUN_FRAMES = 64;

    private final float[] matrix;
    private final Transposer transposer;
    private final Planes run;
    private final FirKernels.Taps taps;

    Projector(Basis basis, int antennas) {
        matrix = new float[2 * basis.rank() * antennas];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = (float) basis.part(i / (2 * antennas), i % (2 * antennas));
        }
        transposer = new Transposer(antennas);
        run = new Planes(antennas, RUN_FRAMES);
        taps = run.taps();
    }

    @Override
    public void read(InputWindow in, long first, int frames, Planes to, int column) {
        for (int done = 0; done < frames; done += RUN_FRAMES) {
            int count = Math.min(RUN_FRAMES, frames - done);
            transposer.read(in, first + done, count, run, 0);
            to.setToProduct(matrix, taps, 0, column + done, count);
        }
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.Basis;
import dev.rayfade.spi.Noise;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way from a convolution's rows to the caller's frames: out of a {@link LowRank} basis, and with noise.
 */
final class Sink {
    static final float[] NO_OUTPUT = new float[0];

    private static final int RUN_FRAMES = 128;

    /** Where the convolution puts its output. */
    final Planes rows;

    private final FirKernels.Taps taps;
    private final float[] matrix;

    /** All the receive antennas: a short run of them if there is a basis, and otherwise {@link #rows}. */
    private final Planes antennas;

    private final Transposer transposer;
    private final @Nullable VectorNoise noise;
    private float[] out = NO_OUTPUT;
    private long outSample;
    private long fromSample;
    private long toSample;

    Sink(int rxAntennas, @Nullable Basis basis, Noise noise, int runFrames) {
        rows = new Planes(basis == null ? rxAntennas : basis.rank(), runFrames);
        taps = rows.taps();
        matrix = new float[basis == null ? 0 : 2 * rxAntennas * basis.rank()];
        for (int i = 0; basis != null && i < matrix.length; i++) {
            matrix[i] = (float) basis.part(i / 2 % basis.rank(), i / 2 / basis.rank() * 2 + i % 2);
        }
        antennas = basis == null ? rows : new Planes(rxAntennas, RUN_FRAMES);
        transposer = new Transposer(rxAntennas);
        this.noise = noise.power() > 0 ? new VectorNoise(noise) : null;
    }

    /** Takes the samples {@code from} up to {@code to} from now on, for an array that starts with {@code first}. */
    void aim(float[] frames, long first, long from, long to) {
        out = frames;
        outSample = first;
        fromSample = from;
        toSample = to;
    }

    /** Lets go of the caller's array. */
    void release() {
        out = NO_OUTPUT;
    }

    /**
     * Writes those of the first {@code frames} columns that are wanted.
     *
     * @param sample the index of column 0, a multiple of the vector width
     */
    void write(long sample, int frames) {
        int from = (int) Math.max(0, fromSample - sample);
        int to = (int) Math.min(frames, toSample - sample);
        if (matrix.length == 0) {
            finish(sample, from, to);
            return;
        }
        for (int column = from / RUN_FRAMES * RUN_FRAMES; column < to; column += RUN_FRAMES) {
            int count = Math.min(RUN_FRAMES, to - column);
            antennas.setToProduct(matrix, taps, column, 0, count);
            finish(sample + column, Math.max(0, from - column), count);
        }
    }

    private void finish(long sample, int from, int to) {
        for (int rx = 0; noise != null && rx < antennas.antennas; rx++) {
            noise.add(antennas, rx, sample, Lanes.roundUp(to, WIDTH));
        }
        transposer.write(antennas, from, to, out, (int) (sample - outSample) + from);
    }
}

package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.TILE;
import static dev.rayfade.vector.Lanes.WIDTH;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/** A stretch of signal with each antenna's real and imaginary parts in rows of their own, as the kernels want it. */
final class Planes {
    final int antennas;
    final float[] data;

    /** From one row to the next. Row 2a holds antenna a's real parts, and row 2a + 1 its imaginary parts. */
    final int stride;

    /** Makes rows with room for {@code frames}, rounded up to whole tiles. */
    Planes(int antennas, int frames) {
        this.antennas = antennas;
        stride = Lanes.stride(Lanes.roundUp(frames, TILE));
        data = Lanes.scratch(2.0 * antennas * stride);
    }

    /** Returns where an antenna's real parts start. */
    int at(int antenna) {
        return BASE + 2 * antenna * stride;
    }

    /** Returns the antennas as the taps of a sum. */
    FirKernels.Taps taps() {
        return new FirKernels.Taps(
                data, IntStream.range(0, antennas).map(this::at).toArray(), stride);
    }

    /**
     * Fills whole tiles from {@code column} on with a complex matrix, row by row, times other planes' {@link #taps}.
     */
    void setToProduct(float[] matrix, FirKernels.Taps taps, int tapsColumn, int column, int frames) {
        for (int done = 0; done < frames; done += TILE) {
            taps.at = tapsColumn + done;
            for (int antenna = 0; antenna < antennas; antenna++) {
                FirKernels.hold(taps, matrix, 2 * antenna * taps.to, data, at(antenna) + column + done, stride, WIDTH);
            }
        }
    }

    /**
     * Mixes one knot's output, in vectors of real then imaginary parts, into an antenna's rows: sets them to {@code
     * weights × part}, or adds that.
     */
    void blend(float[] part, int partAt, float[] weights, int weightsAt, boolean add, int outAt, int frames) {
        int imag = outAt + stride;
        for (int i = 0; i < frames; i += WIDTH) {
            FloatVector weight = FloatVector.fromArray(FLOATS, weights, weightsAt + i);
            int at = Lanes.index(partAt + 2 * i);
            FloatVector re = FloatVector.fromArray(FLOATS, part, at);
            FloatVector im = FloatVector.fromArray(FLOATS, part, at + WIDTH);
            if (add) {
                re.fma(weight, FloatVector.fromArray(FLOATS, data, outAt + i)).intoArray(data, outAt + i);
                im.fma(weight, FloatVector.fromArray(FLOATS, data, imag + i)).intoArray(data, imag + i);
            } else {
                re.mul(weight).intoArray(data, outAt + i);
                im.mul(weight).intoArray(data, imag + i);
            }
        }
    }
}

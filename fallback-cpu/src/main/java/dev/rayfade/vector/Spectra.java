package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.WIDTH;

/**
 * Where the packed vectors of some rows' spectra lie in an array. Four vectors of bins are a <em>quad</em>, and the
 * quads of all rows come before the next quad of any.
 *
 * @param rowStep from one row to the next
 * @param vectorStep from one vector to the next in its quad
 * @param quadStep from one quad to the next
 */
record Spectra(int rowStep, int vectorStep, int quadStep) {
    static final int QUAD_FLOATS = 8 * WIDTH;

    /** Keeps each row's quad together, so that a transform reads or writes several cache lines in one place. */
    static Spectra byQuad(int rows) {
        return new Spectra(QUAD_FLOATS, 2 * WIDTH, Lanes.stride(rows * QUAD_FLOATS));
    }

    /** Keeps all rows of a vector together. */
    static Spectra byVector(int rows) {
        int step = Lanes.stride(rows * 2 * WIDTH);
        return new Spectra(2 * WIDTH, step, 4 * step);
    }
}

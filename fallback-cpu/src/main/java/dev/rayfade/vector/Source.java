package dev.rayfade.vector;

import dev.rayfade.spi.InputWindow;

/** Where one thread's convolution gets its input. */
interface Source {
    /**
     * Fills {@code frames} columns of every row, a whole number of vectors, from {@code column} and sample index
     * {@code first} on.
     */
    void read(InputWindow in, long first, int frames, Planes to, int column);
}

package dev.rayfade.vector;

/**
 * The per-bin matrix product of a {@link Batch} and one of its groups. It decides in which order the rows of its
 * operands lie. An instance is for one thread.
 */
interface Product {
    /** Where spectra and products start in their arrays. Zeros come before, which a sum may start from. */
    int FIRST = Lanes.BASE + 4 * Spectra.QUAD_FLOATS;

    /** Returns the layout of so many rows of spectra or of products. */
    Spectra layout(int rows);

    Spectra responseLayout();

    /** Returns the most blocks, a power of two, for which an antenna's spectra are neighbouring rows. */
    int blocksTogether();

    int spectrumRow(int block, int tx);

    /** Returns where a response starts in those of its group. A pair's differences are neighbouring rows. */
    int responseAt(int rx, int tx, int knot);

    /** Takes the number that the first block of the coming products has in its span. */
    default void start(int block) {}

    /** Multiplies for one quad of bins. An odd number of blocks is rounded up. */
    void multiply(int rxAntennas, float[] h, int hAt, float[] x, int xAt, int blocks, float[] out, int outAt);
}

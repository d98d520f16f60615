package dev.rayfade.lab.link;

/** A stream on each antenna. The estimate is (HᴴH + N₀I)⁻¹Hᴴy without its bias, where zero forcing takes N₀ as 0. */
final class Multiplexing implements Codec {
    /** A column of which less than this share of the power is independent differs from the others only by rounding. */
    private static final double SINGULAR_BELOW = 1e-13;

    private final Response channel;
    private final int cells;
    private final int streams;
    private final boolean mmse;

    /** HᴴH of each cell; for zero forcing its inverse, which does not depend on the noise. */
    private final double[] grams;

    private final double[] matrix;
    private final double[] vector;

    Multiplexing(Response channel, int cells, boolean mmse) {
        this.channel = channel;
        this.cells = cells;
        this.mmse = mmse;
        streams = channel.tx;
        matrix = new double[2 * streams * streams];
        vector = new double[2 * streams];
        grams = new double[cells * matrix.length];
        for (int cell = 0, at = 0; cell < cells; cell++) {
            for (int row = 0; row < streams; row++) {
                for (int column = 0; column < streams; column++) {
                    grams[at++] = channel.productRe(cell, row, column);
                    grams[at++] = channel.productIm(cell, row, column);
                }
            }
            if (!mmse) {
                invert(cell, 0);
                System.arraycopy(matrix, 0, grams, cell * matrix.length, matrix.length);
            }
        }
    }

    @Override
    public double[] encode(double[] data) {
        return data;
    }

    @Override
    public double[] combine(double[] received) {
        double[] combined = channel.matched(received, cells);
        if (!mmse) {
            solve(combined, 0);
        }
        return combined;
    }

    @Override
    public void refine(double[] combined, double noisePower) {
        if (mmse) {
            solve(combined, noisePower);
        }
    }

    private void solve(double[] values, double noisePower) {
        for (int cell = 0; cell < cells; cell++) {
            if (mmse) {
                invert(cell, noisePower);
            }
            double[] inverse = mmse ? matrix : grams;
            int at = mmse ? 0 : cell * matrix.length;
            System.arraycopy(values, cell * vector.length, vector, 0, vector.length);
            for (int row = 0; row < streams; row++) {
                double re = 0;
                double im = 0;
                for (int i = 0; i < vector.length; i += 2, at += 2) {
                    re += inverse[at] * vector[i] - inverse[at + 1] * vector[i + 1];
                    im += inverse[at] * vector[i + 1] + inverse[at + 1] * vector[i];
                }
                double scale = mmse ? Codec.inverse(1 - noisePower * matrix[at(row, row)]) : 1;
                values[cell * vector.length + 2 * row] = re * scale;
                values[cell * vector.length + 2 * row + 1] = im * scale;
            }
        }
    }

    /**
     * Gauss-Jordan elimination in place, which needs no pivoting on a Hermitian matrix that is not negative. A stream
     * that depends on earlier ones gets a zero row and column. A library's solver would allocate for every cell.
     */
    private void invert(int cell, double noisePower) {
        System.arraycopy(grams, cell * matrix.length, matrix, 0, matrix.length);
        for (int k = 0; k < streams; k++) {
            double pivot = matrix[at(k, k)] + noisePower;
            double scale = pivot > SINGULAR_BELOW * grams[cell * matrix.length + at(k, k)] ? 1 / pivot : 0;
            matrix[at(k, k)] = 1;
            matrix[at(k, k) + 1] = 0;
            for (int i = at(k, 0); i < at(k + 1, 0); i++) {
                matrix[i] *= scale;
            }
            for (int row = 0; row < streams; row++) {
                if (row != k) {
                    eliminate(row, k);
                }
            }
        }
    }

    private void eliminate(int row, int k) {
        double re = matrix[at(row, k)];
        double im = matrix[at(row, k) + 1];
        matrix[at(row, k)] = 0;
        matrix[at(row, k) + 1] = 0;
        for (int from = at(k, 0), to = at(row, 0); from < at(k + 1, 0); from += 2, to += 2) {
            matrix[to] -= re * matrix[from] - im * matrix[from + 1];
            matrix[to + 1] -= re * matrix[from + 1] + im * matrix[from];
        }
    }

    private int at(int row, int column) {
        return 2 * (row * streams + column);
    }
}

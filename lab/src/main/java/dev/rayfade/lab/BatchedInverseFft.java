package dev.rayfade.lab;

/**
 * Many small inverse transforms side by side, so that every inner loop runs across them and the JIT vectorises it.
 * One JTransforms call for each OFDM symbol would make the test signal the slowest part of a pipeline.
 */
final class BatchedInverseFft {
    /** {@code [index][transform]}. Bin k goes in at {@link #rowOfBin}; sample n comes out, unscaled, at n. */
    final float[][] re;

    final float[][] im;

    private final float[] cos;
    private final float[] sin;

    /** The size must be a power of two. */
    BatchedInverseFft(int size, int transforms) {
        re = new float[size][transforms];
        im = new float[size][transforms];
        cos = new float[size / 2];
        sin = new float[size / 2];
        for (int k = 0; k < size / 2; k++) {
            cos[k] = (float) StrictMath.cos(2 * Math.PI * k / size);
            sin[k] = (float) StrictMath.sin(2 * Math.PI * k / size);
        }
    }

    /** Returns the bit-reversed place of a bin, which may be negative. */
    int rowOfBin(int bin) {
        return Integer.reverse(bin) >>> Integer.numberOfLeadingZeros(re.length - 1);
    }

    /** Transforms in place, by radix-2 decimation in time. */
    void run() {
        for (int half = 1; half < re.length; half *= 2) {
            for (int a = 0; a < re.length; a++) {
                if ((a & half) == 0) {
                    int k = a % half * (cos.length / half);
                    if (k != 0) {
                        rotate(re[a + half], im[a + half], cos[k], sin[k]);
                    }
                    addAndSubtract(re[a], re[a + half]);
                    addAndSubtract(im[a], im[a + half]);
                }
            }
        }
    }

    private static void rotate(float[] x, float[] y, float c, float s) {
        for (int i = 0; i < x.length; i++) {
            float real = x[i];
            float imaginary = y[i];
            x[i] = real * c - imaginary * s;
            y[i] = real * s + imaginary * c;
        }
    }

    private static void addAndSubtract(float[] x, float[] y) {
        for (int i = 0; i < x.length; i++) {
            float first = x[i];
            float second = y[i];
            x[i] = first + second;
            y[i] = first - second;
        }
    }
}

package dev.rayfade.spi;

/** A delay as a causal real filter: {@code Σ_i tap(i) · x[n − firstDelay − i]}. A whole delay has one tap of 1. */
public final class DelayFilter {
    private final int firstDelay;
    private final double[] taps;

    private DelayFilter(int firstDelay, double[] taps) {
        this.firstDelay = firstDelay;
        this.taps = taps;
    }

    /** Returns the filter for a delay, which must be at least the interpolator's latency unless it is whole. */
    public static DelayFilter of(double samples) {
        int whole = (int) samples;
        return whole == samples
                ? new DelayFilter(whole, new double[] {1})
                : new DelayFilter(whole - FractionalDelay.LATENCY_SAMPLES, FractionalDelay.taps(samples - whole));
    }

    public int firstDelay() {
        return firstDelay;
    }

    public int length() {
        return taps.length;
    }

    public double tap(int index) {
        return taps[index];
    }

    public float[] floatTaps() {
        float[] copy = new float[taps.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = (float) taps[i];
        }
        return copy;
    }
}

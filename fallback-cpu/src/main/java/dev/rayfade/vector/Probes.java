package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * What the benchmarks measure below the level of an emulator. It is here because only this module uses the Vector API.
 */
public final class Probes {
    /** The operations in one call of {@link #fusedMultiplyAdds}, counting a multiply-add as two. */
    public static final long PEAK_FLOP = 2L * WIDTH * Probes.CHAINS * Probes.ROUNDS;

    /** Two FMA units with a latency of up to five cycles need ten independent chains. */
    private static final int CHAINS = 10;

    private static final int ROUNDS = 4096;

    private Probes() {}

    /** Does nothing but multiply-adds in registers. */
    public static float fusedMultiplyAdds(float seed) {
        FloatVector x = FloatVector.broadcast(FLOATS, seed);
        FloatVector a = x.add(1), b = x.add(2), c = x.add(3), d = x.add(4), e = x.add(5);
        FloatVector f = x.add(6), g = x.add(7), h = x.add(8), j = x.add(9), k = x.add(10);
        for (int i = 0; i < ROUNDS; i++) {
            a = x.fma(x, a);
            b = x.fma(x, b);
            c = x.fma(x, c);
            d = x.fma(x, d);
            e = x.fma(x, e);
            f = x.fma(x, f);
            g = x.fma(x, g);
            h = x.fma(x, h);
            j = x.fma(x, j);
            k = x.fma(x, k);
        }
        return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(j).add(k).reduceLanes(VectorOperators.ADD);
    }

    /** Returns work that takes {@code [re, im][size]} samples through the FFT method's transform and back. */
    public static Runnable transformRoundTrip(float[] samples) {
        int size = samples.length / 2;
        Transform transform = new Transform(size);
        Planes signal = new Planes(1, size);
        System.arraycopy(samples, 0, signal.data, BASE, size);
        System.arraycopy(samples, size, signal.data, BASE + signal.stride, size);
        float[] work = transform.scratch();
        float[] spectrum = Lanes.scratch(2 * size);
        Spectra layout = new Spectra(0, 2 * WIDTH, Spectra.QUAD_FLOATS);
        return () -> {
            transform.forward(signal, BASE, 0, 1, work, spectrum, BASE, layout);
            transform.inverse(spectrum, BASE, layout, 1, work);
        };
    }
}

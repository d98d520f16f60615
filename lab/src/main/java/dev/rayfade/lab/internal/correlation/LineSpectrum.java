package dev.rayfade.lab.internal.correlation;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Shares of power at some delays or Doppler shifts. Its Fourier transform is the correlation in frequency or time. */
public final class LineSpectrum {
    /** How far the search for a coherence goes, in reciprocals of the spread. */
    private static final double SEARCH_SPREADS = 100;

    private static final double LEVEL_TOLERANCE = 1e-7;

    private final double[] places;
    private final double[] shares;

    /** Takes the power at each place, in rising order of place. */
    LineSpectrum(Map<Double, Double> lines) {
        double total = lines.values().stream().mapToDouble(power -> power).sum();
        places = lines.keySet().stream().mapToDouble(place -> place).toArray();
        shares = lines.values().stream().mapToDouble(power -> power / total).toArray();
    }

    public int lines() {
        return places.length;
    }

    public double place(int line) {
        return places[line];
    }

    public double share(int line) {
        return shares[line];
    }

    public double mean() {
        return IntStream.range(0, lines())
                .mapToDouble(i -> shares[i] * places[i])
                .sum();
    }

    /** Returns the RMS distance from the mean. */
    public double spread() {
        double mean = mean();
        return Math.sqrt(IntStream.range(0, lines())
                .mapToDouble(i -> shares[i] * Math.pow(places[i] - mean, 2))
                .sum());
    }

    /** Returns Σ share · exp(j 2π place · lag). */
    public Complex correlation(double lag) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < places.length; i++) {
            double radians = 2 * Math.PI * places[i] * lag;
            re += shares[i] * Math.cos(radians);
            im += shares[i] * Math.sin(radians);
        }
        return new Complex(re, im);
    }

    /** Returns the least lag at which the correlation's magnitude falls to a level; infinity if none is found. */
    public double coherence(double level) {
        double spread = spread();
        if (spread == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double lag = 0;
        while (lag * spread < SEARCH_SPREADS) {
            double excess = correlation(lag).abs() - level;
            if (excess < LEVEL_TOLERANCE) {
                return lag;
            }
            // The magnitude's slope is at most 2π times the spread, so this step cannot pass a crossing.
            lag += excess / (2 * Math.PI * spread);
        }
        return Double.POSITIVE_INFINITY;
    }
}

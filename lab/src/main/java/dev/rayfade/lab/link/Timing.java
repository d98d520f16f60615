package dev.rayfade.lab.link;

import dev.rayfade.channel.Rays;
import dev.rayfade.spi.DelayFilter;
import dev.rayfade.spi.PathDelays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Where the receiver puts its FFT window for one drop. A tap at delay d is harmless if the window starts from d to d
 * plus the prefix after the symbol was sent. The taps include those of the interpolation filters.
 */
final class Timing {
    private final OfdmFormat format;
    private final PathDelays delays;
    private final int firstTap;
    private final int lastTap;
    private final int windowStart;

    Timing(OfdmFormat format, Rays rays, PathDelays delays) {
        this.format = format;
        this.delays = delays;
        firstTap = IntStream.range(0, delays.paths()).map(this::firstTap).min().orElseThrow();
        lastTap = delays.historyFrames() - delays.latencySamples();
        windowStart = fitsPrefix() ? firstTap + format.prefixSamples() : leastLeakingStart(rays);
    }

    /** Returns whether symbols stay wholly apart. */
    boolean fitsPrefix() {
        return lastTap - firstTap <= format.prefixSamples();
    }

    /** Returns the samples from the start of a symbol's prefix to the start of its window. */
    int windowStart() {
        return windowStart;
    }

    /** Returns how many samples before a frame reach its first window. */
    int leadSamples() {
        return Math.max(0, lastTap - windowStart);
    }

    /**
     * Returns each path's response as the window sees it, {@code [path][carrier][re, im]}.
     *
     * @param roots exp(−j2πk/N) for every k below the FFT size N
     */
    double[][] pathResponses(double[] roots) {
        int size = format.fftSize();
        double[][] responses = new double[delays.paths()][2 * format.subcarriers()];
        for (int path = 0; path < responses.length; path++) {
            DelayFilter filter = delays.filter(path);
            double[] response = responses[path];
            for (int tap = 0; tap < filter.length(); tap++) {
                int shift = Math.floorMod(firstTap(path) + tap + format.prefixSamples() - windowStart, size);
                int root = Math.floorMod((long) shift * format.firstSubcarrier(), size);
                for (int i = 0; i < response.length; i += 2) {
                    response[i] += filter.tap(tap) * roots[2 * root];
                    response[i + 1] += filter.tap(tap) * roots[2 * root + 1];
                    root += root + shift < size ? shift : shift - size;
                }
            }
        }
        return responses;
    }

    private int firstTap(int path) {
        return delays.filter(path).firstDelay() - delays.latencySamples();
    }

    /** The leak is concave between the starts at which a tap enters or leaves the prefix, so one of those is best. */
    private int leastLeakingStart(Rays rays) {
        double[] powers = new double[rays.paths()];
        BitSet candidates = new BitSet();
        int earliest = firstTap + format.prefixSamples();
        for (int path = 0; path < powers.length; path++) {
            for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                for (int pair = 0; pair < rays.pairs(); pair++) {
                    powers[path] += Math.pow(rays.gainRe(ray, pair), 2) + Math.pow(rays.gainIm(ray, pair), 2);
                }
            }
            for (int tap = 0; tap < delays.filter(path).length(); tap++) {
                int delay = firstTap(path) + tap;
                candidates.set(Math.max(delay, earliest) - earliest);
                candidates.set(Math.min(delay + format.prefixSamples(), lastTap) - earliest);
            }
        }
        int best = earliest;
        double least = Double.POSITIVE_INFINITY;
        for (int i = candidates.nextSetBit(0); i >= 0; i = candidates.nextSetBit(i + 1)) {
            double leak = leak(powers, earliest + i);
            if (leak < least) {
                least = leak;
                best = earliest + i;
            }
        }
        return best;
    }

    private double leak(double[] powers, int start) {
        double sum = 0;
        for (int path = 0; path < powers.length; path++) {
            DelayFilter filter = delays.filter(path);
            for (int tap = 0; tap < filter.length(); tap++) {
                int delay = firstTap(path) + tap;
                int outside = Math.max(0, Math.max(delay - start, start - delay - format.prefixSamples()));
                // These samples both lose the wanted symbol and gain another.
                sum += powers[path] * filter.tap(tap) * filter.tap(tap) * Math.min(outside, format.fftSize());
            }
        }
        return sum;
    }
}

package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.util.Arrays;

/**
 * A compiled channel: paths, each with a delay and some rays. A ray is a Doppler shift and an rx × tx complex gain.
 *
 * <pre>H_p,u,s(t) = Σ_{r in p} gain_r,u,s · exp(j 2π doppler_r t)</pre>
 *
 * <p>Rays are numbered through all paths, and antenna pairs as {@code rx × txAntennas + tx}. Instances are immutable.
 */
public final class Rays implements Channel {
    private final int rxAntennas;
    private final int txAntennas;
    private final double[] delaySeconds;
    private final int[] firstRay;
    private final double[] dopplerHz;
    private final double[] gains;

    private Rays(int rx, int tx, double[] delaySeconds, int[] firstRay, double[] dopplerHz, double[] gains) {
        this.rxAntennas = rx;
        this.txAntennas = tx;
        this.delaySeconds = delaySeconds;
        this.firstRay = firstRay;
        this.dopplerHz = dopplerHz;
        this.gains = gains;
    }

    /** Starts a channel that will have {@code rays} rays over all its paths. */
    public static Builder builder(int rxAntennas, int txAntennas, int rays) {
        return new Builder(rxAntennas, txAntennas, rays);
    }

    @Override
    public int rxAntennas() {
        return rxAntennas;
    }

    @Override
    public int txAntennas() {
        return txAntennas;
    }

    @Override
    public Rays rays() {
        return this;
    }

    public int pairs() {
        return rxAntennas * txAntennas;
    }

    public int paths() {
        return delaySeconds.length;
    }

    /** Returns the number of rays over all paths. */
    public int count() {
        return dopplerHz.length;
    }

    public double delaySeconds(int path) {
        return delaySeconds[path];
    }

    /** Returns the number of a path's first ray. For {@code path == paths()} it is {@link #count()}. */
    public int firstRay(int path) {
        return firstRay[path];
    }

    public double dopplerHz(int ray) {
        return dopplerHz[ray];
    }

    public double gainRe(int ray, int pair) {
        return gains[2 * (ray * pairs() + pair)];
    }

    public double gainIm(int ray, int pair) {
        return gains[2 * (ray * pairs() + pair) + 1];
    }

    /** Returns the largest Doppler shift of either sign. */
    public double maxDopplerHz() {
        double max = 0;
        for (double hz : dopplerHz) {
            max = Math.max(max, Math.abs(hz));
        }
        return max;
    }

    /** Returns the power gain of an antenna pair, averaged over the pairs and over the rays' phases. */
    public double meanPower() {
        double sum = 0;
        for (double component : gains) {
            sum += component * component;
        }
        return sum / pairs();
    }

    /** Returns the channel whose time 0 is this one's time {@code seconds}. */
    public Rays advancedBy(double seconds) {
        if (Check.finite("the time in seconds", seconds) == 0) {
            return this;
        }
        double[] turned = new double[gains.length];
        for (int ray = 0, i = 0; ray < count(); ray++) {
            double radians = 2 * Math.PI * (dopplerHz[ray] * seconds % 1);
            double cos = Math.cos(radians);
            double sin = Math.sin(radians);
            for (int pair = 0; pair < pairs(); pair++, i += 2) {
                turned[i] = gains[i] * cos - gains[i + 1] * sin;
                turned[i + 1] = gains[i] * sin + gains[i + 1] * cos;
            }
        }
        return new Rays(rxAntennas, txAntennas, delaySeconds, firstRay, dopplerHz, turned);
    }

    /** Returns the channel with every gain multiplied by a real factor. */
    public Rays scaledBy(double amplitude) {
        Check.finite("the factor", amplitude);
        double[] scaled = Arrays.stream(gains).map(part -> part * amplitude).toArray();
        return new Rays(rxAntennas, txAntennas, delaySeconds, firstRay, dopplerHz, scaled);
    }

    /** Collects paths and their rays in order: a path, its rays, the next path. */
    public static final class Builder {
        /** Keeps the product of a gain and a sample, and sums of them, inside a float's range. */
        private static final double MAX_GAIN = 1e18;

        private final int rxAntennas;
        private final int txAntennas;
        private final double[] dopplerHz;
        private final double[] gains;
        private double[] delaySeconds = new double[8];
        private int[] firstRay = new int[8];
        private int paths;
        private int rays;

        private Builder(int rxAntennas, int txAntennas, int rays) {
            this.rxAntennas = Check.range("the number of receive antennas", rxAntennas, 1, Limits.MAX_ANTENNAS);
            this.txAntennas = Check.range("the number of transmit antennas", txAntennas, 1, Limits.MAX_ANTENNAS);
            long gainCount = Check.range(
                    "rays x receive antennas x transmit antennas",
                    (long) rays * rxAntennas * txAntennas,
                    1,
                    Limits.MAX_RAY_GAINS);
            Check.arrayLength("the rays' gains", 4.0 * gainCount);
            dopplerHz = new double[rays];
            gains = new double[2 * (int) gainCount];
        }

        /** Begins a path. */
        public Builder path(double delay) {
            Check.range("the number of paths", paths + 1, 1, Limits.MAX_PATHS);
            if (paths == firstRay.length) {
                delaySeconds = Arrays.copyOf(delaySeconds, 2 * paths);
                firstRay = Arrays.copyOf(firstRay, 2 * paths);
            }
            delaySeconds[paths] = Check.range("a path's delay in seconds", delay, 0, Limits.MAX_DELAY_SECONDS);
            firstRay[paths++] = rays;
            return this;
        }

        /**
         * Adds a ray to the latest path.
         *
         * @param gain {@code [rx][tx][re, im]}; it is copied
         */
        public Builder ray(double doppler, double... gain) {
            int length = 2 * rxAntennas * txAntennas;
            if (paths == 0 || rays == dopplerHz.length) {
                throw new BadInputException(paths == 0 ? "a ray needs a path first" : "more rays than were announced");
            }
            Check.range("the length of a ray's gain", gain.length, length, length);
            double magnitudes = 0;
            for (double part : gain) {
                magnitudes += Math.abs(part);
            }
            Check.range("the sum of a ray's gains", magnitudes, 0, MAX_GAIN * length);
            System.arraycopy(gain, 0, gains, rays * length, length);
            dopplerHz[rays++] =
                    Check.range("a ray's Doppler shift in Hz", doppler, -Limits.MAX_DOPPLER_HZ, Limits.MAX_DOPPLER_HZ);
            return this;
        }

        public Rays build() {
            if (rays != dopplerHz.length) {
                throw new BadInputException(dopplerHz.length + " rays were announced, but " + rays + " were added");
            }
            int[] bounds = Arrays.copyOf(firstRay, paths + 1);
            bounds[paths] = rays;
            return new Rays(rxAntennas, txAntennas, Arrays.copyOf(delaySeconds, paths), bounds, dopplerHz, gains);
        }
    }
}

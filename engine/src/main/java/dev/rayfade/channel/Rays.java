package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Origin;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.RayFactors;
import dev.rayfade.internal.trace.Trace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A compiled channel: paths, each with a delay and some rays. A ray is a Doppler shift and an rx × tx complex gain.
 *
 * <pre>H_p,u,s(t) = Σ_{r in p} gain_r,u,s · exp(j 2π doppler_r t)</pre>
 *
 * <p>Rays are numbered through all paths, and antenna pairs as {@code rx × txAntennas + tx}. Instances are immutable.
 *
 * <p>The rays of a drop with {@link Drift} drift as it does, and those of a trace follow it, wherever they are taken as
 * a {@link Channel}. The accessors here then describe time 0.
 */
public final class Rays implements Channel {
    private final int rxAntennas;
    private final int txAntennas;
    private final double[] delaySeconds;
    private final int[] firstRay;
    private final double[] dopplerHz;
    private final double[] gains;

    /** Null unless the rays drift. */
    private final @Nullable Origin origin;
    /** Null unless they follow a recording. */
    private final @Nullable Trace trace;

    private Rays(
            int rx,
            int tx,
            double[] delaySeconds,
            int[] firstRay,
            double[] dopplerHz,
            double[] gains,
            @Nullable Origin origin,
            @Nullable Trace trace) {
        this.trace = trace;
        this.rxAntennas = rx;
        this.txAntennas = tx;
        this.delaySeconds = delaySeconds;
        this.firstRay = firstRay;
        this.dopplerHz = dopplerHz;
        this.gains = gains;
        this.origin = origin;
    }

    /** Starts a channel that will have {@code rays} rays over all its paths. */
    public static Builder builder(int rxAntennas, int txAntennas, int rays) {
        return new Builder(rxAntennas, txAntennas, rays);
    }

    /** Returns paths of so many rays, whose gains are not copied. The shifts repeat if there are fewer than rays. */
    static Rays view(
            int rxAntennas, int txAntennas, double[] delaysSeconds, double[] shiftsHz, int pathRays, double[] gains) {
        int[] firstRay = new int[delaysSeconds.length + 1];
        Arrays.setAll(firstRay, path -> path * pathRays);
        double[] dopplerHz = new double[firstRay[delaysSeconds.length]];
        Arrays.setAll(dopplerHz, ray -> shiftsHz[ray % shiftsHz.length]);
        return new Rays(rxAntennas, txAntennas, delaysSeconds, firstRay, dopplerHz, gains, null, null);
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

    /** Returns the number of antenna pairs, rx × tx. */
    public int pairs() {
        return rxAntennas * txAntennas;
    }

    /** Returns the number of paths. */
    public int paths() {
        return delaySeconds.length;
    }

    /** Returns the number of rays over all paths. */
    public int count() {
        return dopplerHz.length;
    }

    /** Returns a path's delay. Paths count from 0. */
    public double delaySeconds(int path) {
        return delaySeconds[path];
    }

    /** Returns the number of a path's first ray. For {@code path == paths()} it is {@link #count()}. */
    public int firstRay(int path) {
        return firstRay[path];
    }

    /** Returns a ray's Doppler shift, which is positive as the path shortens. */
    public double dopplerHz(int ray) {
        return dopplerHz[ray];
    }

    /** Returns the real part of a ray's amplitude gain at time 0, for a pair from 0 to {@link #pairs()} − 1. */
    public double gainRe(int ray, int pair) {
        return gains[2 * (ray * pairs() + pair)];
    }

    /** Returns the imaginary part of that gain. */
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
        if (trace != null) {
            return trace.meanPower();
        }
        double sum = 0;
        for (double component : gains) {
            sum += component * component;
        }
        return sum / pairs();
    }

    /**
     * Returns the channel whose time 0 is this one's time {@code seconds}, within ±10⁹ s. Drifting rays have by then
     * other shifts, powers or delays, and a delay may have fallen below 0.
     */
    public Rays advancedBy(double seconds) {
        if (Check.range("the time in seconds", seconds, -Check.MAX_TIME_SECONDS, Check.MAX_TIME_SECONDS) == 0) {
            return this;
        }
        if (trace != null) {
            return trace.advancedBy(seconds).rays();
        }
        if (origin != null) {
            Origin later = origin.advancedBy(seconds);
            Rays then = later.snapshots().apply(0);
            double[] delays = new double[paths()];
            Arrays.setAll(delays, path -> later.delaySeconds(path, 0));
            return new Rays(rxAntennas, txAntennas, delays, firstRay, then.dopplerHz, then.gains, later, null);
        }
        double[] turned = new double[gains.length];
        double[] phasor = new double[2];
        for (int ray = 0, i = 0; ray < count(); ray++) {
            Phasor.ofTurns(dopplerHz[ray] * seconds, phasor, 0);
            double cos = phasor[0];
            double sin = phasor[1];
            for (int pair = 0; pair < pairs(); pair++, i += 2) {
                turned[i] = gains[i] * cos - gains[i + 1] * sin;
                turned[i + 1] = gains[i] * sin + gains[i + 1] * cos;
            }
        }
        return new Rays(rxAntennas, txAntennas, delaySeconds, firstRay, dopplerHz, turned, null, null);
    }

    /** Returns the channel with every gain multiplied by a real factor. */
    public Rays scaledBy(double amplitude) {
        Check.finite("the factor", amplitude);
        double[] scaled = new double[gains.length];
        for (int i = 0; i < gains.length; i++) {
            scaled[i] = Check.rayGain(gains[i] * amplitude);
        }
        Origin scaledOrigin = origin == null ? null : origin.scaledBy(amplitude);
        return new Rays(
                rxAntennas,
                txAntennas,
                delaySeconds,
                firstRay,
                dopplerHz,
                scaled,
                scaledOrigin,
                trace == null ? null : trace.scaledBy(amplitude));
    }

    @Nullable
    Origin origin() {
        return origin;
    }

    @Nullable
    Trace trace() {
        return trace;
    }

    Rays withTrace(Trace value) {
        return new Rays(rxAntennas, txAntennas, delaySeconds, firstRay, dopplerHz, gains, null, value);
    }

    Rays withOrigin(@Nullable Origin value) {
        return new Rays(rxAntennas, txAntennas, delaySeconds, firstRay, dopplerHz, gains, value, trace);
    }

    /** Hands over the rays. Their gains have no factors, so every antenna is of its own kind. */
    void factor(RayFactors out) {
        out.begin(Aperture.unsteered(rxAntennas), Aperture.unsteered(txAntennas), paths(), count());
        System.arraycopy(firstRay, 0, out.firstRay, 0, paths());
        System.arraycopy(delaySeconds, 0, out.delaysSeconds, 0, paths());
        System.arraycopy(dopplerHz, 0, out.dopplerHz, 0, count());
        for (int ray = 0; ray < count(); ray++) {
            out.setCouplings(ray, gains, 2 * pairs() * ray);
        }
    }

    /** Collects paths and their rays in order: a path, its rays, the next path. */
    public static final class Builder {
        private final int rxAntennas;
        private final int txAntennas;
        private final double[] shiftsHz;
        private final double[] gains;
        private double[] delaysSeconds = new double[8];
        private int[] firstRay = new int[8];
        private int paths;
        private int rays;

        private Builder(int rxAntennas, int txAntennas, int rays) {
            this.rxAntennas = Check.range("the number of receive antennas", rxAntennas, 1, Limits.MAX_ANTENNAS);
            this.txAntennas = Check.range("the number of transmit antennas", txAntennas, 1, Limits.MAX_ANTENNAS);
            int gainCount = Check.rayGains(rays, rxAntennas, txAntennas);
            Check.arrayLength("the rays' gains", 4.0 * gainCount);
            shiftsHz = new double[rays];
            gains = new double[2 * gainCount];
        }

        /** Begins a path with a delay from 0 to 0.1 s. It needs at least one ray. */
        public Builder path(double delaySeconds) {
            checkLatestPath();
            Check.range("the number of paths", paths + 1, 1, Limits.MAX_PATHS);
            if (paths == firstRay.length) {
                delaysSeconds = Arrays.copyOf(delaysSeconds, 2 * paths);
                firstRay = Arrays.copyOf(firstRay, 2 * paths);
            }
            delaysSeconds[paths] = Check.pathDelay(delaySeconds);
            firstRay[paths++] = rays;
            return this;
        }

        /**
         * Adds a ray to the latest path.
         *
         * @param dopplerHz its Doppler shift, within ±10 MHz
         * @param gain its amplitude gain at time 0 as {@code [rx][tx][re, im]}; it is copied
         */
        public Builder ray(double dopplerHz, double... gain) {
            int length = 2 * rxAntennas * txAntennas;
            if (paths == 0 || rays == shiftsHz.length) {
                throw new BadInputException(paths == 0 ? "a ray needs a path first" : "more rays than were announced");
            }
            Check.range("the length of a ray's gain", gain.length, length, length);
            Check.doppler(dopplerHz);
            for (int i = 0; i < length; i++) {
                gains[rays * length + i] = Check.rayGain(gain[i]);
            }
            shiftsHz[rays++] = dopplerHz;
            return this;
        }

        /** Returns the channel, once all the announced rays are there. */
        public Rays build() {
            if (rays != shiftsHz.length) {
                throw new BadInputException(shiftsHz.length + " rays were announced, but " + rays + " were added");
            }
            checkLatestPath();
            int[] bounds = Arrays.copyOf(firstRay, paths + 1);
            bounds[paths] = rays;
            return new Rays(
                    rxAntennas, txAntennas, Arrays.copyOf(delaysSeconds, paths), bounds, shiftsHz, gains, null, null);
        }

        private void checkLatestPath() {
            if (paths > 0 && firstRay[paths - 1] == rays) {
                throw new BadInputException("path " + (paths - 1) + " has no ray; a silent path needs one of gain 0");
            }
        }
    }
}

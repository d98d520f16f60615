package dev.rayfade.internal.trace;

import dev.rayfade.Delays;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Course;
import dev.rayfade.internal.FilterTable;
import dev.rayfade.internal.Phasor;
import dev.rayfade.spi.FractionalDelay;
import java.util.Arrays;

/** A trace's gains at any time. It is for one thread. */
final class Replay implements Course {
    private final Trace trace;
    private final Recording.Axes axes;
    private final Window window;
    private final Stencil stencil;
    private final int paths;
    private final int pathValues;

    /** Times that have no Doppler shifts, as {@link #add} leaves them, each at its number modulo the length. */
    private final double[][] placed;

    private final long[] placedTimes = new long[Stencil.POINTS + 1];
    private final double[] filter = new double[FractionalDelay.TAPS];
    private final double[] turn = new double[2];
    private final double[] turned;

    Replay(Trace trace) {
        this.trace = trace;
        axes = trace.survey.axes;
        window = new Window(trace.recording, 1024, 1 << 18);
        stencil = new Stencil(axes, trace.end);
        paths = trace.taps == null ? axes.paths() : trace.taps.count();
        pathValues = 2 * axes.pairs();
        Check.rayGains(paths, axes.rx(), axes.tx());
        placed = new double[axes.turning() ? 0 : placedTimes.length][paths * pathValues];
        Arrays.fill(placedTimes, -1);
        turned = new double[pathValues];
    }

    /** Returns a ray for each path, with its gain at a time and the rate at which that turns. */
    Rays rays(double seconds) {
        double laterSeconds = 0.01 / Math.max(maxDopplerHz(), axes.rateHz() * 1e-6);
        double[] now = gains(seconds, seconds);
        double[] later = gains(seconds + laterSeconds, seconds);
        double[] hz = new double[paths];
        for (int path = 0; path < paths; path++) {
            double re = 0;
            double im = 0;
            for (int at = path * pathValues; at < (path + 1) * pathValues; at += 2) {
                re += later[at] * now[at] + later[at + 1] * now[at + 1];
                im += later[at + 1] * now[at] - later[at] * now[at + 1];
            }
            hz[path] = Math.max(
                    -maxDopplerHz(), Math.min(maxDopplerHz(), Math.atan2(im, re) / (2 * Math.PI * laterSeconds)));
        }
        return view(seconds, hz, now);
    }

    @Override
    public Rays snapshot(double seconds) {
        return view(seconds, new double[paths], gains(seconds, seconds));
    }

    @Override
    public double pathGains(double seconds, long step, double[] out) {
        stencil.set(trace.survey.smooth ? stencil.step(moment(seconds)) : step, moment(seconds));
        Arrays.fill(out, 0);
        for (int i = 0; i < stencil.count; i++) {
            double weight = trace.amplitude * stencil.weights[i];
            if (axes.turning()) {
                add(stencil.times[i], weight, stencil.ages[i] / axes.rateHz(), out);
            } else {
                double[] gains = placed(stencil.times[i]);
                for (int at = 0; at < out.length; at++) {
                    out[at] += weight * gains[at];
                }
            }
        }
        return power(out);
    }

    @Override
    public double maxDopplerHz() {
        return trace.maxDopplerHz();
    }

    @Override
    public double delaySeconds(int path, double seconds) {
        Trace.Taps taps = trace.taps;
        if (taps != null) {
            return (taps.first() + path) / taps.sampleRateHz();
        }
        long time = Math.max(0, stencil.step(moment(seconds))) % axes.times();
        return trace.survey.delaysMove && window.power(time, path) > 0
                ? Math.max(0, window.delaysSeconds(time)[path])
                : trace.survey.delaysSeconds[path];
    }

    @Override
    public long shadowStep(double seconds) {
        return trace.survey.smooth ? 0 : stencil.step(moment(seconds));
    }

    @Override
    public double shadowStepSeconds() {
        return trace.survey.smooth || axes.times() == 1 ? Double.POSITIVE_INFINITY : 1 / axes.rateHz();
    }

    @Override
    public void checkReach(double seconds) {
        trace.checkReach(seconds);
    }

    private double moment(double seconds) {
        return (trace.offsetSeconds + seconds) * axes.rateHz();
    }

    private double[] gains(double seconds, double inStepSeconds) {
        double[] gains = new double[paths * pathValues];
        pathGains(seconds, shadowStep(inStepSeconds), gains);
        return gains;
    }

    private Rays view(double seconds, double[] hz, double[] gains) {
        double[] delays = new double[paths];
        Arrays.setAll(delays, path -> delaySeconds(path, seconds));
        return trace.reversed
                ? Channels.view(axes.tx(), axes.rx(), delays, hz, 1, gains)
                : Channels.view(axes.rx(), axes.tx(), delays, hz, 1, gains);
    }

    /** Returns the power against which a fit's error is weighed. */
    private double power(double[] gains) {
        double power = 0;
        for (double part : gains) {
            power += part * part;
        }
        // A gap in a trace is no reason to follow it sample by sample.
        return Math.max(power, 1e-12 * trace.meanPower());
    }

    private double[] placed(long time) {
        int row = (int) (time % placed.length);
        if (placedTimes[row] != time) {
            placedTimes[row] = time;
            Arrays.fill(placed[row], 0);
            add(time, 1, 0, placed[row]);
        }
        return placed[row];
    }

    /** Adds one time's paths, each turned for a while at its Doppler shift, to {@code [path or tap][pair][re, im]}. */
    private void add(long time, double weight, double turnedSeconds, double[] out) {
        double[] gains = window.gains(time);
        for (int path = 0; path < axes.paths(); path++) {
            if (window.power(time, path) == 0) {
                continue;
            }
            Phasor.ofTurns(window.dopplerHz(time)[path] * turnedSeconds, turn, 0);
            for (int pair = 0; pair < axes.pairs(); pair++) {
                int from = 2 * (pair * axes.paths() + path);
                int to = 2 * (trace.reversed ? pair % axes.tx() * axes.rx() + pair / axes.tx() : pair);
                turned[to] = weight * (gains[from] * turn[0] - gains[from + 1] * turn[1]);
                turned[to + 1] = weight * (gains[from] * turn[1] + gains[from + 1] * turn[0]);
            }
            spread(path, window.delaysSeconds(time)[path], out);
        }
    }

    private void spread(int path, double delaySeconds, double[] out) {
        Trace.Taps taps = trace.taps;
        int first = path;
        int length = 1;
        filter[0] = 1;
        if (taps != null) {
            double samples = Math.max(0, delaySeconds) * taps.sampleRateHz();
            first = (int) (taps.delays() == Delays.EXACT ? samples : samples + 0.5) - taps.first();
            if (taps.delays() == Delays.EXACT) {
                FilterTable.taps(samples - Math.floor(samples), filter);
                first -= FractionalDelay.LATENCY_SAMPLES;
                length = filter.length;
            }
        }
        for (int tap = 0, at = first * pathValues; tap < length; tap++) {
            for (int value = 0; value < pathValues; value++, at++) {
                out[at] += filter[tap] * turned[value];
            }
        }
    }
}

package dev.rayfade.internal.trace;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What one pass over a recording finds: that its values are sound, its power, its delays and how fast it changes. */
final class Survey {
    /** Rounding may leave a delay that is meant as 0 just below it. */
    private static final double LEAST_DELAY_SECONDS = -1e-12;

    /** Differences underestimate the band's edge: by an eighth for scattering from all sides. */
    private static final double BAND_MARGIN = 1.3;

    /** An interpolation that errs by less, relative to the RMS gain, has no corners that a fit could notice. */
    private static final double SMOOTH_ERROR = 1e-5;

    private static final double WARNED_ERROR = 0.01;

    final Recording.Axes axes;
    /** Each path's least delay; that of the earliest path for one that never has power. */
    final double[] delaysSeconds;

    final double earliestSeconds;
    final double latestSeconds;
    final boolean delaysMove;
    final double meanPower;
    final double maxDopplerHz;
    /** Whether the interpolated gains are one smooth curve, so that a fit may span many times. */
    final boolean smooth;

    final List<String> warnings = new ArrayList<>();

    private final double[] greatestSeconds;
    /** For each order: the latest difference of every gain over time. */
    private final double[][] differences;

    private final double[] energies;
    private double peakEnergy;
    private double fastestHz;

    Survey(Recording recording) {
        axes = recording.axes();
        delaysSeconds = Doubles.filled(axes.paths(), Double.POSITIVE_INFINITY);
        greatestSeconds = Doubles.filled(axes.paths(), Double.NEGATIVE_INFINITY);
        int order = axes.turning() ? 0 : (int) Math.min(Stencil.POINTS, axes.times() - 1);
        differences = new double[order + 1][2 * axes.pairs() * axes.paths()];
        energies = new double[order + 1];
        Window window = new Window(recording, 1 << 14, 1 << 19);
        for (long time = 0; time < axes.times(); time++) {
            check(window, time);
            differentiate(window.gains(time), time);
        }
        meanPower = meanEnergy(0) / axes.pairs();
        if (meanPower == 0) {
            throw new BadInputException(axes.name() + ": every gain in 'a' is 0");
        }
        earliestSeconds = Arrays.stream(delaysSeconds).min().orElseThrow();
        latestSeconds = Arrays.stream(greatestSeconds).max().orElseThrow();
        delaysMove = IntStream.range(0, axes.paths()).anyMatch(path -> greatestSeconds[path] > delaysSeconds[path]);
        Arrays.setAll(
                delaysSeconds, path -> Double.isFinite(delaysSeconds[path]) ? delaysSeconds[path] : earliestSeconds);

        double errorPerDifference = Stencil.errorPerDifference(order) / Math.sqrt(meanEnergy(0));
        smooth = order == Stencil.POINTS && !delaysMove && errorPerDifference * Math.sqrt(peakEnergy) < SMOOTH_ERROR;
        maxDopplerHz = axes.turning() ? fastestHz : bandHz(Math.min(2, order));
        double error = errorPerDifference * Math.sqrt(meanEnergy(order));
        if (order >= 4 && error > WARNED_ERROR) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s: the gains change too fast for %s times a second, so between them the channel is right"
                            + " only to about %.0f dB; sample at 8 times the Doppler shift, or give doppler_hz",
                    axes.name(),
                    Check.text(axes.rateHz()),
                    Math.min(0, 20 * Math.log10(error))));
        }
        Arrays.fill(differences, new double[0]);
    }

    private void check(Window window, long time) {
        for (int path = 0; path < axes.paths(); path++) {
            double power = window.power(time, path);
            if (power == 0) {
                continue;
            }
            double seconds = window.delaysSeconds(time)[path];
            double hz = window.dopplerHz(time)[path];
            if (!(power <= Check.MAX_POWER)) {
                throw fault(
                        time,
                        path,
                        "'a' holds " + (Double.isNaN(power) ? "NaN" : "an infinite or absurd gain")
                                + "; pad with a gain of 0");
            }
            if (!(seconds >= LEAST_DELAY_SECONDS && seconds <= Limits.MAX_DELAY_SECONDS)) {
                throw fault(
                        time,
                        path,
                        "'tau' is " + Check.text(seconds)
                                + (seconds > 0
                                        ? ", which looks like nanoseconds or microseconds; give seconds, up to "
                                                + Check.text(Limits.MAX_DELAY_SECONDS)
                                        : " although the gain is not 0"));
            }
            if (!(Math.abs(hz) <= Limits.MAX_DOPPLER_HZ)) {
                throw fault(time, path, "'doppler_hz' is " + Check.text(hz) + " although the gain is not 0");
            }
            delaysSeconds[path] = Math.min(delaysSeconds[path], Math.max(0, seconds));
            greatestSeconds[path] = Math.max(greatestSeconds[path], Math.max(0, seconds));
            fastestHz = Math.max(fastestHz, Math.abs(hz));
        }
    }

    private BadInputException fault(long time, int path, String what) {
        return new BadInputException(axes.name() + ": at time " + time + " of path " + path + ", " + what);
    }

    private void differentiate(double[] gains, long time) {
        int highest = differences.length - 1;
        double[] next = differences[highest];
        System.arraycopy(gains, 0, next, 0, next.length);
        for (int order = 0; order <= Math.min(time, highest); order++) {
            double energy = 0;
            for (double value : next) {
                energy += value * value;
            }
            energies[order] += energy;
            if (order == highest) {
                peakEnergy = Math.max(peakEnergy, energy);
                return;
            }
            double[] before = differences[order];
            for (int i = 0; i < next.length; i++) {
                double value = next[i];
                next[i] = value - before[i];
                before[i] = value;
            }
        }
    }

    private double meanEnergy(int order) {
        return energies[order] / (double) (axes.times() - order);
    }

    /** Each difference multiplies a tone by 2 sin(ω/2). Too low a guess only makes the epochs shorter. */
    private double bandHz(int order) {
        if (order == 0 || energies[order - 1] == 0) {
            return 0;
        }
        double radians = 2 * Math.asin(Math.min(1, Math.sqrt(meanEnergy(order) / meanEnergy(order - 1)) / 2));
        return Math.min(Math.PI, BAND_MARGIN * radians) / (2 * Math.PI) * axes.rateHz();
    }
}

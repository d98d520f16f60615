package dev.rayfade.internal.trace;

import dev.rayfade.BadInputException;
import dev.rayfade.Delays;
import dev.rayfade.Limits;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.TraceEnd;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Course;
import dev.rayfade.spi.FractionalDelay;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recording as a channel, with what has been done to it since. Instances are immutable.
 *
 * <p>Its paths are the recording's. Delays that move cannot be, and become varying gains on whole-sample {@link Taps}
 * once the sample rate is known.
 */
public final class Trace {
    /** Beyond this, a fit of every tap would take longer than the convolution. */
    private static final int MAX_TAPS = 4096;

    final Recording recording;
    final Survey survey;
    final TraceEnd end;
    final double amplitude;
    /** The recording's time at the channel's time 0. */
    final double offsetSeconds;

    final boolean reversed;
    final @Nullable Taps taps;

    /** So many whole samples from the first on. */
    record Taps(double sampleRateHz, Delays delays, int first, int count) {}

    private Trace(
            Recording recording,
            Survey survey,
            TraceEnd end,
            double amplitude,
            double offsetSeconds,
            boolean reversed,
            @Nullable Taps taps) {
        this.recording = recording;
        this.survey = survey;
        this.end = end;
        this.amplitude = amplitude;
        this.offsetSeconds = offsetSeconds;
        this.reversed = reversed;
        this.taps = taps;
    }

    /** Reads all of a recording once, and refuses it if a value is unsound. */
    public static Trace of(Recording recording, TraceEnd end) {
        return new Trace(recording, new Survey(recording), end, 1, 0, false, null);
    }

    /** Returns the channel. Its accessors describe time 0, but for its mean power. */
    public Rays rays() {
        return Channels.traced(new Replay(this).rays(0), this);
    }

    /** Returns the gains at any time, for one thread. */
    public Course course() {
        return new Replay(this);
    }

    public List<String> warnings() {
        return List.copyOf(survey.warnings);
    }

    /** Returns the power gain of a pair, averaged over the pairs and the times. */
    public double meanPower() {
        return amplitude * amplitude * survey.meanPower;
    }

    /** Returns the largest Doppler shift that is stated, or else an estimate from how the gains change. */
    public double maxDopplerHz() {
        return survey.maxDopplerHz;
    }

    /** Returns for how long the recording goes on from the channel's time 0. */
    public double lengthSeconds() {
        Recording.Axes axes = survey.axes;
        // The last snapshot's paths can turn for a step, but there is nothing to interpolate towards.
        return axes.times() == 1
                ? Double.POSITIVE_INFINITY
                : (axes.times() - (axes.turning() ? 0 : 1)) / axes.rateHz() - offsetSeconds;
    }

    public Trace scaledBy(double factor) {
        return new Trace(recording, survey, end, amplitude * factor, offsetSeconds, reversed, taps);
    }

    public Trace advancedBy(double seconds) {
        return new Trace(recording, survey, end, amplitude, offsetSeconds + seconds, reversed, taps);
    }

    /** Lets the other end transmit. */
    public Trace reciprocal() {
        return new Trace(recording, survey, end, amplitude, offsetSeconds, !reversed, taps);
    }

    /** Returns the trace with paths whose delays stay put. */
    public Trace atRate(double sampleRateHz, Delays delays) {
        if (!survey.delaysMove && survey.axes.paths() <= Limits.MAX_PATHS) {
            return this;
        }
        int before = delays == Delays.EXACT ? FractionalDelay.LATENCY_SAMPLES : 0;
        int after = delays == Delays.EXACT ? FractionalDelay.TAPS - 1 - before : 1;
        double latest = Check.range(
                "a path's delay in samples", survey.latestSeconds * sampleRateHz, 0, Limits.MAX_DELAY_SAMPLES);
        int first = (int) (survey.earliestSeconds * sampleRateHz) - before;
        int count = (int) latest + after + 1 - first;
        if (count > MAX_TAPS) {
            throw new BadInputException(
                    survey.axes.name() + ": moving delays may span " + MAX_TAPS + " samples, but these span " + count
                            + "; take the first path's delay off all paths at each time, or cut the trace");
        }
        return new Trace(
                recording,
                survey,
                end,
                amplitude,
                offsetSeconds,
                reversed,
                new Taps(sampleRateHz, delays, first, count));
    }

    /** Refuses a time beyond the end, unless the trace loops or holds. */
    public void checkReach(double seconds) {
        double length = lengthSeconds();
        if (end == TraceEnd.ERROR && seconds - length > 1e-12 * (Math.abs(seconds) + offsetSeconds)) {
            throw new BadInputException(survey.axes.name() + " ends at " + Check.text(length + offsetSeconds)
                    + " s, before the signal does; give a longer trace, or --trace-end loop or --trace-end hold");
        }
    }
}

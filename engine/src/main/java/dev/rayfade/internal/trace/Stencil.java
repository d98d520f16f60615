package dev.rayfade.internal.trace;

import dev.rayfade.channel.TraceEnd;

/**
 * Which of a trace's times make the channel at some moment, and with what weights. A <em>step</em> is the interval
 * that begins at one time; −1 is all before the first. It is for one thread.
 */
final class Stencil {
    /** At 8 times the Doppler shift, a polynomial through so many errs by −110 dB. */
    static final int POINTS = 12;

    /** Near an end the points cannot lie on both sides, and more of them would magnify any noise too much. */
    private static final int END_POINTS = 8;

    final long[] times = new long[POINTS];
    final double[] weights = new double[POINTS];
    /** How long after each of the times the moment is, in steps. */
    final double[] ages = new double[POINTS];

    int count;

    private final long total;
    private final boolean turning;
    private final boolean loops;

    Stencil(Recording.Axes axes, TraceEnd end) {
        total = axes.times();
        turning = axes.turning();
        loops = end == TraceEnd.LOOP && total > 1;
    }

    /** Returns the error halfway between the middle two of so many points, over their difference of that order. */
    static double errorPerDifference(int points) {
        double share = 1;
        for (int i = 1; i <= points / 2; i++) {
            share *= (i - 0.5) / (4 * i);
        }
        return share;
    }

    /** Takes a moment in steps from the first time. */
    long step(double moment) {
        long step = (long) Math.floor(moment);
        return Math.max(-1, loops ? step : Math.min(step, total - 1));
    }

    /** Follows a step's curve to a moment, which may lie outside it. */
    void set(long step, double moment) {
        long own = step < 0 ? 0 : step % total;
        double share = moment - (double) Math.max(0, step);
        if (step < 0 || (own == total - 1 && !loops)) {
            count = 1;
        } else {
            int half = (int) Math.min(POINTS / 2, Math.min(own + 1, total - 1 - own));
            count = turning || half == 0 ? 2 : (int) Math.max(2 * half, Math.min(END_POINTS, total));
        }
        long first = count <= 2 ? own : Math.max(0, Math.min(own + 1 - count / 2, total - count));
        for (int i = 0; i < count; i++) {
            times[i] = (first + i) % total;
            ages[i] = share - (double) (first + i - own);
        }
        for (int i = 0; i < count; i++) {
            double above = 1;
            double below = 1;
            for (int other = 0; other < count; other++) {
                above *= other == i ? 1 : ages[other];
                below *= other == i ? 1 : i - other;
            }
            weights[i] = above / below;
        }
    }
}

package dev.rayfade.internal.trace;

/** The few times of a recording that are in memory. It is for one thread. */
final class Window {
    private static final int MIN_TIMES = 16;

    private final Recording recording;
    private final Recording.Axes axes;
    private final double[][] gains;
    private final double[][] delaysSeconds;
    private final double[][] dopplerHz;
    private long first = Long.MIN_VALUE;

    /** Takes a bound on the times, and one on the gains that they hold together. */
    Window(Recording recording, int mostTimes, int mostGains) {
        this.recording = recording;
        axes = recording.axes();
        int times = (int) Math.min(
                axes.times(), Math.max(MIN_TIMES, Math.min(mostTimes, mostGains / (axes.pairs() * axes.paths()))));
        gains = new double[times][2 * axes.pairs() * axes.paths()];
        delaysSeconds = new double[times][axes.paths()];
        dopplerHz = new double[times][axes.paths()];
    }

    /** Returns {@code [rx][tx][path][re, im]}. Like the rows below, it holds until another time is asked for. */
    double[] gains(long time) {
        return gains[row(time)];
    }

    double[] delaysSeconds(long time) {
        return delaysSeconds[row(time)];
    }

    double[] dopplerHz(long time) {
        return dopplerHz[row(time)];
    }

    /** Returns a path's summed power over the pairs. A path without any is padding, whatever else it holds. */
    double power(long time, int path) {
        double[] row = gains(time);
        double power = 0;
        for (int at = 2 * path; at < row.length; at += 2 * axes.paths()) {
            power += row[at] * row[at] + row[at + 1] * row[at + 1];
        }
        return power;
    }

    private int row(long time) {
        if (time < first || time >= first + gains.length) {
            // A fit goes back and forth.
            first = Math.max(0, Math.min(time - gains.length / 4, axes.times() - gains.length));
            recording.read(first, gains, delaysSeconds, dopplerHz);
        }
        return (int) (time - first);
    }
}

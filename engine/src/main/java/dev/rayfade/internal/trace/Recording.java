package dev.rayfade.internal.trace;

/** A trace's arrays, wherever they lie. Many threads may read at once. */
public interface Recording {
    /**
     * The sizes of a trace.
     *
     * @param name what messages call it
     * @param turning whether its paths have Doppler shifts
     */
    record Axes(String name, int rx, int tx, int paths, long times, double rateHz, boolean turning) {
        int pairs() {
            return rx * tx;
        }
    }

    Axes axes();

    /**
     * Reads consecutive times, one into each row of the arrays, as far as the recording goes.
     *
     * @param gains {@code [time][rx][tx][path][re, im]}
     * @param delaysSeconds {@code [time][path]}
     * @param dopplerHz likewise; left alone if there are none
     */
    void read(long firstTime, double[][] gains, double[][] delaysSeconds, double[][] dopplerHz);
}

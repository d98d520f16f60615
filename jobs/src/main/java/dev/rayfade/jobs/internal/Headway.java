package dev.rayfade.jobs.internal;

import dev.rayfade.jobs.Listener;
import java.util.OptionalLong;

/** Adds up the work done, on any threads, and tells a listener. */
public final class Headway {
    private final Listener listener;
    private final OptionalLong total;
    private final String unit;
    private long done;

    public Headway(Listener listener, OptionalLong total, String unit) {
        this.listener = listener;
        this.total = total;
        this.unit = unit;
        listener.progress(0, total, unit);
    }

    public synchronized void advance(long count) {
        done += count;
        listener.progress(done, total, unit);
    }

    /** Takes all the work done so far, and tells only of a change. */
    public synchronized void reach(long count) {
        if (count > done) {
            advance(count - done);
        }
    }
}

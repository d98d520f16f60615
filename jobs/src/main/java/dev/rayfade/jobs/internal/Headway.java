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
}

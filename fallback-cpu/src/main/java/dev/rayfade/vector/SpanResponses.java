package dev.rayfade.vector;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The frequency responses of one span. A large array's take longer to make than a short call takes to convolve, so
 * threads that are in the same span share them, and each makes a part.
 */
final class SpanResponses {
    private static final long NO_SPAN = Long.MIN_VALUE;

    final float[] values;

    /**
     * The instances that may be traded, one for each thread. It is also the lock for {@link #span} and {@link #users}.
     */
    private final List<SpanResponses> pool;

    private final int parts;
    private final AtomicInteger untaken = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private long span = NO_SPAN;
    private int users = 1;

    /** Joins a pool. */
    SpanResponses(List<SpanResponses> pool, double floats, int parts) {
        this.pool = pool;
        this.parts = parts;
        values = Lanes.scratch(floats);
        pool.add(this);
    }

    /** Gives this one up for that of a span, which may still have parts to be made. */
    SpanResponses tradeFor(long wanted) {
        if (span == wanted) {
            return this;
        }
        synchronized (pool) {
            users--;
            SpanResponses found = this;
            for (int i = 0; i < pool.size() && found.span != wanted; i++) {
                SpanResponses other = pool.get(i);
                found = other.span == wanted || (found.users > 0 && other.users == 0) ? other : found;
            }
            if (found.span != wanted) {
                found.span = wanted;
                found.unfinished.set(parts);
                found.untaken.set(parts);
            }
            found.users++;
            return found;
        }
    }

    /** Returns the number of a part that the caller must make and then {@link #finish}, or −1 once all are made. */
    int take() {
        int left = untaken.get() > 0 ? untaken.getAndDecrement() : 0;
        while (left <= 0 && unfinished.get() > 0) {
            Thread.yield();
        }
        return left > 0 ? parts - left : -1;
    }

    void finish() {
        unfinished.decrementAndGet();
    }

    /** Drops every span of the pool. No thread may be at work. */
    void forget() {
        for (int i = 0; i < pool.size(); i++) {
            pool.get(i).span = NO_SPAN;
        }
    }
}

package dev.rayfade.vector;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share the slices of one call. The caller works too and waits only for slices that were taken, so a
 * thread that wakes late costs nothing. Unlike the JDK's pools it allocates nothing for a call.
 */
final class Crew implements AutoCloseable {
    /** How long a thread polls before it sleeps: about as long as waking it would take. */
    private static final long SPIN_NANOS = 50_000;

    /** The same while others are finishing a call, after which the next one may come at once. */
    private static final long CALL_SPIN_NANOS = 500_000;

    /** The work. {@code member} is 0 for the caller, and no two threads use one number. */
    interface Task {
        void run(int member, int slice);
    }

    private final Task task;
    private final Thread[] threads;
    private final AtomicInteger untaken = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile @Nullable Thread caller;
    private volatile boolean closed;
    private int slices;

    Crew(int members, Task task) {
        this.task = task;
        threads = new Thread[members - 1];
        for (int i = 0; i < threads.length; i++) {
            int member = i + 1;
            threads[i] = new Thread(() -> serve(member), "rayfade-vector-" + member);
            threads[i].setDaemon(true);
            threads[i].start();
        }
    }

    /** Runs slices 0 to {@code count} − 1, and returns when all are done. */
    void run(int count) {
        slices = count;
        caller = Thread.currentThread();
        unfinished.set(count);
        untaken.set(count);
        for (int i = 0; i < Math.min(threads.length, count - 1); i++) {
            LockSupport.unpark(threads[i]);
        }
        work(0);
        long since = System.nanoTime();
        while (unfinished.get() > 0) {
            pause(since, CALL_SPIN_NANOS);
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw new IllegalStateException("a worker failed: " + thrown, thrown);
        }
    }

    private void serve(int member) {
        while (!closed) {
            work(member);
            long since = System.nanoTime();
            while (untaken.get() <= 0 && unfinished.get() > 0 && !closed) {
                pause(since, CALL_SPIN_NANOS);
            }
            since = System.nanoTime();
            while (untaken.get() <= 0 && !closed) {
                pause(since, SPIN_NANOS);
            }
        }
    }

    private void work(int member) {
        for (int left = untaken.getAndDecrement(); left > 0; left = untaken.getAndDecrement()) {
            try {
                task.run(member, slices - left);
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
            if (unfinished.decrementAndGet() == 0 && member > 0) {
                LockSupport.unpark(caller);
            }
        }
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private static void pause(long since, long spinNanos) {
        if (System.nanoTime() - since < spinNanos) {
            // Not a bare spin: the core may be wanted by the program that feeds this one.
            Thread.yield();
        } else {
            LockSupport.park();
        }
    }

    @Override
    public void close() {
        closed = true;
        for (Thread thread : threads) {
            LockSupport.unpark(thread);
        }
    }
}

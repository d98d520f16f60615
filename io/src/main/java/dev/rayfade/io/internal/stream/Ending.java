package dev.rayfade.io.internal.stream;

import org.jspecify.annotations.Nullable;

/** Tells all threads of a stream to stop, and keeps the first reason. */
final class Ending {
    /** No thread waits longer than this without looking here. */
    static final int POLL_MILLIS = 100;

    private volatile boolean reached;
    private @Nullable Throwable failure;

    boolean reached() {
        return reached;
    }

    void stop() {
        reached = true;
    }

    synchronized void fail(Throwable cause) {
        if (!reached) {
            failure = cause;
            reached = true;
        }
    }

    synchronized @Nullable Throwable failure() {
        return failure;
    }

    /** Starts a thread whose failure ends the stream. It is a daemon, because a pipe's read cannot be cancelled. */
    Thread start(String name, Task task) {
        Thread thread = new Thread(
                () -> {
                    try {
                        task.run();
                    } catch (InterruptedException | RuntimeException | Error e) {
                        fail(e);
                    }
                },
                "rayfade " + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    interface Task {
        void run() throws InterruptedException;
    }
}

package dev.rayfade.jobs;

import dev.rayfade.internal.Thrown;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Threads that each take one block after another through every step, so that a block stays in one core's cache. They
 * take turns at reading, at starting and at writing, which therefore happen in the order of the blocks.
 */
final class Rota {
    private static final long NEWS_MILLIS = 50;

    /** One thread's block. */
    interface Hand {
        /** Fills the block, or returns false at the end. */
        boolean read();

        /** Takes what {@link #process} needs, which others may have to give back first. */
        void start() throws InterruptedException;

        void process();

        void write();
    }

    private final Member[] members;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean stopped;
    private @Nullable Throwable failure;

    Rota(List<? extends Hand> hands) {
        members = new Member[hands.size()];
        for (int i = 0; i < members.length; i++) {
            members[i] = new Member(hands.get(i), i);
        }
    }

    /**
     * Returns when all is written. If a block fails, this throws after the blocks before it are written. Either way no
     * thread is processing or writing afterwards, so the emulator and the sink may be closed.
     *
     * @param news is called on this thread now and then, and at the end
     */
    void run(Runnable news) throws InterruptedException {
        try {
            for (Member member : members) {
                member.thread.start();
            }
            while (!finished.await(NEWS_MILLIS, TimeUnit.MILLISECONDS)) {
                news.run();
            }
        } finally {
            stop();
        }
        Thrown.rethrow(failure);
        news.run();
    }

    private void stop() throws InterruptedException {
        stopped = true;
        for (Member member : members) {
            List.of(member.toRead, member.toStart, member.toWrite).forEach(Semaphore::release);
        }
        for (Member member : members) {
            // A terminal or an idle pipe may never return from its read.
            if (member.reading) {
                member.thread.interrupt();
            } else {
                member.thread.join();
            }
        }
    }

    private final class Member {
        final Semaphore toRead;
        final Semaphore toStart;
        final Semaphore toWrite;
        final Thread thread;
        volatile boolean reading;
        private final Hand hand;
        private final int number;

        Member(Hand hand, int number) {
            this.hand = hand;
            this.number = number;
            int turns = number == 0 ? 1 : 0;
            toRead = new Semaphore(turns);
            toStart = new Semaphore(turns);
            toWrite = new Semaphore(turns);
            thread = new Thread(this::serve, "rayfade-blocks-" + number);
            thread.setDaemon(true);
        }

        private void serve() {
            Member next = members[(number + 1) % members.length];
            Throwable thrown = null;
            boolean hasWriteTurn = false;
            try {
                while (read() && pass(next.toRead, toStart)) {
                    hand.start();
                    next.toStart.release();
                    hand.process();
                    hasWriteTurn = await(toWrite);
                    if (!hasWriteTurn) {
                        return;
                    }
                    hand.write();
                    hasWriteTurn = false;
                    next.toWrite.release();
                }
            } catch (InterruptedException | RuntimeException | Error e) {
                thrown = e;
            }
            if (hasWriteTurn || await(toWrite)) {
                failure = thrown;
                finished.countDown();
            }
        }

        private boolean read() {
            toRead.acquireUninterruptibly();
            reading = true;
            try {
                return !stopped && hand.read();
            } finally {
                reading = false;
            }
        }

        private boolean pass(Semaphore given, Semaphore awaited) {
            given.release();
            return await(awaited);
        }

        /** Returns false if the work was stopped. */
        private boolean await(Semaphore turn) {
            if (!stopped) {
                turn.acquireUninterruptibly();
            }
            return !stopped;
        }
    }
}

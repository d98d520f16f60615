package dev.rayfade.io.internal.stream;

import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** What the sockets of one stream share. A stream of pipes alone starts none of ZeroMQ's threads. */
final class Sockets {
    private ZMQ.@Nullable Context context;

    ZMQ.Socket open(SocketType type) {
        if (context == null) {
            context = ZMQ.context(1);
        }
        return context.socket(type);
    }

    /** Waits until every socket is closed, and has sent what it was to deliver. */
    void awaitClosed() {
        if (context != null) {
            context.term();
        }
    }
}

package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import java.net.Inet6Address;
import java.util.concurrent.atomic.AtomicInteger;
import org.zeromq.ZEvent;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;
import zmq.ZError;
import zmq.msg.MsgAllocatorHeap;

/** A socket that knows when its peer has gone, and why. ZeroMQ itself would reconnect in silence. */
abstract class ZmqPort implements Port {
    static final int SAMPLE_BYTES = 8;

    /** The messages that ZeroMQ may hold in each direction, besides the port's queue. */
    static final int HELD_MESSAGES = 8;

    /**
     * A connection that does not get as far as a greeting is dropped, and an input then tries again. JeroMQ 0.6.0
     * leaves a few in a hundred of the connections that it makes like that (zeromq/jeromq pull request 1022).
     */
    private static final int HANDSHAKE_MILLIS = 3000;

    /** The limit applies to ZeroMQ's own handshake too. */
    private static final int MIN_LIMIT_BYTES = 1024;

    final ZmqTransport address;
    final ZMQ.Socket socket;

    private final SampleQueue queue;
    private final AtomicInteger connections = new AtomicInteger();
    private volatile boolean greeted;
    private volatile boolean gone;
    private volatile boolean oversized;

    ZmqPort(Sockets sockets, ZmqTransport address, SampleQueue queue, long maxMessageBytes) {
        this.address = address;
        this.queue = queue;
        socket = sockets.open(address.type());
        socket.setIPv6(address.host() instanceof Inet6Address);
        socket.setLinger(0);
        socket.setHWM(HELD_MESSAGES);
        socket.setReceiveTimeOut(Ending.POLL_MILLIS);
        socket.setSendTimeOut(Ending.POLL_MILLIS);
        socket.setHandshakeIvl(HANDSHAKE_MILLIS);
        // The decoder compares this with the announced length, before it allocates.
        socket.setMaxMsgSize(Math.max(MIN_LIMIT_BYTES, maxMessageBytes));
        // Large messages would otherwise get native memory, which only a full collection frees.
        socket.setMsgAllocator(new MsgAllocatorHeap());
        socket.setEventHook(this::onEvent, ZMQ.EVENT_ALL);
    }

    /** Binds or connects. */
    final void attach(boolean bind) {
        try {
            if (bind) {
                socket.bind(address.endpoint());
            } else {
                socket.connect(address.endpoint());
            }
        } catch (ZMQException e) {
            socket.close();
            throw new BadInputException(
                    bind
                            ? "cannot bind " + name() + ": the port is in use, or the address is not this machine's"
                            : "cannot connect to " + name() + ": " + e.getMessage(),
                    e);
        }
    }

    /** Runs on ZeroMQ's I/O thread, whose error number tells why it dropped a connection. */
    private void onEvent(ZEvent event) {
        switch (event.getEvent()) {
            case CONNECTED, ACCEPTED -> connections.incrementAndGet();
            case HANDSHAKE_PROTOCOL -> greeted = true;
            case DISCONNECTED -> {
                if (socket.errno() == ZError.EMSGSIZE) {
                    oversized = true;
                }
                if (connections.decrementAndGet() == 0 && greeted) {
                    gone = true;
                }
            }
            default -> {}
        }
    }

    final boolean greeted() {
        return greeted;
    }

    final boolean gone() {
        return gone;
    }

    final boolean oversized() {
        return oversized;
    }

    final PeerGoneException peerGone(long samples, String peerType) {
        return new PeerGoneException("the peer at " + name() + " quit after " + samples + " samples"
                + (samples == 0 ? "; check that its socket is a " + peerType : ""));
    }

    @Override
    public final String name() {
        return address.name();
    }

    @Override
    public final SampleQueue queue() {
        return queue;
    }

    @Override
    public final boolean connected() {
        return connections.get() > 0;
    }

    @Override
    public final boolean lingers() {
        return true;
    }

    @Override
    public final void close(boolean deliver) {
        socket.setLinger(deliver && !gone ? -1 : 0);
        socket.close();
    }
}

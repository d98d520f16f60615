package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;

/** Gives one antenna's samples to a REQ, PULL or SUB socket. */
final class ZmqOutput extends ZmqPort {
    private static final int MAX_REQUEST_BYTES = 1024;

    private final int messageSamples;

    ZmqOutput(Sockets sockets, ZmqTransport address, StreamSettings settings, int messageSamples) {
        super(sockets, address, new SampleQueue(1, settings.queueFrames()), MAX_REQUEST_BYTES);
        this.messageSamples = messageSamples;
        if (address.type() == SocketType.XPUB) {
            socket.setXpubNoDrop(true);
        }
        attach(true);
    }

    @Override
    public void run(Ending ending) throws InterruptedException {
        // A publisher drops what it sends before the first subscription arrives.
        boolean invited = false;
        int wanted = messageSamples;
        while (!queue().exhausted() && proceeds(ending)) {
            if (!invited && address.type() == SocketType.PUSH) {
                // JeroMQ would hand samples to a connection that has not greeted, and lose them if it never does.
                Thread.sleep(1);
                invited = greeted();
            } else if (!invited) {
                byte[] request = receive();
                invited = request != null;
                if (request != null && address.type() == SocketType.REP) {
                    wanted = wanted(request);
                }
            } else if (wanted == 0 || queue().awaitFrames() > 0) {
                send(Math.min(wanted, queue().frames()), ending);
                invited = address.type() != SocketType.REP;
            }
        }
    }

    /** GNU Radio states the most that it takes; srsRAN and OpenAirInterface send one byte of no meaning. */
    private int wanted(byte[] request) {
        if (request.length < Integer.BYTES) {
            return messageSamples;
        }
        int count = ByteBuffer.wrap(request).order(ByteOrder.LITTLE_ENDIAN).getInt();
        return (int) Math.min(messageSamples, Integer.toUnsignedLong(count));
    }

    private byte @Nullable [] receive() {
        byte[] request = socket.recv();
        if (request != null && socket.hasReceiveMore()) {
            throw new BadInputException(name() + " got a request in several parts; a request has one");
        }
        return request;
    }

    private void send(int samples, Ending ending) {
        // ZeroMQ keeps the array until it is on the wire, and does not say when that is.
        byte[] message = new byte[samples * SAMPLE_BYTES];
        queue().take(ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer(), samples);
        boolean sent = socket.send(message);
        while (!sent && proceeds(ending)) {
            // A publisher's socket does not wait by itself.
            LockSupport.parkNanos(100_000);
            sent = socket.send(message);
        }
    }

    private boolean proceeds(Ending ending) {
        if (oversized()) {
            throw new BadInputException(name() + " got a message of more than " + MAX_REQUEST_BYTES
                    + " bytes, which is no request; connect a receiver to it, not a transmitter");
        }
        if (gone()) {
            throw peerGone(
                    queue().read(),
                    switch (address.type()) {
                        case REP -> "REQ";
                        case PUSH -> "PULL";
                        default -> "SUB";
                    });
        }
        return !ending.reached();
    }
}

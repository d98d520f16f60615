package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zeromq.SocketType;

/** One antenna's socket, whose type is that of Rayfade's end. */
record ZmqTransport(String name, SocketType type, InetAddress host, int port) implements Transport {
    private static final Pattern URL = Pattern.compile("zmq\\+([a-z]+)://([^/\\s]+):(\\d{1,9})");

    /** PUB is an XPUB, which can tell when there is a subscriber. */
    private static final Map<String, SocketType> OUTPUTS =
            Map.of("rep", SocketType.REP, "push", SocketType.PUSH, "pub", SocketType.XPUB);

    private static final Map<String, SocketType> INPUTS =
            Map.of("req", SocketType.REQ, "pull", SocketType.PULL, "sub", SocketType.SUB);

    static ZmqTransport parse(String text, boolean input) {
        Matcher parts = URL.matcher(text);
        SocketType type = parts.matches() ? (input ? INPUTS : OUTPUTS).get(parts.group(1)) : null;
        if (type == null) {
            throw new BadInputException("'" + text + "' is no "
                    + (input
                            ? "input; write zmq+req, zmq+pull or zmq+sub"
                            : "output; write zmq+rep, zmq+push or zmq+pub")
                    + " and then ://HOST:PORT");
        }
        int port = Check.range("the port of " + text, Integer.parseInt(parts.group(3)), 1, 65_535);
        try {
            InetAddress host = InetAddress.getByName(parts.group(2).equals("*") ? "0.0.0.0" : parts.group(2));
            if (input && host.isAnyLocalAddress()) {
                throw new BadInputException(text + ": an input connects, so it needs the transmitter's host");
            }
            return new ZmqTransport(text, type, host, port);
        } catch (UnknownHostException e) {
            throw new BadInputException(text + ": the host is unknown", e);
        }
    }

    @Override
    public boolean carriesFrames() {
        return false;
    }

    @Override
    public Port open(Sockets sockets, StreamSettings settings, int antennas, int blockFrames) {
        return INPUTS.containsValue(type)
                ? new ZmqInput(sockets, this, settings)
                : new ZmqOutput(sockets, this, settings, blockFrames);
    }

    @Override
    public Optional<String> warning() {
        return INPUTS.containsValue(type) || host.isLoopbackAddress()
                ? Optional.empty()
                : Optional.of(name + " is beyond loopback, and nothing is authenticated or encrypted:"
                        + " whoever reaches it can take the samples or end the stream");
    }

    /** Returns the address in ZeroMQ's spelling. */
    @Override
    public String endpoint() {
        String literal = host.getHostAddress();
        return "tcp://" + (host instanceof Inet6Address ? "[" + literal + "]" : literal) + ":" + port;
    }
}

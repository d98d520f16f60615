package dev.rayfade.io.internal.stream;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zeromq.SocketType;

/** Where a stream's samples come from or go: a ZeroMQ socket, or a pipe or file. */
public sealed interface Address {
    /** Returns the name for messages. */
    String name();

    /** Reads a URL, or else a path. */
    static Address parse(String text, boolean input) {
        if (text.contains("://")) {
            return Zmq.parse(text, input);
        }
        if (text.isBlank()) {
            throw new BadInputException("an address is empty; give a URL, a pipe or -");
        }
        String standard = input ? "standard input" : "standard output";
        return new Pipe(text.equals("-") ? standard : text, Path.of(text));
    }

    /** A pipe, a file, or {@code -}. */
    record Pipe(String name, Path path) implements Address {}

    /** One antenna's socket, whose type is that of Rayfade's end. */
    record Zmq(String name, SocketType type, InetAddress host, int port) implements Address {
        private static final Pattern URL = Pattern.compile("zmq\\+([a-z]+)://([^/\\s]+):(\\d{1,9})");

        /** PUB is an XPUB, which can tell when there is a subscriber. */
        private static final Map<String, SocketType> OUTPUTS =
                Map.of("rep", SocketType.REP, "push", SocketType.PUSH, "pub", SocketType.XPUB);

        private static final Map<String, SocketType> INPUTS =
                Map.of("req", SocketType.REQ, "pull", SocketType.PULL, "sub", SocketType.SUB);

        private static Zmq parse(String text, boolean input) {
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
                return new Zmq(text, type, host, port);
            } catch (UnknownHostException e) {
                throw new BadInputException(text + ": the host is unknown", e);
            }
        }

        /** Returns what to tell the user before binding here, if anything. */
        public Optional<String> bindWarning() {
            return host.isLoopbackAddress()
                    ? Optional.empty()
                    : Optional.of(name + " is beyond loopback, and nothing is authenticated or encrypted:"
                            + " whoever reaches it can take the samples or end the stream");
        }

        /** Returns the address in ZeroMQ's spelling. */
        public String endpoint() {
            String literal = host.getHostAddress();
            return "tcp://" + (host instanceof Inet6Address ? "[" + literal + "]" : literal) + ":" + port;
        }
    }
}

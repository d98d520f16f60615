package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** Runs {@code stream} in the background, with peers on free loopback ports. */
@Timeout(90)
abstract class StreamTestBase extends CommandTestBase {
    final StringWriter err = new StringWriter();

    private final ZContext context = new ZContext();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Integer> ports = new HashSet<>();

    @AfterEach
    void release() {
        threads.shutdownNow();
        context.close();
    }

    <T> Future<T> background(Callable<T> work) {
        return threads.submit(work);
    }

    Future<Integer> stream(String options) {
        String line = "stream " + (options.contains("--warm-up") ? "" : "--warm-up 0 ") + options;
        return background(() -> Main.run(arguments(line), new PrintWriter(new StringWriter()), new PrintWriter(err)));
    }

    void awaitMessage(String text, Future<Integer> stream) throws InterruptedException {
        while (!err.toString().contains(text) && !stream.isDone()) {
            Thread.sleep(10);
        }
        assertThat(err.toString()).contains(text);
    }

    void assertEnds(Future<Integer> stream, int status, String... messages) throws Exception {
        int actual = stream.get(60, TimeUnit.SECONDS);
        assertThat(actual).as(err.toString()).isEqualTo(status);
        Stream.of(messages).forEach(message -> assertThat(err.toString()).contains(message));
    }

    /** Returns HOST:PORT, below the ports that the system hands to outgoing connections. */
    String freeAddress() {
        while (true) {
            int port = 20_000 + new Random().nextInt(10_000);
            try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByName("127.0.0.1"))) {
                if (ports.add(probe.getLocalPort())) {
                    return "127.0.0.1:" + port;
                }
            } catch (IOException e) {
                // In use; try another.
            }
        }
    }

    /** Opens a radio's socket: a transmitter binds, and a receiver connects. */
    synchronized ZMQ.Socket socket(SocketType type, String address) {
        ZMQ.Socket socket = context.createSocket(type);
        socket.setReceiveTimeOut(30_000);
        socket.setSendTimeOut(30_000);
        socket.setHandshakeIvl(3000);
        if (type == SocketType.REP || type == SocketType.PUSH || type == SocketType.XPUB) {
            socket.bind("tcp://" + address);
        } else {
            socket.connect("tcp://" + address);
        }
        return socket;
    }

    /**
     * Binds a PUSH socket and sends once its peer has greeted, since JeroMQ loses what it gives a stillborn connection.
     */
    void push(String address, byte[]... messages) throws InterruptedException {
        CountDownLatch greeted = new CountDownLatch(1);
        ZMQ.Socket socket = context.createSocket(SocketType.PUSH);
        socket.setEventHook(event -> greeted.countDown(), ZMQ.EVENT_HANDSHAKE_PROTOCOL);
        socket.setSendTimeOut(30_000);
        socket.bind("tcp://" + address);
        assertThat(greeted.await(50, TimeUnit.SECONDS)).isTrue();
        // Asking for events makes the socket let go of earlier connections first.
        socket.getEvents();
        for (byte[] message : messages) {
            assertThat(socket.send(message)).isTrue();
        }
    }

    static byte[] bytes(float... values) {
        ByteBuffer buffer = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asFloatBuffer().put(values);
        return buffer.array();
    }

    static void receive(ZMQ.Socket socket, FloatBuffer into) {
        byte[] message = socket.recv();
        assertThat(message).as("a message in time").isNotNull();
        into.put(ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
    }

    static float[] antenna(float[] frames, int antenna, int antennas) {
        float[] samples = new float[frames.length / antennas];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = frames[2 * (i / 2 * antennas + antenna) + i % 2];
        }
        return samples;
    }

    /** Returns what the library makes of a whole signal at 7.68 MHz, latency and all. */
    static float[] expected(Drop drop, float[] in) {
        try (Emulator emulator =
                Emulator.of(drop).sampleRateHz(7.68e6).method(Method.FIR).open()) {
            float[] out = new float[in.length / drop.txAntennas() * drop.rxAntennas()];
            emulator.process(in, out);
            return out;
        }
    }
}

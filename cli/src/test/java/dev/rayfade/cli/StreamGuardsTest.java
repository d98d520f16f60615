package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.io.internal.TextFiles;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** What {@code stream} says when a peer or a user gets something wrong. */
class StreamGuardsTest extends StreamTestBase {
    private static final String FLAT = "--model flat --sample-rate 1M --backend scalar ";

    private final String in = freeAddress();
    private final String out = freeAddress();

    @Test
    void aTransmitterThatQuitsIsNamedAndItsSamplesArePassedOn() throws Exception {
        ZMQ.Socket transmitter = socket(SocketType.REP, in);
        Future<Integer> stream = stream(FLAT + "--in zmq+req://" + in + " --out ~/out.cf32 --report ~/report.json");
        transmitter.recv();
        transmitter.send(new byte[8 * 75]);
        transmitter.recv();
        transmitter.close();
        assertEnds(stream, 1, "the peer at zmq+req://" + in + " quit after 75 samples");
        assertThat(folder.resolve("out.cf32")).hasSize(8 * 75);
        assertThat(TextFiles.readJson(folder.resolve("report.json"))
                        .get("frames")
                        .number())
                .isEqualTo(75);
    }

    @Test
    void aReceiverGetsNoMoreThanItAsksForAndIsNamedWhenItQuits() throws Exception {
        Files.write(folder.resolve("in.cf32"), new byte[8000]);
        Future<Integer> stream = stream(FLAT + "--in ~/in.cf32 --out zmq+rep://" + out);
        ZMQ.Socket receiver = socket(SocketType.REQ, out);
        for (int count : new int[] {7, 0, 3}) {
            receiver.send(new byte[] {(byte) count, 0, 0, 0});
            assertThat(receiver.recv()).hasSize(8 * count);
        }
        receiver.close();
        assertEnds(stream, 1, "the peer at zmq+rep://" + out + " quit after 10 samples");
    }

    @Test
    void aBrokenLengthIsRefusedAndTheOldFileKept() throws Exception {
        Path old = Files.writeString(folder.resolve("out.cf32"), "precious");
        assertEnds(pushed(new byte[16], new byte[27]), 2, "zmq+pull://" + in + " sent 27 bytes after 2 samples");
        assertThat(old).hasContent("precious");
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY})
    void aValueThatIsNotFiniteIsRefusedWithItsPosition(float value) throws Exception {
        assertEnds(
                pushed(new byte[80], bytes(Float.MAX_VALUE, 0, 1, value)), 2, in + " sent " + value + " at sample 11");
    }

    /** Only the length is sent, and no array could have it, so the refusal cannot have come after an allocation. */
    @Test
    void anOversizedMessageIsRefusedOnItsAnnouncedLength() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            server.setSoTimeout(30_000);
            String url = "zmq+pull://127.0.0.1:" + server.getLocalPort();
            Future<Integer> stream = stream(FLAT + "--in " + url + " --out ~/out.cf32");
            try (Socket peer = acceptLive(server)) {
                // ZMTP 3.0: a greeting, the READY command of a PUSH socket, and the header of a long frame.
                DataOutputStream wire = new DataOutputStream(peer.getOutputStream());
                wire.writeBytes("\377" + "\0".repeat(8) + "\177\3\0NULL" + "\0".repeat(48));
                new DataInputStream(peer.getInputStream()).readFully(new byte[63]);
                wire.writeBytes("\4\32\5READY\13Socket-Type\0\0\0\4PUSH\2");
                wire.writeLong(Integer.MAX_VALUE);
                assertEnds(stream, 2, url + " sent a message of more than 3072000 samples");
            }
        }
    }

    @Test
    void theLimitOnMessagesIsExact() throws Exception {
        assertEnds(pushed(new byte[8 * 1000], new byte[8 * 1001]), 2, in + " sent a message of more than 1000 samples");
    }

    @Test
    void aStallNamesTheSilentPortAlone() throws Exception {
        String silent = freeAddress();
        Future<Integer> stream = stream(
                FLAT + "--stall 0.2 --frames 1 --in zmq+pull://" + in + " zmq+pull://" + silent + " --out ~/out.cf32");
        push(in, new byte[8]);
        awaitMessage(
                "is waiting for samples from zmq+pull://" + silent + " (not connected)" + System.lineSeparator(),
                stream);
        push(silent, new byte[8]);
        assertEnds(stream, 0);
    }

    @Test
    void aPublisherWaitsForItsSubscriberAndDropsNothing() throws Exception {
        succeed("signal --frames 400k -o ~/in.cf32");
        succeed("emulate " + FLAT + "~/in.cf32 ~/file.cf32");
        Future<Integer> stream = stream(FLAT + "--stall 0.2 --queue 500 --in ~/in.cf32 --out zmq+pub://" + out);
        awaitMessage("waiting for the receiver at zmq+pub://" + out + " (not connected)", stream);
        ZMQ.Socket subscriber = socket(SocketType.SUB, out);
        subscriber.subscribe("");
        FloatBuffer heard = FloatBuffer.allocate(800_000);
        while (heard.hasRemaining()) {
            receive(subscriber, heard);
        }
        assertEnds(stream, 0);
        assertThat(Arrays.mismatch(heard.array(), floats("file.cf32", 0))).isEqualTo(-1);
    }

    @Test
    void aConnectionThatNeverGreetsSwallowsNoSamples() throws Exception {
        Files.write(folder.resolve("in.cf32"), new byte[800]);
        Future<Integer> stream = stream(FLAT + "--in ~/in.cf32 --out zmq+push://" + out);
        awaitMessage("Ready", stream);
        try (Socket mute = new Socket("127.0.0.1", Integer.parseInt(out.substring(out.indexOf(':') + 1)))) {
            mute.setSoTimeout(30_000);
            // This ends when the stream gives the connection up.
            mute.getInputStream().readAllBytes();
        }
        ZMQ.Socket receiver = socket(SocketType.PULL, out);
        FloatBuffer heard = FloatBuffer.allocate(200);
        while (heard.hasRemaining()) {
            receive(receiver, heard);
        }
        assertEnds(stream, 0);
    }

    @Test
    void aPortInUseIsNamed() throws Exception {
        socket(SocketType.PUSH, out);
        assertEnds(
                stream(FLAT + "--in zmq+pull://" + in + " --out zmq+push://" + out),
                2,
                "cannot bind zmq+push://" + out);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --in zmq+req://IN                                  | give either --in and --out, or --link
            --in zmq+rep://IN --out zmq+rep://OUT              | is no input; write zmq+req
            --in zmq+req://IN --out tcp://OUT                  | is no output; write zmq+rep
            --in zmq+req://127.0.0.1:65536 --out zmq+rep://OUT | must be from 1 to 65535
            --in zmq+req://IN --out zmq+rep://IN               | is used twice
            --in zmq+req://IN --out zmq+rep://OUT --tx 2       | --tx is 2, but --in names 1
            --in zmq+req://IN --out zmq+rep://OUT --queue 0    | --queue must be from 1
            """)
    void badOptionsAreRefused(String options, String message) {
        assertRefused("stream " + FLAT + options.replace("IN", in).replace("OUT", out), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {base-station: {in: a}}                                   | needs a 'base-station' and a list of 'mobiles'
            {base-station: {in: a}, mobiles: [{out: b, sped: 3}]}     | mobiles[0]: unknown key 'sped'
            {base-station: {in: a}, mobiles: [{out: b, gain: x}]}     | mobiles[0].gain: 'x' is not a number
            {base-station: {in: a}, mobiles: [{in: b, out: c}]}       | an uplink needs both
            {base-station: {in: a}, mobiles: [{out: b}, {out: b}]}    | is used twice
            {base-station: {in: a}, mobiles: [{out: [b, c], rx: 1}]}  | but there are ports for 1 and 2
            """)
    void badLinksAreRefused(String yaml, String message) throws IOException {
        Files.writeString(folder.resolve("link.yaml"), yaml);
        assertRefused("stream " + FLAT + "--link ~/link.yaml", message);
    }

    /** Returns the first connection that begins its greeting, with that one byte read. */
    private static Socket acceptLive(ServerSocket server) throws IOException {
        while (true) {
            Socket peer = server.accept();
            peer.setSoTimeout(30_000);
            if (peer.getInputStream().read() >= 0) {
                return peer;
            }
            peer.close();
        }
    }

    private Future<Integer> pushed(byte[]... messages) throws InterruptedException {
        Future<Integer> stream = stream(FLAT + "--max-message 1000 --in zmq+pull://" + in + " --out ~/out.cf32");
        push(in, messages);
        return stream;
    }
}

package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.channel.Drop;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.testing.Signals;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** Two radios that, like srsRAN's, send each slot before they read it and serve one socket at a time. */
class LockStepTest extends StreamTestBase {
    private static final int[] SLOTS = {1, 75, 300_000, 1, 1000};
    private static final int FRAMES = IntStream.of(SLOTS).sum();
    private static final float[] DOWN = Signals.white(2, FRAMES, 1);
    private static final float[] UP = Signals.white(2, FRAMES, 2);
    private static final Map<Drop, float[]> EXPECTED = new HashMap<>();

    static Stream<String[]> runs() {
        return Stream.of("fir", "fft")
                .flatMap(method ->
                        Stream.of("ebm", "emb", "bem", "bme", "meb", "mbe").map(order -> new String[] {method, order}));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aTwoWayLinkMakesProgressInEveryStartOrder(String method, String order) throws Exception {
        Radio base = new Radio(DOWN);
        Radio mobile = new Radio(UP);
        Files.writeString(folder.resolve("link.yaml"), """
                model: veh-a
                speed: 120
                sample_rate: 7.68M
                save-drop: drop.json
                base-station: %s
                mobiles: [%s]
                """.formatted(base.yaml(), mobile.yaml()));
        Map<Character, Future<Integer>> parties = new HashMap<>();
        for (char party : order.toCharArray()) {
            if (party == 'e') {
                parties.put(
                        party,
                        stream("--link ~/link.yaml --report ~/report.json --frames " + FRAMES + " --method " + method));
                awaitMessage("Ready", parties.get(party));
            } else {
                Radio radio = party == 'b' ? base : mobile;
                radio.open();
                parties.put(party, background(radio::run));
                Thread.sleep(50);
            }
        }
        assertEnds(parties.get('e'), 0);
        assertThat(parties.get('b').get()).isEqualTo(FRAMES);
        assertThat(parties.get('m').get()).isEqualTo(FRAMES);
        assertThat(TextFiles.readJson(folder.resolve("report.json"))
                        .get("method")
                        .string())
                .isEqualTo(method);
        Drop drop = DropFiles.read(folder.resolve("drop.json"));
        mobile.assertHeard(EXPECTED.computeIfAbsent(drop, key -> expected(key, DOWN)), method);
        base.assertHeard(EXPECTED.computeIfAbsent(drop.reciprocal(), key -> expected(key, UP)), method);
    }

    private final class Radio {
        private final List<String> tx = List.of(freeAddress(), freeAddress());
        private final List<String> rx = List.of(freeAddress(), freeAddress());
        private final List<FloatBuffer> heard =
                List.of(FloatBuffer.allocate(2 * FRAMES), FloatBuffer.allocate(2 * FRAMES));
        private final float[] sent;
        private List<ZMQ.Socket> transmitters;
        private List<ZMQ.Socket> receivers;

        Radio(float[] sent) {
            this.sent = sent;
        }

        String yaml() {
            return "{in: ['zmq+req://%s', 'zmq+req://%s'], out: ['zmq+rep://%s', 'zmq+rep://%s']}"
                    .formatted(tx.get(0), tx.get(1), rx.get(0), rx.get(1));
        }

        void open() {
            transmitters =
                    tx.stream().map(address -> socket(SocketType.REP, address)).toList();
            receivers =
                    rx.stream().map(address -> socket(SocketType.REQ, address)).toList();
        }

        int run() {
            float[] first = antenna(sent, 0, 2);
            float[] second = antenna(sent, 1, 2);
            int start = 0;
            for (int slot : SLOTS) {
                int end = start + slot;
                // One antenna sends nothing and then the whole slot, the other 75 samples and then the rest.
                int cut = Math.min(end, start + 75);
                reply(0, first, start, start);
                reply(0, first, start, end);
                reply(1, second, start, cut);
                reply(1, second, cut, end);
                for (int i = 0; i < 2; i++) {
                    while (heard.get(i).position() < 2 * end) {
                        receivers.get(i).send(new byte[] {-1});
                        receive(receivers.get(i), heard.get(i));
                    }
                }
                start = end;
            }
            return start;
        }

        void assertHeard(float[] expected, String method) {
            for (int i = 0; i < 2; i++) {
                if (method.equals("fir")) {
                    assertThat(Arrays.mismatch(heard.get(i).array(), antenna(expected, i, 2)))
                            .isEqualTo(-1);
                } else {
                    // Each method may be 80 dB from the exact sum.
                    assertThat(Signals.nmseDb(heard.get(i).array(), antenna(expected, i, 2)))
                            .isLessThan(-74);
                }
            }
        }

        private void reply(int antenna, float[] samples, int from, int to) {
            assertThat(transmitters.get(antenna).recv())
                    .as("a request that srsRAN accepts")
                    .isNotEmpty();
            transmitters.get(antenna).send(bytes(Arrays.copyOfRange(samples, 2 * from, 2 * to)));
        }
    }
}

package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.testing.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The example flowgraph at both ends. {@code -Drayfade.patterns=req,push,pub} runs every socket pattern. */
class GnuRadioTest extends StreamTestBase {
    private static final String PYTHON = "/usr/bin/python3";
    private static final int FRAMES = 200_000;
    private static final Map<String, List<String>> SCHEMES = Map.of(
            "req", List.of("zmq+req://", "zmq+rep://"),
            "push", List.of("zmq+pull://", "zmq+push://"),
            "pub", List.of("zmq+sub://", "zmq+pub://"));

    static String[] patterns() {
        return System.getProperty("rayfade.patterns", "req").split(",");
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void aFlowgraphGetsWhatEmulateGives(String pattern) throws Exception {
        Require.that(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "from gnuradio import zeromq")
                                        .start()
                                        .waitFor()
                                == 0,
                "there is no GNU Radio");
        String channel = "--model veh-a --speed 120 --tx 2 --rx 2 --sample-rate 7.68M --snr 20 --method fir ";
        succeed("signal --tx 2 --frames " + FRAMES + " -o ~/in.cf32");
        succeed("emulate " + channel + "~/in.cf32 ~/file.cf32");
        List<String> tx = List.of(freeAddress(), freeAddress());
        List<String> rx = List.of(freeAddress(), freeAddress());
        Future<Integer> stream = stream(channel + "--report ~/report.json --frames " + FRAMES + " --in "
                + urls(SCHEMES.get(pattern).get(0), tx) + " --out "
                + urls(SCHEMES.get(pattern).get(1), rx));
        awaitMessage("Ready", stream);
        Path log = folder.resolve("flowgraph.log");
        Process flowgraph = new ProcessBuilder(
                        arguments(PYTHON + " ../examples/gnuradio_loop.py ~/in.cf32 ~/heard.cf32 --pattern " + pattern
                                + " --tx " + urls("tcp://", tx) + " --rx " + urls("tcp://", rx)))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(flowgraph.waitFor(60, TimeUnit.SECONDS))
                    .as(err.toString())
                    .isTrue();
            assertThat(flowgraph.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            flowgraph.destroyForcibly();
        }
        assertEnds(stream, 0);
        int latency = (int) TextFiles.readJson(folder.resolve("report.json"))
                .get("latency_samples")
                .number();
        float[] fromFile = Arrays.copyOf(floats("file.cf32", 0), 4 * (FRAMES - latency));
        assertThat(Arrays.mismatch(floats("heard.cf32", 16 * latency), fromFile))
                .isEqualTo(-1);
    }

    private static String urls(String scheme, List<String> addresses) {
        return addresses.stream().map(address -> scheme + address).collect(Collectors.joining(" "));
    }
}

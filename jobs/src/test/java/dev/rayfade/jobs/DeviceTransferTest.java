package dev.rayfade.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A device reads and writes what the host would, and says the same about it. */
@Timeout(120)
class DeviceTransferTest {
    private static final int FRAMES = 3000;
    private static final Settings CHANNEL =
            Settings.of(Map.of("model", "veh-a", "rays", 2, "tx", 2, "rx", 2, "sample-rate", "7.68M", "method", "fir"));

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void needsOpenCl() {
        Require.backend("opencl");
    }

    @ParameterizedTest
    @CsvSource({
        "in.cf32, out.sigmf-meta, 7",
        "in.wav, out.cf64, 1000",
        "a.cu8 b.ci16, x.cf32 y.cf32, 999",
        "in.cf64, out.npy, 100000",
        "in.sigmf, x.cf32 y.cf64, 512"
    })
    void givesWhatTheReferenceDoes(String inputs, String outputs, int blockFrames) throws Exception {
        send(inputs, Signals.white(2, FRAMES, 1));
        Settings settings =
                CHANNEL.with("snr", 20).with("frequency-offset", "1k").with("block", blockFrames);

        emulate(settings, "scalar", inputs, "exact.cf32");
        Report report = emulate(settings, "opencl", inputs, outputs);

        assertThat(report.frames()).isEqualTo(FRAMES);
        assertThat(Signals.nmseDb(heard(outputs), heard("exact.cf32"))).isLessThan(-80);
        // Both have measured the input's power, and found it not to be the 1 that the SNR rests on.
        assertThat(warnings).hasSize(2).containsOnly(warnings.get(0));
    }

    @Test
    void countsClipsWithoutTheLatencyAndNoticesZeros() throws Exception {

        send("in.cf32", new float[4 * FRAMES]);

        assertThat(emulate(CHANNEL.with("noise-level", 200), "opencl", "in.cf32", "x.ci8 y.ci16")
                        .clipped())
                .isEqualTo(4 * FRAMES);
        assertThat(emulate(CHANNEL.with("noise-level", -200), "opencl", "in.cf32", "out.cu8")
                        .clipped())
                .isZero();

        assertThat(warnings.get(1)).contains("the output is all zeros");
    }

    @Test
    void namesAValueThatIsNotFiniteAndKeepsTheOldFile() throws Exception {
        float[] samples = new float[4 * FRAMES];
        samples[4 * 2777 + 3] = Float.POSITIVE_INFINITY;
        send("in.cf32", samples);
        Path old = Files.writeString(folder.resolve("out.cf32"), "precious");

        assertThatThrownBy(() -> emulate(CHANNEL.with("block", 500), "opencl", "in.cf32", "out.cf32"))
                .hasMessageContaining("frame 2777 holds Infinity in Q of antenna 1");
        assertThat(old).hasContent("precious");
    }

    @Test
    void aStreamOfSeveralMobilesIsSummedAsOnTheHost() throws Exception {
        send("a.cf32 b.cf32", Signals.white(2, FRAMES, 1));
        send("c.cf32 d.cf32", Signals.white(2, FRAMES, 2));
        Path link = Files.writeString(folder.resolve("link.yaml"), """
                {sample-rate: 7.68M, model: ped-a, rays: 2, warm-up: 0.05, block: 700,
                 base-station: {in: [a.cf32, b.cf32], out: [u0.cf32, u1.cf32], snr: 10},
                 mobiles: [{in: c.cf32, out: d0.cf32, model: flat, rx: 2, frequency-offset: 500},
                           {in: d.cf32, out: d1.cf32, speed: 120, snr: 3}]}
                """);
        List<float[]> heard = new ArrayList<>();
        List<Long> beyondFullScale = new ArrayList<>();
        for (String backend : List.of("scalar", "opencl")) {
            try (LiveJob job = LiveJob.open(Settings.of("link", link).with("backend", backend))) {
                job.run();
                beyondFullScale.add(job.status().get(0).beyondFullScale());
            }
            heard.addAll(List.of(heard("u0.cf32 u1.cf32"), heard("d0.cf32 d1.cf32")));
        }

        assertThat(Signals.nmseDb(heard.get(2), heard.get(0))).isLessThan(-80);
        assertThat(Signals.nmseDb(heard.get(3), heard.get(1))).isLessThan(-80);
        assertThat(beyondFullScale.get(1)).isGreaterThan(100).isCloseTo(beyondFullScale.get(0), within(2L));
    }

    private Report emulate(Settings settings, String backend, String inputs, String outputs) throws Exception {
        return FileJob.of(
                        settings.with("backend", backend)
                                .with("in", paths(inputs))
                                .with("out", paths(outputs)),
                        new Listener() {
                            @Override
                            public void warning(String text) {
                                warnings.add(text);
                            }
                        })
                .run();
    }

    private void send(String names, float[] samples) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] *= names.contains("cf32") ? 1 : 0.2f;
        }
        try (IqSink sink = IqFiles.create(paths(names), null, 2, 7.68e6)) {
            sink.write(samples, 0, FRAMES);
            sink.commit();
        }
    }

    private float[] heard(String names) {
        float[] samples = new float[4 * FRAMES];
        try (IqSource source = IqFiles.open(paths(names), new IqHints(null, 2, 7.68e6))) {
            assertThat(source.frames()).hasValue(FRAMES);
            source.read(samples, FRAMES);
        }
        return samples;
    }

    private List<Path> paths(String names) {
        return Stream.of(names.split(" ")).map(folder::resolve).toList();
    }
}

package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.testing.Signals;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StreamCommandTest extends StreamTestBase {
    private static final int FRAMES = 20_000;

    @Test
    void pacedWarmedAndPlainRunsGiveTheSamplesOfEmulateAfterTheReportedLatency() throws Exception {
        String channel = "--model veh-a --speed 120 --tx 2 --rx 3 --sample-rate 7.68M --snr 9 ";
        succeed("signal --tx 2 --frames " + FRAMES + " -o ~/in.cf32");
        succeed("emulate " + channel + "--method fir ~/in.cf32 ~/file.cf32");
        assertEnds(stream(channel + "--in ~/in.cf32 --out ~/plain.cf32 --report ~/report.json"), 0);
        assertEnds(stream(channel + "--in ~/in.cf32 --out ~/paced.cf32 --realtime --warm-up 0.2 --queue 777"), 0);
        assertThat(folder.resolve("paced.cf32")).hasSameBinaryContentAs(folder.resolve("plain.cf32"));
        int latency = (int) report().get("latency_samples").number();
        assertThat(latency).isPositive();
        assertThat(floats("plain.cf32", 24 * latency))
                .isEqualTo(Arrays.copyOf(floats("file.cf32", 0), 6 * (FRAMES - latency)));
    }

    @Test
    void valuesBeyondFullScaleAreCounted() throws Exception {
        succeed("signal --frames 1000 -o ~/in.cf32");
        assertEnds(
                stream("--model flat --sample-rate 1M --gain 6 --in ~/in.cf32 --out ~/out.cf32 --report ~/report.json"),
                0);
        float[] out = floats("out.cf32", 0);
        long beyond =
                IntStream.range(0, out.length).filter(i -> Math.abs(out[i]) > 1).count();
        assertThat(report().get("directions")
                        .items()
                        .get(0)
                        .get("beyond_full_scale")
                        .number())
                .isPositive()
                .isEqualTo((double) beyond);
    }

    @Test
    void uplinksAddInStepAndGetNoiseOnce() throws Exception {
        float[] near = Signals.white(1, FRAMES, 1);
        float[] far = Signals.white(1, FRAMES, 2);
        Files.write(folder.resolve("near.cf32"), bytes(near));
        Files.write(folder.resolve("far.cf32"), bytes(far));
        String link = """
                sample-rate: 7.68M
                block: 333
                base-station: {out: [bs0.cf32, bs1.cf32]%s}
                mobiles:
                  - {in: near.cf32, model: flat, save-drop: near.json}
                  - {in: far.cf32, model: veh-a, rx: 2, save-drop: far.json}
                """;
        Files.writeString(folder.resolve("link.yaml"), link.formatted(""));
        assertEnds(stream("--link ~/link.yaml --report ~/report.json"), 0);

        // The flat channel has no latency, and the far mobile's second antenna is silent.
        int lag = 4 * (int) report().get("latency_samples").number();
        assertThat(lag).isPositive();
        float[] padded = new float[2 * far.length];
        IntStream.range(0, far.length).forEach(i -> padded[i / 2 * 4 + i % 2] = far[i]);
        float[] sum = expected(DropFiles.read(folder.resolve("far.json")).reciprocal(), padded);
        float[] quick = expected(DropFiles.read(folder.resolve("near.json")).reciprocal(), near);
        for (int i = lag; i < sum.length; i++) {
            sum[i] += quick[i - lag];
        }
        assertThat(floats("bs0.cf32", 0)).isEqualTo(antenna(sum, 0, 2));
        float[] clean = floats("bs1.cf32", 0);
        assertThat(clean).isEqualTo(antenna(sum, 1, 2));

        Files.writeString(folder.resolve("link.yaml"), link.formatted(", noise-level: -20"));
        assertEnds(stream("--link ~/link.yaml"), 0);
        float[] noisy = floats("bs1.cf32", 0);
        double energy = IntStream.range(0, clean.length)
                .mapToDouble(i -> Math.pow(noisy[i] - clean[i], 2))
                .sum();
        // The estimate's standard deviation is 0.7%.
        assertThat(energy / FRAMES).isCloseTo(0.01, withinPercentage(3));
    }

    @Test
    void eachMobileHasADropOfItsOwn() throws Exception {
        succeed("signal --frames 1000 -o ~/in.cf32");
        Files.writeString(folder.resolve("link.yaml"), """
                model: ped-b
                seed: 1
                base-station: {in: in.cf32}
                mobiles: [{out: a.cf32}, {out: b.cf32, gain: -6}]
                """);
        String shared = "--sample-rate 7.68M --seed 5 --delays nearest --method fir ";
        assertEnds(stream(shared + "--link ~/link.yaml"), 0);
        succeed("emulate --model ped-b " + shared + "~/in.cf32 ~/file-a.cf32");
        succeed("stream --warm-up 0 --model ped-b " + shared
                + "--drop-index 1 --gain -6 --in ~/in.cf32 --out ~/file-b.cf32");
        assertThat(floats("a.cf32", 0)).isEqualTo(floats("file-a.cf32", 0));
        assertThat(floats("b.cf32", 0)).isEqualTo(floats("file-b.cf32", 0));
    }

    @Test
    void aConfigurationNamesPipesBesideItAndAMobileItsOwnProfile() throws Exception {
        succeed("signal --frames 100 -o ~/in.cf32");
        Files.writeString(folder.resolve("p.csv"), "delay_ns,power_db\n0,0\n1000,-3\n");
        Files.writeString(folder.resolve("c.yaml"), "{in: [in.cf32], out: a.cf32, model: custom, profile: p.csv}");
        Files.writeString(
                folder.resolve("link.yaml"),
                "{base-station: {in: in.cf32}, mobiles: [{out: b.cf32, model: custom, profile: p.csv}]}");
        assertEnds(stream("--backend scalar --sample-rate 1M --config ~/c.yaml"), 0);
        assertEnds(stream("--backend scalar --sample-rate 1M --link ~/link.yaml"), 0);
        assertThat(folder.resolve("a.cf32")).hasSize(800).hasSameBinaryContentAs(folder.resolve("b.cf32"));
    }

    @Test
    void aPipeGetsOneFrameAtOnceAndASignalEndsTheStreamCleanly() throws Exception {

        String options = "--model flat --backend scalar --sample-rate 1M --warm-up 0 --report ~/report.json";
        Process process = java("stream --in - --out - " + options).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(bytes(1, 0));
            in.flush();
            assertThat(process.getInputStream().readNBytes(8)).hasSize(8);
            // Unlike the process's own method, this leaves its input open.
            process.toHandle().destroy();
            assertThat(process.waitFor()).isZero();
        } finally {
            process.destroyForcibly();
        }
        assertThat(report().get("frames").number()).isEqualTo(1);
    }

    private Node report() {
        return TextFiles.readJson(folder.resolve("report.json"));
    }
}

package dev.rayfade.cli;

import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.jobs.FileJob;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.Outputs;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.TestSignal;
import dev.rayfade.lab.internal.plot.LinePlot;
import dev.rayfade.model.Scm;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;

final class DemoCommand extends Command {
    private static final double SAMPLE_RATE_HZ = 7.68e6;
    private static final int ANTENNAS = 2;

    /** The recordings last 40 ms: eight Doppler cycles, in 5 MB each. */
    private static final int POINTS = 480;

    /** Four OFDM symbols. */
    private static final int POINT_FRAMES = 640;

    private static final double WARM_UP_SECONDS = 1.5;
    private static final double TIMED_SECONDS = 1;

    DemoCommand() {
        super(
                "Send OFDM through a 2x2 channel at 7.68 MHz; print the speed, and write files and a plot.",
                Vocabulary.of(Table.OUTPUT.described("DIR", "The folder to write (default rayfade-demo)."))
                        .and(Scope.ENGINE));
    }

    @Override
    int run(Settings flags, Console console) throws InterruptedException {
        Path folder = Table.OUTPUT.get(flags, Path.of("rayfade-demo"));
        Settings engine = flags.without(Table.OUTPUT.name());
        Ula array = Ula.of(ANTENNAS, 0.5);
        Drop drop = Scm.vehA().bs(array).ms(array).speedKmh(120).drop(0);
        Path sent = folder.resolve("sent.sigmf-meta");
        Path received = folder.resolve("received.sigmf-meta");
        try (Emulator emulator =
                Engines.emulator(engine, drop, SAMPLE_RATE_HZ, 0).open()) {
            Outputs.createFolder(folder);
            console.out().println("OFDM through 2x2 veh-a at 120 km/h, sampled at 7.68 MHz");
            DropFiles.write(drop, folder.resolve("drop.json"));
            writeSignal(sent);
            FileJob.of(engine.with(Table.DROP.name(), folder.resolve("drop.json")), console)
                    .run(sent, received);
            framesPerSecond(emulator, WARM_UP_SECONDS);
            double speed = framesPerSecond(emulator, TIMED_SECONDS);
            console.out()
                    .printf(
                            Locale.ROOT,
                            "Real-time factor: %.3g (%.3g million frames a second in the engine, after warm-up)%n",
                            speed / SAMPLE_RATE_HZ,
                            speed / 1e6);
        }
        double[] timesMs = IntStream.range(0, POINTS)
                .mapToDouble(i -> (i + 0.5) * POINT_FRAMES / SAMPLE_RATE_HZ * 1e3)
                .toArray();
        double[][] powersDb = powersDb(received);
        AtomicOutput.write(folder.resolve("fading.csv"), csv(timesMs, powersDb));
        console.out().println("Wrote the sent and received SigMF recordings, drop.json and fading.csv in " + folder);
        LinePlot plot = new LinePlot(
                "OFDM through 2x2 Vehicular A at 120 km/h and 1.9 GHz", "Time (ms)", "Received over sent power (dB)");
        for (int antenna = 0; antenna < ANTENNAS; antenna++) {
            plot.series("Receive antenna " + antenna, timesMs, powersDb[antenna]);
        }
        AtomicOutput.write(folder.resolve("fading.png"), plot.png());
        console.out().println("Plot: " + folder.resolve("fading.png"));
        return 0;
    }

    private static void writeSignal(Path sent) {
        float[] signal = new float[2 * ANTENNAS * POINTS * POINT_FRAMES];
        TestSignal.ofdm(ANTENNAS, 0).fill(signal, POINTS * POINT_FRAMES);
        try (IqSink sink = IqFiles.create(sent, null, ANTENNAS, SAMPLE_RATE_HZ)) {
            sink.write(signal, 0, POINTS * POINT_FRAMES);
            sink.commit();
        }
    }

    private static double framesPerSecond(Emulator emulator, double seconds) {
        float[] in = new float[2 * ANTENNAS * emulator.blockFrames()];
        float[] out = new float[in.length];
        TestSignal.ofdm(ANTENNAS, 0).fill(in, emulator.blockFrames());
        long firstFrame = emulator.position();
        long start = System.nanoTime();
        double elapsed;
        do {
            emulator.process(in, out);
            elapsed = (System.nanoTime() - start) / 1e9;
        } while (elapsed < seconds);
        return (emulator.position() - firstFrame) / elapsed;
    }

    private static double[][] powersDb(Path recording) {
        double[][] powersDb = new double[ANTENNAS][POINTS];
        float[] block = new float[2 * ANTENNAS * POINT_FRAMES];
        try (IqSource source = IqFiles.open(recording, IqHints.NONE)) {
            for (int point = 0; point < POINTS; point++) {
                int frames = source.read(block, POINT_FRAMES);
                double[] energy = new double[ANTENNAS];
                for (int i = 0; i < 2 * ANTENNAS * frames; i++) {
                    energy[i / 2 % ANTENNAS] += (double) block[i] * block[i];
                }
                for (int antenna = 0; antenna < ANTENNAS; antenna++) {
                    powersDb[antenna][point] = 10 * Math.log10(energy[antenna] / frames);
                }
            }
        }
        return powersDb;
    }

    private static byte[] csv(double[] timesMs, double[][] powersDb) {
        StringBuilder text = new StringBuilder("time_s,rx0_power_db,rx1_power_db\n");
        for (int i = 0; i < POINTS; i++) {
            text.append(String.format(Locale.ROOT, "%.7f,%.3f,%.3f", timesMs[i] / 1e3, powersDb[0][i], powersDb[1][i]))
                    .append('\n');
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}

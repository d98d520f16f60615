package dev.rayfade.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.io.IqFiles;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.io.StreamStatus;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jobs as a Java program meets them. The commands' tests cover what they do in depth. */
@Timeout(60)
class JobsTest {
    private static final Settings CHANNEL =
            Settings.of(Map.of("model", "veh-a", "rx", 2, "speed", 120, "backend", "scalar"));
    private static final Settings LIVE = CHANNEL.with("sample-rate", 1e6).with("warm-up", 0);
    private static final Drop DROP = Scm.vehA().ms(Ula.of(2, 0.5)).speedKmh(120).drop(0);

    @TempDir
    Path folder;

    @Test
    void aFileAndAStreamGetWhatTheEmulatorGives() throws Exception {
        float[] sent = Signals.tone(0.01, 0, 500);
        float[] expected = new float[2 * sent.length];
        try (Emulator emulator = Emulator.of(DROP)
                .sampleRateHz(1e6)
                .backend("scalar")
                .delays(Delays.NEAREST)
                .open()) {
            emulator.process(sent, expected);
        }
        Path in = folder.resolve("in.sigmf-meta");
        try (IqSink sink = IqFiles.create(in, null, 1, 1e6)) {
            sink.write(sent, 0, 500);
            sink.commit();
        }
        List<Long> progress = new ArrayList<>();

        Report report = FileJob.of(CHANNEL.with("delays", Delays.NEAREST), new Listener() {
                    @Override
                    public void progress(long done, OptionalLong total, String unit) {
                        progress.add(done);
                    }
                })
                .run(in, folder.resolve("file.npy"));
        try (LiveJob job =
                LiveJob.open(LIVE.with("delays", "nearest").with("in", in).with("out", folder.resolve("live.npy")))) {
            assertThat(job.run().frames()).isEqualTo(500);
            assertThatThrownBy(job::run).isInstanceOf(IllegalStateException.class);
        }

        assertThat(report.frames()).isEqualTo(500);
        assertThat(progress).startsWith(0L).endsWith(500L);
        for (String name : List.of("file.npy", "live.npy")) {
            try (IqSource source = IqFiles.open(folder.resolve(name), new IqHints(null, 2, 1e6))) {
                float[] heard = new float[expected.length];
                source.read(heard, 500);
                assertThat(heard).isEqualTo(expected);
            }
        }
    }

    @Test
    void dropsAreWrittenAndPulledOut() {
        Report report = DropsJob.of(CHANNEL.with("count", 3).with("rate", "1k").with("time-samples", 4))
                .run(folder);

        assertThat(report.frames()).isEqualTo(12);
        assertThat(DropsJob.extract(folder, 0)).isEqualTo(DROP);
    }

    @Test
    void aStreamThatIsStoppedKeepsItsFileAndOneThatIsInterruptedLeavesNoThread() throws Exception {
        Require.that(Files.exists(Path.of("/dev/zero")), "this system has no endless file");
        Path out = folder.resolve("out.cf32");
        AtomicReference<Runnable> end = new AtomicReference<>();
        Listener ender = new Listener() {
            @Override
            public void status(List<StreamStatus> directions) {
                if (directions.get(0).frames() > 0) {
                    end.get().run();
                }
            }
        };
        Settings endless = LIVE.with("in", "/dev/zero").with("out", out);

        try (LiveJob job = LiveJob.open(endless, ender)) {
            end.set(Thread.currentThread()::interrupt);
            assertThatThrownBy(job::run).isInstanceOf(InterruptedException.class);
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("rayfade stream"));
        assertThat(folder).isEmptyDirectory();

        try (LiveJob job = LiveJob.open(endless, ender)) {
            end.set(job::stop);
            long frames = job.run().frames();
            assertThat(out).hasSize(16 * frames);
        }
    }
}

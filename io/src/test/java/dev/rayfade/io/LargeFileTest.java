package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of some megabytes are mapped, one window after another. */
class LargeFileTest {
    private static final int FRAMES = 400_003;
    private static final int WIDTH = 6;
    private static final IqFormat FORMAT = new IqFormat(Datatype.CF32_LE, WIDTH / 2, 1e6);

    private final float[] sent = new float[FRAMES * WIDTH];

    @TempDir
    Path folder;

    LargeFileTest() {
        for (int i = 0; i < sent.length; i++) {
            sent[i] = i;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.cf32", "a.npy", "a.sigmf-meta", "a.sigmf"})
    void givesEveryValueOnce(String name) {
        try (IqSource source = open(write(name))) {
            assertThat(Arrays.mismatch(readAll(source), sent)).isEqualTo(-1);
        }
    }

    @Test
    void namesTheFrameOfABadValue() {
        sent[100_000 * WIDTH + 3] = Float.NaN;
        try (IqSource source = open(write("a.cf32"))) {
            assertThatThrownBy(() -> readAll(source)).hasMessageContaining("frame 100000 holds NaN in Q of antenna 1");
        }
    }

    @Test
    void saysWhereItWasCutShort() throws IOException {
        Path file = write("a.cf32");
        try (IqSource source = open(file);
                FileChannel cutter = FileChannel.open(file, StandardOpenOption.WRITE)) {
            cutter.truncate(1_000_001);
            assertThatThrownBy(() -> readAll(source))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("cut short at byte 1000001");
        }
    }

    private Path write(String name) {
        Path file = folder.resolve(name);
        try (IqSink sink = IqFiles.create(file, FORMAT.datatype(), FORMAT.antennas(), FORMAT.sampleRateHz())) {
            sink.write(sent, 0, FRAMES);
            sink.commit();
        }
        return file;
    }

    private static IqSource open(Path file) {
        return IqFiles.open(file, new IqHints(FORMAT.datatype(), FORMAT.antennas(), FORMAT.sampleRateHz()));
    }

    private float[] readAll(IqSource source) {
        float[] all = new float[sent.length];
        float[] block = new float[30_001 * WIDTH];
        for (int at = 0, frames; (frames = source.read(block, 30_001)) > 0; at += frames * WIDTH) {
            System.arraycopy(block, 0, all, at, frames * WIDTH);
        }
        return all;
    }
}

package dev.rayfade.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rayfade.BadInputException;
import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.timeline.Segments;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.IqSource;
import dev.rayfade.jobs.internal.Headway;
import dev.rayfade.model.Scm;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class HostTransferTest {
    private static final int FRAMES = 6000;
    private static final int WIDTH = 4;

    private final Random random = new Random(1);
    private final float[] sent = new float[WIDTH * FRAMES];
    private final FloatBuffer heard = FloatBuffer.allocate(sent.length);
    private long reported;

    HostTransferTest() {
        IntStream.range(0, sent.length).forEach(i -> sent[i] = (float) random.nextGaussian());
    }

    /** Reads may be shorter than the delay line, and blocks shorter than the latency. */
    @ParameterizedTest
    @CsvSource({
        "1, 1000, 1000, EXACT, 0, 1",
        "3, 3000, 3000, EXACT, 0, 3",
        "3, 3000, 30, EXACT, 0, 3",
        "5, 500, 200, NEAREST, 0, 5",
        "2, 4, 4, EXACT, 0, 1",
        "3, 3000, 3000, EXACT, 1e-4, 1"
    })
    void theFirGivesTheBitsOfOneCallHoweverTheWorkIsShared(
            int threads, int block, int longestRead, Delays delays, double linkDelaySeconds, int runners)
            throws InterruptedException {
        Emulator.Builder settings = settings().delays(delays).linkDelaySeconds(linkDelaySeconds);
        float[] expected = inOneCall(settings);

        try (Emulator emulator = settings.threads(threads).blockFrames(block).open()) {
            try (Segments segments = Emulators.segments(emulator)) {
                assertThat(segments.runners()).hasSize(runners);
            }
            Transfer transfer = transfer(emulator, longestRead, () -> {}, () -> {});

            assertThat(heard.array()).isEqualTo(expected);
            assertThat(transfer.frames()).isEqualTo(FRAMES).isEqualTo(reported);
            double energy = IntStream.range(0, sent.length)
                    .mapToDouble(i -> Math.pow(sent[i], 2))
                    .sum();
            assertThat(transfer.inputPower()).isCloseTo(energy / FRAMES, withinPercentage(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theFftMeetsTheAccuracyAcrossBlocks(int threads) throws InterruptedException {
        float[] exact = inOneCall(settings().backend("scalar"));

        try (Emulator emulator =
                settings().method(Method.FFT).threads(threads).blockFrames(2100).open()) {
            transfer(emulator, 2100, () -> {}, () -> {});
        }

        float[] error = new float[exact.length];
        IntStream.range(0, error.length).forEach(i -> error[i] = heard.get(i) - exact[i]);
        assertThat(HostTransfer.energy(error, error.length))
                .isLessThan(1e-8 * HostTransfer.energy(exact, exact.length));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void whatCameBeforeABadEndingIsWritten(int threads) {
        float[] expected = inOneCall(settings());

        try (Emulator emulator = settings().threads(threads).blockFrames(900).open()) {
            Runnable badEnding = () -> {
                throw new BadInputException("wrong checksum");
            };
            assertThatThrownBy(() -> transfer(emulator, 900, badEnding, () -> {}))
                    .hasMessage("wrong checksum");

            int floats = WIDTH * (FRAMES - emulator.latencySamples());
            assertThat(Arrays.copyOf(heard.array(), heard.position())).isEqualTo(Arrays.copyOf(expected, floats));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFailedWriteEndsTheJobWhileTheInputIsIdle(int threads) {
        CompletableFuture<Void> idle = new CompletableFuture<>();
        CompletableFuture<Void> testOver = new CompletableFuture<>();
        Runnable neverEnding = () -> {
            idle.complete(null);
            testOver.join();
        };
        Runnable fullDisk = () -> {
            idle.join();
            throw new IllegalStateException("no space");
        };

        try (Emulator emulator =
                settings().threads(threads).blockFrames(threads * FRAMES).open()) {
            assertThatThrownBy(() -> transfer(emulator, 0, neverEnding, fullDisk))
                    .hasMessage("no space");
        } finally {
            testOver.complete(null);
        }
    }

    private static Emulator.Builder settings() {
        Ula two = Ula.of(2, 0.5);
        return Emulator.of(Scm.vehA().bs(two).ms(two).speedKmh(120).drop(1))
                .sampleRateHz(7.68e6)
                .backend("vector")
                .method(Method.FIR)
                .threads(1)
                .snrDb(20)
                .frequencyOffsetHz(1234)
                .startTimeSeconds(3);
    }

    private float[] inOneCall(Emulator.Builder settings) {
        try (Emulator emulator = settings.open()) {
            float[] in = Arrays.copyOf(sent, sent.length + WIDTH * emulator.latencySamples());
            float[] out = new float[in.length];
            emulator.process(in, out);
            return Arrays.copyOfRange(out, in.length - sent.length, in.length);
        }
    }

    private Transfer transfer(Emulator emulator, int longestRead, Runnable atEnd, Runnable beforeWrite)
            throws InterruptedException {
        Transfer transfer = new HostTransfer(emulator, new Source(longestRead, atEnd), new Sink(beforeWrite), true);
        Listener listener = new Listener() {
            @Override
            public void progress(long done, OptionalLong total, String unit) {
                reported = done;
            }
        };
        transfer.run(new Headway(listener, OptionalLong.empty(), "frames"));
        return transfer;
    }

    /** Gives pieces of random lengths, or for a longest read of 0 all that is asked for. */
    private final class Source implements IqSource {
        private final FloatBuffer left = FloatBuffer.wrap(sent);
        private final int longestRead;
        private final Runnable atEnd;

        Source(int longestRead, Runnable atEnd) {
            this.longestRead = longestRead;
            this.atEnd = atEnd;
        }

        @Override
        public IqFormat format() {
            return new IqFormat(Datatype.CF32_LE, WIDTH / 2, 7.68e6);
        }

        @Override
        public OptionalLong frames() {
            return OptionalLong.empty();
        }

        @Override
        public int read(float[] block, int maxFrames) {
            if (!left.hasRemaining()) {
                atEnd.run();
            }
            int arrived = longestRead == 0 ? maxFrames : 1 + random.nextInt(longestRead);
            int frames = Math.min(Math.min(maxFrames, arrived), left.remaining() / WIDTH);
            left.get(block, 0, WIDTH * frames);
            return frames;
        }

        @Override
        public void close() {}
    }

    private final class Sink implements IqSink {
        private final Runnable beforeWrite;

        Sink(Runnable beforeWrite) {
            this.beforeWrite = beforeWrite;
        }

        @Override
        public void write(float[] block, int firstFrame, int frames) {
            beforeWrite.run();
            heard.put(block, WIDTH * firstFrame, WIDTH * frames);
        }

        @Override
        public long clipped() {
            return 0;
        }

        @Override
        public void commit() {}

        @Override
        public void close() {}
    }
}

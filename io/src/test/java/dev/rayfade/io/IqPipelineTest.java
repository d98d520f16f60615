package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files' own conversions, which are tested against NumPy and SigMF's reader, are the reference here. */
class IqPipelineTest {
    /** A band of 8, which a CPU moves by permutes, and one of 2, which it moves sample by sample. */
    private static final int ANTENNAS = 10;

    private static final int FRAMES = 3000;
    private static final double RATE_HZ = 1e6;

    @TempDir
    Path folder;

    static Stream<Arguments> cases() {
        return Stream.of(Datatype.values())
                .flatMap(type -> Stream.of(
                        Arguments.of(type, "scalar", 0),
                        Arguments.of(type, "opencl", 1),
                        Arguments.of(type, "opencl", 8)));
    }

    @AfterEach
    void restore() {
        System.clearProperty("rayfade.opencl.lanes");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheBytesThatFilesWould(Datatype type, String backend, int lanes) throws IOException {
        Require.backend(backend);
        System.setProperty("rayfade.opencl.lanes", Integer.toString(lanes));
        Emulator.Builder settings = settings(backend);
        Path sent = folder.resolve("sent");
        write(sent, type, Signals.white(ANTENNAS, FRAMES, 1));
        float[] decoded = new float[2 * ANTENNAS * FRAMES];
        try (IqSource source = IqFiles.open(sent, new IqHints(type, ANTENNAS, RATE_HZ))) {
            source.read(decoded, FRAMES);
        }
        long clipped = write(folder.resolve("expected"), type, Signals.run(settings, decoded));

        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(sent));
        ByteBuffer out = ByteBuffer.allocate(in.capacity());
        try (IqPipeline pipeline = IqPipeline.open(settings, type, type)) {
            while (out.hasRemaining()) {
                if (in.hasRemaining() && pipeline.pending() < pipeline.depth()) {
                    int bytes = Math.min(in.remaining(), 701 * ANTENNAS * type.sampleBytes());
                    pipeline.input().put(in.slice(in.position(), bytes));
                    in.position(in.position() + bytes);
                    pipeline.submit();
                } else {
                    out.put(pipeline.output());
                }
            }
            assertThat(pipeline.clipped()).isEqualTo(clipped);
        }
        assertThat(clipped > 0).isEqualTo(!type.sigmfName().startsWith("cf"));
        assertThat(Arrays.mismatch(out.array(), Files.readAllBytes(folder.resolve("expected"))))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scalar", "opencl"})
    void refusesMisuseAndValuesThatAreNotFinite(String backend) {
        Require.backend(backend);
        IqPipeline pipeline = IqPipeline.open(settings(backend), Datatype.CF32_LE, Datatype.CI8);
        assertThatThrownBy(pipeline::output).hasMessage("no block is under way");
        assertThatThrownBy(pipeline::submit).hasMessage("there is no input to submit");
        pipeline.input().putFloat(1);
        assertThatThrownBy(pipeline::submit).hasMessageContaining("whole frames of 80 bytes");
        for (float value : new float[] {3e38f, Float.NaN, 0, 0}) {
            pipeline.input().put(new byte[80 * 7 + 76]).putFloat(value);
            pipeline.submit();
        }
        assertThatThrownBy(pipeline::input).hasMessageContaining("take an output first");

        ByteBuffer kept = pipeline.output();
        assertThat(kept.remaining()).isEqualTo(8 * 20);
        assertThatThrownBy(pipeline::output).hasMessageContaining("frame 7 of the block");
        pipeline.close();
        assertThatThrownBy(pipeline::input).hasMessage("the pipeline is closed");
    }

    /** Its epochs end within blocks, so that a block's clips are counted in several launches. */
    private static Emulator.Builder settings(String backend) {
        Drop drop = Scm.flat()
                .rays(2)
                .bs(Ula.of(ANTENNAS, 0.5))
                .ms(Ula.of(ANTENNAS, 0.5))
                .speedKmh(1500)
                .drift(Drifting.ANGLES)
                .drop(1);
        return Emulator.of(drop)
                .sampleRateHz(RATE_HZ)
                .backend(backend)
                .method(Method.FIR)
                .frequencyOffsetHz(1e3);
    }

    private static long write(Path file, Datatype type, float[] samples) {
        try (IqSink sink = IqFiles.create(file, type, ANTENNAS, RATE_HZ)) {
            sink.write(samples, 0, FRAMES);
            sink.commit();
            return sink.clipped();
        }
    }
}

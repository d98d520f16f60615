package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Backends;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import dev.rayfade.spi.Instruments;
import dev.rayfade.spi.Instruments.Command;
import dev.rayfade.spi.Instruments.Kind;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class InstrumentsTest {
    private static final int FRAMES = 4096;

    private Instruments instruments;

    /** In a GPU's shape, samples cross a bus. */
    @BeforeEach
    void useOneLane() {
        Require.backend("opencl");
        System.setProperty("rayfade.opencl.lanes", "1");
        instruments = new OpenClBackend()
                .instruments(Backends.choose("opencl", null).device())
                .orElseThrow();
    }

    @AfterEach
    void restore() {
        System.clearProperty("rayfade.opencl.lanes");
    }

    private static Emulator open() {
        return Emulator.of(Scm.vehA().bs(Ula.of(2, 4)).ms(Ula.of(3, 0.5)).drop(1))
                .sampleRateHz(7.68e6)
                .backend("opencl")
                .method(Method.FIR)
                .blockFrames(FRAMES)
                .open();
    }

    private static float[] run(Emulator emulator) {
        return Signals.run(emulator, Signals.white(2, FRAMES, 1), FRAMES);
    }

    /** The bounds hold for any real device, and catch a wrong unit or work that was not waited for. */
    @Test
    void thePeaksArePossibleOnes() {
        Instruments.Peaks peaks = instruments.peaks();
        assertThat(peaks.flopPerSecond()).isBetween(1e7, 1e15);
        assertThat(peaks.uploadBytesPerSecond()).isBetween(1e7, 1e12);
        assertThat(peaks.downloadBytesPerSecond()).isBetween(1e7, 1e12);
        assertThat(peaks.memoryBytesPerSecond()).isBetween(1e7, 2e13);
        assertThat(peaks.launchSeconds()).isBetween(1e-8, 1e-1);
        assertThat(peaks.roundTripSeconds()).isBetween(1e-7, 1e-1);
    }

    @Test
    void aTraceHasABlocksCommandsAndChangesNoBit() {
        float[] traced;
        try (Instruments.Trace trace = instruments.trace();
                Emulator emulator = open()) {
            trace.drain();
            long start = System.nanoTime();
            traced = run(emulator);
            long wallNanos = System.nanoTime() - start;
            List<Command> commands = trace.drain();
            assertThat(commands)
                    .allSatisfy(c -> assertThat(c.endNanos() - c.startNanos()).isBetween(0L, wallNanos))
                    .anyMatch(c -> c.name().startsWith("fir_") && c.endNanos() > c.startNanos());
            assertThat(bytes(commands, Kind.UPLOAD)).isBetween(2L * 8 * FRAMES, 2L * 9 * FRAMES);
            assertThat(bytes(commands, Kind.DOWNLOAD)).isBetween(3L * 8 * FRAMES, 3L * 9 * FRAMES);
            assertThat(trace.drain()).isEmpty();
        }
        try (Emulator plain = open()) {
            assertThat(run(plain)).isEqualTo(traced);
        }
    }

    @Test
    void aTraceHasNothingFromBeforeOrAfterIt() {
        try (Emulator earlier = open()) {
            Instruments.Trace trace = instruments.trace();
            run(earlier);
            assertThat(trace.drain()).isEmpty();
            try (Emulator outliving = open()) {
                trace.close();
                run(outliving);
                assertThat(trace.drain()).isEmpty();
            }
        }
    }

    private static long bytes(List<Command> commands, Kind kind) {
        return commands.stream()
                .filter(c -> c.kind() == kind)
                .mapToLong(Command::bytes)
                .sum();
    }
}

package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Emulators;
import dev.rayfade.model.CorrelationLevel;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Tdl;
import dev.rayfade.testing.Require;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownLengthTest {
    @ParameterizedTest
    @CsvSource({"1, 30000000, true", "1, 60000000, false", "64, 30000000, true", "64, 60000000, false"})
    void autoAsksNoDriverAboutWorkThatItsCoresSoonFinish(int threads, long framesForEachCore, boolean soon) {
        int cores = Math.min(Math.min(threads, 8), Runtime.getRuntime().availableProcessors());
        long frames = framesForEachCore * cores;
        Require.backend("vector");
        Ula two = Ula.of(2, 0.5);
        Emulator.Builder settings = Emulator.of(Scm.vehA().bs(two).ms(two).drop(1))
                .sampleRateHz(7.68e6)
                .threads(threads);
        Emulators.hints(settings).totalFrames = frames;
        try (Emulator emulator = settings.open()) {
            assertThat(emulator.choice().reason().contains("too short")).isEqualTo(soon);
        }
    }

    /** The FFT is the faster for this channel, by far less than a microsecond a frame. */
    @ParameterizedTest
    @CsvSource({"AUTO, 1000, FIR", "AUTO, 600000, FIR", "AUTO, 100000000000, FFT", "FFT, 600000, FFT"})
    void autoTakesTheFftOnlyIfTheSignalRepaysCompilingIt(Method asked, long frames, Method taken) {
        Require.backend("vector");
        Emulator.Builder settings = Emulator.of(Tdl.named("tdl-a")
                        .antennas(2, 2, CorrelationLevel.LOW)
                        .dopplerHz(10)
                        .drop(1))
                .sampleRateHz(30.72e6)
                .backend("vector")
                .method(asked);
        Emulators.hints(settings).totalFrames = frames;
        try (Emulator emulator = settings.open()) {
            assertThat(emulator.method()).isEqualTo(taken);
        }
    }
}

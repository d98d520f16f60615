package dev.rayfade.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.model.Scm;

/** Opens and closes emulators by the thousand. */
public final class Leaks {
    private Leaks() {}

    public static void openUseAndClose(String backend, int count) {
        Emulator.Builder settings = Emulator.of(Scm.flat().rays(1).drop(1))
                .sampleRateHz(1e6)
                .backend(backend)
                .threads(3)
                .blockFrames(64);
        for (int i = 0; i < count; i++) {
            float[] out = Signals.run(settings.method(i % 2 == 0 ? Method.FIR : Method.FFT), new float[] {1, 0});
            assertThat(Math.hypot(out[0], out[1])).isCloseTo(1, within(1e-4));
        }
    }
}

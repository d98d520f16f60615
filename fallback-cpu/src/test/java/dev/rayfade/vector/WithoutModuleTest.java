package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.BackendException;
import dev.rayfade.Emulator;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Jvm;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WithoutModuleTest {
    @Test
    void saysSoAndStillRuns() throws Exception {
        assertThat(Jvm.run(WithoutModuleTest.class, Map.of()))
                .contains("Using the slower scalar back end: the Vector API is off")
                .contains("ran on scalar, power 1.000")
                .contains("refused: the Vector API is off: start Java with --add-modules jdk.incubator.vector");
    }

    public static void main(String[] args) {
        Emulator.Builder settings = Emulator.of(Scm.flat().rays(1).drop(1)).sampleRateHz(1e6);
        try (Emulator emulator = settings.open()) {
            float[] out = new float[2];
            emulator.process(new float[] {1, 0}, out);
            System.out.printf(
                    Locale.ROOT,
                    "ran on %s, power %.3f%n",
                    emulator.choice().device().backend(),
                    out[0] * out[0] + out[1] * out[1]);
        }
        try {
            settings.backend("vector").open().close();
        } catch (BackendException e) {
            System.out.println("refused: " + e.getMessage());
        }
    }
}

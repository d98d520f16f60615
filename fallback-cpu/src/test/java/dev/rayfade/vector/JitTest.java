package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rayfade.Backends;
import dev.rayfade.Emulator;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Jvm;
import dev.rayfade.testing.Require;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JitTest {
    private static final String STILL_RUNS = "vector by name gives power 1.000";

    @BeforeEach
    void needsTheBackEnd() {
        Require.backend("vector");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-XX:-TieredCompilation", "-XX:TieredStopAtLevel=4"})
    void autoTakesVectorWithoutAWarningWhereItIsCompiled(String flags) throws Exception {
        assertThat(run(flags)).contains("auto takes vector", STILL_RUNS).doesNotContain("incubator");
    }

    @ParameterizedTest
    @CsvSource({
        "-Xint, optimising compiler is off",
        "-XX:TieredStopAtLevel=1, optimising compiler is off",
        "-XX:TieredStopAtLevel=3, optimising compiler is off",
        "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport, -XX:-EnableVectorSupport",
        "-XX:-Inline, -XX:-Inline",
        "-XX:MaxVectorSize=8, no vectors of 128 bits"
    })
    void autoPassesItOverAndSaysWhyWhereItIsNot(String flags, String why) throws Exception {
        assertThat(run(flags)).contains("auto takes scalar", "passed over vector", why, STILL_RUNS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Eclipse OpenJ9 VM", "OpenJDK 64-Bit Zero VM"})
    void otherJvmsAreKnownByName(String name) {
        assertThat(Jit.obstacleIn(name)).get().asString().startsWith(name + " does not compile");
    }

    @Test
    void withoutAvx2ItDependsOnTheJdk() throws Exception {
        assumeTrue(System.getProperty("os.arch").matches("amd64|x86_64"));
        assertThat(run("-XX:UseAVX=1"))
                .contains(Runtime.version().feature() >= 25 ? "without AVX2" : "auto takes vector", STILL_RUNS);
    }

    private static String run(String flags) throws Exception {
        return Jvm.run(JitTest.class, Map.of(), ("@../config/jvm.options " + flags).split(" ", 0));
    }

    public static void main(String[] args) {
        Backends.Choice choice = Backends.choose(Backends.AUTO, null);
        System.out.println("auto takes " + choice.device().backend() + ": " + choice.reason());
        try (Emulator emulator = Emulator.of(Scm.flat().rays(1).drop(1))
                .sampleRateHz(1e6)
                .backend("vector")
                .open()) {
            float[] out = new float[2];
            emulator.process(new float[] {1, 0}, out);
            System.out.printf(Locale.ROOT, "vector by name gives power %.3f%n", out[0] * out[0] + out[1] * out[1]);
        }
    }
}

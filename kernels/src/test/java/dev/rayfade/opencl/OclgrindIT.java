package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.FftContract;
import dev.rayfade.testing.FirContract;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The contract's smallest cases in Oclgrind, which interprets, and checks every access and barrier as it does. */
class OclgrindIT {
    @AfterEach
    void foundNoFault() {
        assertThat(Path.of(System.getenv("OCLGRIND_LOG"))).content().isEmpty();
    }

    @Nested
    class Fir extends FirContract {
        @RegisterExtension
        static final SlowDriver DRIVER = SlowDriver.only(
                "Oclgrind",
                "matchesTheExactSum 1, 1, 120, EXACT",
                "matchesTheExactSum 1, 1, 0, NEAREST",
                "matchesTheExactSum 2, 2, 120, NEAREST",
                "writesNothingBeyondTheFramesGiven",
                "coefficientsMatchAtAnyRate 7.68e6, 663552000000, 33");

        Fir() {
            super("opencl");
        }
    }

    @Nested
    class Fft extends FftContract {
        @RegisterExtension
        static final SlowDriver DRIVER =
                SlowDriver.only("Oclgrind", "matchesTheExactSum 1, 1, 120, EXACT", "writesNothingBeyondTheFramesGiven");

        Fft() {
            super("opencl");
        }
    }
}

package dev.rayfade.opencl;

import dev.rayfade.testing.FftContract;
import dev.rayfade.testing.FirContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The contract on Mesa's rusticl, which compiles through SPIR-V and runs work-items in lock-step as a GPU does. Both
 * its launches and its samples are slow, so the cases with most of either are left out.
 */
class RusticlIT {
    @Nested
    class Fir extends FirContract {
        @RegisterExtension
        static final SlowDriver DRIVER = SlowDriver.allBut(
                "rusticl",
                "aDriftingRunEqualsSeekingToItsEnd",
                "cuttingChangesNoBit 3, 5, 350, EXACT",
                "cuttingChangesNoBit 1, 1, 30, EXACT",
                "cuttingChangesNoBit 2, 1, 0, NEAREST",
                "delaysBetweenSamplesAreIdealInBand",
                "meetsEveryAccuracyAtEveryDoppler",
                "usesAllThreadsAndChunksCorrectly");

        Fir() {
            super("opencl");
        }
    }

    /** The longest delays need a transform that does not fit this device's 32 KB of local memory. */
    @Nested
    class Fft extends FftContract {
        @RegisterExtension
        static final SlowDriver DRIVER = SlowDriver.allBut(
                "rusticl",
                "carriesDelaysFarLongerThanABlock",
                "delaysBetweenSamplesAreIdealInBand",
                "meetsEveryAccuracyAtEveryDoppler",
                "usesAllThreadsAndChunksCorrectly",
                "agreesWithTheFirAtAnyBlockSize 1",
                "agreesWithTheFirAtAnyBlockSize 97",
                "agreesWithTheFirAtAnyBlockSize 63",
                "agreesWithTheFirAtAnyBlockSize 64",
                "agreesWithTheFirAtAnyBlockSize 65",
                "agreesWithTheFirAtAnyBlockSize 127",
                "agreesWithTheFirAtAnyBlockSize 128",
                "agreesWithTheFirAtAnyBlockSize 129");

        Fft() {
            super("opencl");
        }
    }
}

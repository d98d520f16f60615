package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.testing.Require;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PhasorsTest {
    private static final int COUNT = 4096;

    @BeforeAll
    static void needsVectors() {
        Require.backend("vector");
    }

    /** The FIR's bits must not depend on how long the JVM has run. */
    @Test
    void oneLaneGivesTheBitsOfAVector() {
        int[] phases = new Random(1).ints(BASE + COUNT).toArray();
        for (int i = 0; i < 24; i++) {
            phases[BASE + i] = (i / 3 << 29) + i % 3 - 1;
        }
        float[] together = Lanes.scratch(2 * COUNT);
        float[] apart = Lanes.scratch(2 * COUNT);

        Phasors.compute(phases, together, COUNT);
        for (int i = 0; i < COUNT; i++) {
            Phasors.oneLane(phases[BASE + i], apart, BASE + 2 * i - i % WIDTH);
        }

        assertThat(apart).isEqualTo(together);
    }

    @Test
    void fewTimesHaveTheirCosinesAndSinesSideBySide() {
        long[] steps = new Random(2).longs(COUNT).toArray();
        for (int i = 0; i < 8; i++) {
            steps[i] = (long) i << 61;
        }
        float[] out = Lanes.scratch(COUNT * WIDTH);

        Phasors.atFewTimes(steps, COUNT, -3, out);

        for (int ray = 0; ray < COUNT; ray++) {
            for (int time = 0; time < WIDTH / 2; time++) {
                double radians = (time - 1.5) * steps[ray] * 0x1p-63 * Math.PI;
                int at = BASE + ray * WIDTH + 2 * time;
                assertThat((double) out[at]).isCloseTo(Math.cos(radians), within(3e-7));
                assertThat((double) out[at + 1]).isCloseTo(Math.sin(radians), within(3e-7));
            }
        }
    }
}

package dev.rayfade.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BulkPhasorTest {
    /** Whole turns are taken off exactly, so the reference gets the same fraction of a turn. */
    @Test
    void manyAnglesErrByNoMoreThanPromised() {
        double[] degrees = new Random(1).doubles(100_000, -400, 400).toArray();
        for (int i = 0; i < 33; i++) {
            degrees[i] = 45 * (i - 16);
        }
        degrees[33] = 1e300;
        double[] sines = degrees.clone();
        double[] cosines = new double[degrees.length];
        int count = degrees.length - 1;

        Phasor.inBulk(sines, cosines, count);

        for (int i = 0; i < count; i++) {
            double radians = 2 * Math.PI * Math.IEEEremainder(degrees[i] * (1.0 / 360), 1);
            assertThat(sines[i]).isCloseTo(StrictMath.sin(radians), within(2e-15));
            assertThat(cosines[i]).isCloseTo(StrictMath.cos(radians), within(2e-15));
        }
        assertThat(sines[count]).isEqualTo(degrees[count]);
    }
}

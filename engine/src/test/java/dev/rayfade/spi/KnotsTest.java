package dev.rayfade.spi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnotsTest {
    /** The best straight line misses a ray by (ωΔ)²/16, and the plan adds the cubic's error times √2. */
    @ParameterizedTest
    @CsvSource({"16, 2, 1.5e-3", "80, 30, 1.7e-4", "144, 14, 1.7e-4", "1696, 66, 5e-6", "80, 3000, 2e-6"})
    void differencesGiveLinesWithinThePlannedErrorAtEverySample(int hop, int blocks, double radiansPerSample) {
        Knots knots = new Knots(4, hop * blocks);
        float[] weights = knots.differenceWeights(hop);
        double[][] differences = new double[2][4];
        for (int i = 0; i < weights.length; i++) {
            double radians = radiansPerSample * Math.scalb((double) knots.offset(i % 4), -Knots.FRACTION_BITS);
            differences[0][i / 4] += weights[i] * Math.cos(radians);
            differences[1][i / 4] += weights[i] * Math.sin(radians);
        }
        double worst = 0;
        for (int frame = 0; frame < hop * blocks; frame++) {
            double share = frame % hop / (double) hop;
            double re = differences[0][0] + share * differences[0][1] - Math.cos(radiansPerSample * frame);
            double im = differences[1][0] + share * differences[1][1] - Math.sin(radiansPerSample * frame);
            worst = Math.max(worst, Math.hypot(re, im));
            for (int i = 0; i < 6 && frame % hop == hop - 1; i++) {
                differences[i / 3][i % 3] += differences[i / 3][i % 3 + 1];
            }
        }
        double line = Math.pow(radiansPerSample * (hop + 1), 2) / 16;
        double cubic = 2 * Math.pow(radiansPerSample * hop * blocks / 4, 4) / 24;
        assertThat(worst).isBetween(0.8 * Math.max(line, cubic), line + Math.sqrt(2) * cubic);
    }
}

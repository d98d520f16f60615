package dev.rayfade.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Kolmogorov-Smirnov tests, which a right distribution fails for one seed in 10,000. */
public final class Distributions {
    /** The root of ln(2/α)/2. */
    private static final double CRITICAL = Math.sqrt(Math.log(2 / 1e-4) / 2);

    private Distributions() {}

    public static void assertFollows(String what, double[] values, DoubleUnaryOperator cdf) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        assertThat(sorted).as(what).hasSizeGreaterThan(300);
        double distance = 0;
        for (int i = 0; i < sorted.length; i++) {
            double share = cdf.applyAsDouble(sorted[i]);
            distance =
                    Math.max(distance, Math.max(share - (double) i / sorted.length, (i + 1.0) / sorted.length - share));
        }
        assertThat(distance).as("the KS distance of %s", what).isLessThan(CRITICAL / Math.sqrt(sorted.length));
    }

    public static void assertGaussian(String what, double[] values, double mean, double deviation) {
        assertFollows(what, values, new NormalDistribution(mean, deviation)::cumulativeProbability);
    }

    public static void assertUniform(String what, double[] values, double from, double to) {
        assertFollows(what, values, value -> (value - from) / (to - from));
    }

    /** Checks the share of values that are 1 to four standard errors. */
    public static void assertShare(String what, double[] flags, double share) {
        assertThat(Arrays.stream(flags).average().orElseThrow())
                .as(what)
                .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / flags.length)));
    }
}

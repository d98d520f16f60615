package dev.rayfade.lab.internal.correlation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.lab.internal.correlation.CorrelationCurve.Point;
import dev.rayfade.lab.internal.plot.Figure;
import dev.rayfade.model.AngleSpectrum;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are from direct integration and ray sums made outside this project, to four places. */
class CorrelationTest {
    private static final double ROUNDING = 1e-4;

    @ParameterizedTest
    @CsvSource({
        "UNIFORM, 34.64, 60, 0.5, 30, -0.0723, 0.2263",
        "LAPLACIAN, 35, 60, 0.5, 22.5, 0.1719, 0.4889",
        "LAPLACIAN, 30, 60, 1, 30, -0.1932, -0.1182",
        "UNIFORM, 104, 180, 0.5, 0, -0.3042, 0",
        "LAPLACIAN, 35, 180, 0.5, -67.5, -0.6948, -0.3420",
        "LAPLACIAN, 2, 180, 10, 50, -0.2615, -0.4284",
        "LAPLACIAN, 0, 180, 0.5, 30, 0, 1"
    })
    void closedFormMatchesCheckValues(
            AngleSpectrum shape, double spread, double reach, double spacing, double angle, double re, double im) {
        Complex ours = new AngleDensity(shape, spread, reach).correlation(spacing, angle);
        assertThat(ours.subtract(new Complex(re, im)).abs()).isLessThan(ROUNDING);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-6, 0.01, 3.99, 100, 1000})
    void seriesMatchesIntegrationAtAnySpacing(double spacing) {
        int steps = 200_000;
        Complex sum = Complex.ZERO;
        for (int i = 0; i < steps; i++) {
            double radians = Math.toRadians(20 + 10 * (i + 0.5) / steps);
            sum = sum.add(new Complex(0, 2 * Math.PI * spacing * Math.sin(radians)).exp());
        }
        assertThat(AngleDensity.uniform(5)
                        .correlation(spacing, 25)
                        .subtract(sum.divide(steps))
                        .abs())
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource({
        "0.25, 0.4525",
        "0.5, 0.0012",
        "1, 0.0182",
        "2, 0.0190",
        "0.516, 0",
        "1.107, 0",
        "1.694, 0",
        "2.277, 0",
        "2.859, 0"
    })
    void envelopeOfAUniformSector(double spacing, double expected) {
        Point point = Correlation.uniform(60)
                .rays(1000)
                .drops(2)
                .againstSpacing(0, spacing, 2)
                .points()
                .get(1);
        assertThat(Math.pow(point.closedForm().abs(), 2)).isCloseTo(expected, within(ROUNDING));
        assertThat(Math.pow(point.raySum().abs(), 2)).isCloseTo(expected, within(ROUNDING));
    }

    @ParameterizedTest
    @CsvSource({
        "2, 0.5, 0.9940 0.9947 0.9955 0.9975 0.9985 1.0000",
        "2, 4, 0.6815 0.7125 0.7497 0.8530 0.9082 0.9998",
        "2, 10, 0.1855 0.1974 0.2224 0.3858 0.5525 0.9986",
        "5, 0.5, 0.9634 0.9676 0.9724 0.9846 0.9906 0.9999",
        "5, 4, 0.1835 0.1968 0.2245 0.3935 0.5582 0.9912",
        "5, 10, 0.1034 0.0708 0.0402 0.0944 0.1452 0.9468"
    })
    void twentyRaysAgainstAngle(double spread, double spacing, String expected) {
        // In steps of 10° from −90°, these are 0°, 20°, 30°, 50°, 60° and 90°.
        assertRaySums(
                Correlation.laplacian(spread).drops(2).againstAngle(spacing, 90, 19), expected, 9, 11, 12, 14, 15, 18);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.9392 0.7919 0.6187 0.4004",
        "45, 0.8313 0.5621 0.3424 0.1961",
        "67.5, 0.7512 0.3426 0.0187 0.0707",
        "90, 0.7169 0.2184 0.1083 0.0582"
    })
    void twentyRaysAgainstDistance(double angle, String expected) {
        assertRaySums(Correlation.laplacian(35).drops(2).againstDistance(angle, 2, 9), expected, 1, 2, 4, 8);
    }

    @Test
    void manyRaysAndTheirCoefficientsAgreeWithTheClosedFormInPhaseToo() {
        Correlation many = Correlation.laplacian(35).rays(1000).drops(2);
        Correlation twenty = Correlation.laplacian(35).drops(4000).seed(3);
        for (Function<Correlation, CorrelationCurve> sweep : List.<Function<Correlation, CorrelationCurve>>of(
                c -> c.againstSpacing(22.5, 2, 9), c -> c.againstAngle(0.5, 90, 5), c -> c.againstDistance(45, 1, 9))) {
            assertThat(sweep.apply(many)
                            .values(p -> p.raySum().subtract(p.closedForm()).abs()))
                    .satisfies(errors -> assertThat(Arrays.stream(errors).max().orElseThrow())
                            .isLessThan(0.01));
            assertThat(sweep.apply(twenty)
                            .values(p -> p.measured().subtract(p.raySum()).abs()))
                    .satisfies(errors -> assertThat(Arrays.stream(errors).max().orElseThrow())
                            .isBetween(1e-4, 3 / Math.sqrt(4000)));
        }
    }

    @Test
    void figuresHoldTheReferenceValues() {
        List<Figure> figures = CorrelationFigures.all(2);
        assertThat(figures)
                .extracting(Figure::id)
                .containsExactly("2.5", "2.6", "2.7", "4.11", "4.12", "4.13", "4.14", "4.15", "4.16");
        assertThat(figures.get(2).csv()).contains("\n35,-3\n", "\n180,-20\n");
        String[] rows = {"50,10,", "60,4,", "10,0,", "4,20,", "0.5,0,", "45,0.5,"};
        double[] expected = {0.3858, 0.5582, 0.1034, 0.7125, 0.9634, 0.5621};
        for (int i = 0; i < rows.length; i++) {
            String start = rows[i];
            String row = figures.get(3 + i)
                    .csv()
                    .lines()
                    .filter(line -> line.startsWith(start))
                    .findFirst()
                    .orElseThrow();
            assertThat(Double.parseDouble(row.split(",", -1)[7])).isCloseTo(expected[i], within(ROUNDING));
        }
    }

    private static void assertRaySums(CorrelationCurve curve, String expected, int... points) {
        assertThat(Arrays.stream(points)
                        .mapToDouble(i -> curve.points().get(i).raySum().abs())
                        .toArray())
                .containsExactly(
                        Stream.of(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(ROUNDING));
    }
}

package dev.rayfade.model;

import static dev.rayfade.testing.Distributions.assertFollows;
import static dev.rayfade.testing.Distributions.assertGaussian;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** Step 4 of TR 38.901 clause 7.5, against its tables 7.5-6 to 7.5-11. */
class NrLinkTest {
    /** The state is los or nlos, with "-indoors" for a mobile in a building. */
    static NrModel model(String name, double ghz, String state) {
        NrModel model =
                Nr.named(name).carrierHz(ghz * 1e9).lineOfSight(state.startsWith("los") ? Sight.ALWAYS : Sight.NEVER);
        model.indoorShare = state.endsWith("indoors") ? 1 : 0;
        return model;
    }

    static NrLink link(NrModel model, long seed, double metres, double heightMetres) {
        NrMobile mobile = NrMobile.draw(model, seed, new Fields(seed, null), heightMetres, Double.NaN);
        return new NrLink(model, mobile, 0, metres, 40, model.bsHeightMetres);
    }

    static List<NrLink> links(NrModel model, double metres, int count) {
        return IntStream.range(0, count)
                .mapToObj(seed -> link(model, seed, metres, 1.5))
                .toList();
    }

    private static double[] of(List<NrLink> links, ToDoubleFunction<NrLink> value) {
        return links.stream().mapToDouble(value).toArray();
    }

    /** Checks the values below the cap, and by their share those on it. */
    private static void assertLogNormal(String what, double[] values, double mean, double deviation, double cap) {
        NormalDistribution normal = new NormalDistribution(mean, deviation);
        double below = normal.cumulativeProbability(Math.log10(cap));
        assertFollows(
                what,
                Arrays.stream(values).filter(x -> x < cap).toArray(),
                x -> normal.cumulativeProbability(Math.log10(x)) / below);
        assertThat(Arrays.stream(values).filter(x -> x >= cap)).allMatch(x -> x == cap);
        assertThat(Arrays.stream(values).filter(x -> x < cap).count() / (double) values.length)
                .as(what)
                .isCloseTo(below, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        // At 1 GHz the floors of 6 and 2 GHz hold.
        "uma, V16, 1, los, 4, -7.0299, 0.66, 1.1467, 0.28, 1.81, 0.2, 0.95, 0.16, 0.54, 0.4",
        "uma, V16, 28, nlos, 6, -6.5752, 0.39, 1.3344, 0.28, 1.6893, 0.11, 1.0437, 0.16, 0.69, 0.49",
        "uma, V19, 28, nlos, 6, -6.6639, 0.39, 1.09, 0.44, 1.6782, 0.1266, 1.0317, 0.17, 0.69, 0.49",
        "umi, V16, 1, nlos, 7.82, -6.9445, 0.3563, 1.4203, 0.3825, 1.7718, 0.3239, 0.9009, 0.3766, -0.11, 0.35",
        "umi, V16, 28, los, 4, -7.4910, 0.38, 1.1369, 0.41, 1.6130, 0.3005, 0.5838, 0.2815, -0.21, 0.35",
        // Indoors, the zenith spread at the base station is that of the outdoor state.
        "uma, V16, 6, los-indoors, 7, -6.62, 0.32, 1.25, 0.42, 1.76, 0.16, 1.01, 0.43, 0.54, 0.4",
        "uma, V16, 6, nlos-indoors, 7, -6.62, 0.32, 1.25, 0.42, 1.76, 0.16, 1.01, 0.43, 0.69, 0.49",
        "rma, V16, 2, los, 4, -7.49, 0.55, 0.9, 0.38, 1.52, 0.24, 0.47, 0.4, 0.203, 0.34",
        "rma, V16, 2, los-indoors, 8, -7.47, 0.24, 0.67, 0.18, 1.66, 0.21, 0.93, 0.22, 0.261, 0.3",
        "inh-open, V16, 9, los, 3, -7.702, 0.18, 1.6, 0.18, 1.591, 0.239, 1.18, 0.224, 0.798, 0.43",
        "inh-mixed, V16, 9, nlos, 8.03, -7.453, 0.155, 1.62, 0.25, 1.753, 0.179, 1.237, 0.656, 1.08, 0.36",
        // These halls have 4 and 4.545 m of volume over surface.
        "inf-sl, V16, 9, los, 4.3, -7.2781, 0.15, 1.56, 0.25, 1.6, 0.32, 1.3, 0.35, 1.35, 0.35",
        "inf-dl, V16, 9, nlos, 7.2, -7.2138, 0.19, 1.57, 0.2, 1.72, 0.3, 1.32, 0.45, 1.2, 0.55",
        "inf-sl, V16, 9, nlos, 5.7, -7.2582, 0.19, 1.57, 0.2, 1.72, 0.3, 1.32, 0.45, 1.2, 0.55",
        "inf-sh, V16, 9, nlos, 5.9, -7.2138, 0.19, 1.57, 0.2, 1.72, 0.3, 1.32, 0.45, 1.2, 0.55",
        "inf-dh, V16, 9, nlos, 4, -7.2582, 0.19, 1.57, 0.2, 1.72, 0.3, 1.32, 0.45, 1.2, 0.55"
    })
    void theSpreadsAreLogNormal(ArgumentsAccessor row) {
        NrModel model =
                model(row.getString(0), row.getDouble(2), row.getString(3)).release(row.get(1, NrRelease.class));
        List<NrLink> links = links(model, 100, 30_000);
        assertGaussian("SF", of(links, link -> link.shadowingDb), 0, row.getDouble(4));
        assertLogNormal("DS", of(links, link -> link.delaySpreadSeconds), row.getDouble(5), row.getDouble(6), 1);
        assertLogNormal("ASD", of(links, link -> link.asdDegrees), row.getDouble(7), row.getDouble(8), 104);
        assertLogNormal("ASA", of(links, link -> link.asaDegrees), row.getDouble(9), row.getDouble(10), 104);
        assertLogNormal("ZSA", of(links, link -> link.zsaDegrees), row.getDouble(11), row.getDouble(12), 52);
        assertLogNormal("ZSD", of(links, link -> link.zsdDegrees), row.getDouble(13), row.getDouble(14), 52);
    }

    @Test
    void shadowingDeviationsThatAKsTestCouldNotTellApart() {
        assertThat(deviationDb(model("inf-dh", 3.5, "los"), 20)).isCloseTo(4.3, within(0.07));
        // The breakpoint is at 2199 m.
        assertThat(deviationDb(model("rma", 2, "los"), 2190)).isCloseTo(4, within(0.07));
        assertThat(deviationDb(model("rma", 2, "los"), 2210)).isCloseTo(6, within(0.1));
    }

    private static double deviationDb(NrModel model, double metres) {
        return Math.sqrt(Arrays.stream(of(links(model, metres, 30_000), link -> link.shadowingDb))
                .map(db -> db * db)
                .average()
                .orElseThrow());
    }

    @Test
    void shadowingIsCorrelatedWithTheSpreadsAlsoWhenTheyComeFromFields() {
        NrModel model = model("uma", 6, "los");
        List<NrLink> links = IntStream.range(0, 5000)
                .mapToObj(seed -> new NrLink(
                        model, NrMobile.draw(model, seed, new Fields(seed, new Point(70, 70)), 1.5, 0), 0, 99, 45, 25))
                .toList();
        double[] shadowing = of(links, link -> link.shadowingDb);
        double[] delays = of(links, link -> Math.log(link.delaySpreadSeconds));
        PearsonsCorrelation pearson = new PearsonsCorrelation();
        assertGaussian("SF", shadowing, 0, 4);
        assertGaussian("K", of(links, link -> link.kDb), 9, 3.5);
        assertThat(pearson.correlation(shadowing, delays)).isCloseTo(-0.4, within(0.05));
        assertThat(pearson.correlation(shadowing, of(links, link -> Math.log(link.zsaDegrees))))
                .isCloseTo(-0.8, within(0.02));
        assertThat(pearson.correlation(delays, of(links, link -> link.kDb))).isCloseTo(-0.4, within(0.05));
        assertThat(pearson.correlation(shadowing, of(links, link -> link.kDb))).isCloseTo(0, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({
        "uma, nlos, 100, 1.5, -4.8808",
        "uma, nlos-indoors, 100, 16.5, -0.4343",
        "uma, los-indoors, 100, 16.5, 0",
        "umi, nlos, 100, 1.5, -1.9953",
        "rma, nlos, 100, 1.5, -1.0364",
        "rma, los-indoors, 100, 1.5, -1.0364",
        "rma, los, 100, 1.5, 0",
        "inh-open, nlos, 10, 1, 0"
    })
    void theZenithOffsetIsInDegreesAndKnowsTheHeight(
            String name, String state, double metres, double heightMetres, double degrees) {
        assertThat(link(model(name, 6, state), 1, metres, heightMetres).zodOffsetDegrees)
                .isCloseTo(degrees, within(1e-3));
    }
}

package dev.rayfade.lab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rayfade.Delays;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Names;
import dev.rayfade.lab.internal.link.BerFigures;
import dev.rayfade.lab.internal.link.LinkChannels;
import dev.rayfade.model.AngleSpectrum;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.LinkModel;
import dev.rayfade.model.Scm;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BerExperimentTest {
    private static final double NO_NOISE = Double.POSITIVE_INFINITY;

    private static BerPoint point(BerExperiment experiment, Scheme scheme, double ebn0Db) {
        return experiment.run(List.of(scheme), ebn0Db).get(0).points().get(0);
    }

    /** Many rays from all sides, and elements so far apart that they fade almost independently. */
    private static ChannelModel independent(int tx, int rx) {
        return Scm.flat()
                .rays(100)
                .bsSpectrum(AngleSpectrum.UNIFORM)
                .bs(Ula.of(tx, 40.1))
                .ms(Ula.of(rx, 7.125));
    }

    /** The values are Q(√(2γ)) and Cho and Yoon's sum (2002), evaluated in Python. */
    @ParameterizedTest
    @CsvSource({"4, 4, 0.0125008", "16, 8, 0.00924721", "64, 12, 0.00972399", "256, 16, 0.0123998"})
    void matchesAwgn(int points, double ebn0Db, double expected) {
        Qam qam = Qam.of(points);
        assertThat(BerTheory.awgn(qam, 1, 1).orElseThrow().ber(ebn0Db)).isCloseTo(expected, withinPercentage(0.01));
        BerExperiment experiment = BerExperiment.awgn(1, 1, 1).qam(qam).frames(2000);
        assertThat(point(experiment, Scheme.ZF, ebn0Db).ber()).isCloseTo(expected, withinPercentage(3));
    }

    /** The values are the textbook sum for L-branch combining. */
    @ParameterizedTest
    @CsvSource({
        "zf, 1, 1, 5, 0.0641827",
        "mrc, 1, 2, 0, 0.0580583",
        "mrc, 1, 4, -5, 0.0751884",
        "zf, 2, 3, 0, 0.0580583",
        "svd, 2, 1, 0, 0.0580583",
        "alamouti, 2, 1, 3.0103, 0.0580583"
    })
    void matchesRayleigh(String name, int tx, int rx, double ebn0Db, double expected) {
        Scheme scheme = Names.parse("scheme", Scheme.class, name);
        assertThat(BerTheory.rayleigh(scheme, Qam.QAM4, tx, rx).orElseThrow().ber(ebn0Db))
                .isCloseTo(expected, withinPercentage(0.01));
        BerExperiment experiment = BerExperiment.of(independent(tx, rx), 2)
                .format(new OfdmFormat(32, 24, 0, 2))
                .frames(4000);
        assertThat(point(experiment, scheme, ebn0Db).ber()).isCloseTo(expected, withinPercentage(8));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 0.47, 0.26, 0.15, 7.0e-2, 3.2e-2",
        "4, 0.32, 0.21, 0.14, 6.1e-2, 2.7e-2",
        "10, 0.22, 0.15, 8.9e-2, 4.9e-2, 2.0e-2"
    })
    void matchesTheTwoByTwoTable(double spacing, double zf, double mrc, double ml, double alamouti, double svd) {
        double[] expected = {zf, mrc, ml, alamouti, svd};
        List<BerCurve> curves = BerExperiment.of(
                        BerFigures.pedestrianA().bs(Ula.of(2, spacing)).ms(Ula.of(2, 0.5)), 3)
                // The spread comes from the drops, so more symbols in a frame would add only time.
                .format(new OfdmFormat(128, 96, 32, 2))
                .frames(2000)
                .run(BerFigures.TWO_BY_TWO, 0);
        for (int i = 0; i < expected.length; i++) {
            assertThat(curves.get(i).points().get(0).ber())
                    .as(curves.get(i).scheme().name())
                    .isCloseTo(expected[i], withinPercentage(10));
        }
    }

    @Test
    void theReceiverFollowsADelayThatHasDriftedBelowZero() {
        // The mobile has driven 5 m straight at its one scatterer.
        Rays rays = Scm.custom(new double[1], new double[1])
                .rays(1)
                .aoaDegrees(0)
                .directionDegrees(0)
                .speedKmh(3.6)
                .drift(Drifting.DELAYS)
                .drop(0)
                .rays()
                .advancedBy(5);
        assertThat(rays.delaySeconds(0)).isCloseTo(-16.68e-9, within(0.01e-9));
        BerExperiment experiment = BerExperiment.fixed(rays, 1).qam(Qam.QAM256).frames(2);
        assertThat(point(experiment, Scheme.ZF, NO_NOISE).errors()).isZero();
    }

    @Test
    void matchesTheRepetitionTable() {
        List<BerCurve> curves = BerExperiment.of(Scm.pedB(), 4)
                .delays(Delays.NEAREST)
                .frames(8000)
                .run(List.of(Scheme.ZF, Scheme.REP4, Scheme.REP4_SPREAD), 20);
        assertThat(curves.get(0).points().get(0).ber()).isCloseTo(2.48e-3, withinPercentage(10));
        assertThat(curves.get(1).points().get(0).ber()).isCloseTo(2.58e-4, withinPercentage(30));
        assertThat(curves.get(2).points().get(0).ber()).isLessThan(2e-5);
    }

    @ParameterizedTest
    @CsvSource({
        "zf, 1, 1",
        "zf, 2, 2",
        "zf, 4, 5",
        "mmse, 3, 3",
        "mrc, 1, 3",
        "rep4, 1, 1",
        "rep8, 1, 2",
        "rep4-spread, 1, 1",
        "rep8-spread, 1, 1",
        "conj-ml, 2, 2",
        "alamouti, 2, 1",
        "alamouti, 2, 3",
        "svd, 2, 2",
        "svd, 5, 3"
    })
    void makesNoErrorsOnAStillChannelWithoutNoise(String name, int tx, int rx) {
        for (Delays delays : Delays.values()) {
            // Pedestrian B's 28.4 samples and the filter's 21 need a longer prefix than Pedestrian A does.
            Map.of(32, Scm.pedA(), 48, Scm.pedB()).forEach((prefix, model) -> {
                model.speedKmh(0).bsSpreadDegrees(35).bs(Ula.of(tx, 4)).ms(Ula.of(rx, 2));
                BerExperiment experiment = BerExperiment.of(model, 5)
                        .format(new OfdmFormat(128, 96, prefix, 3))
                        .qam(Qam.QAM256)
                        .delays(delays)
                        .frames(20);
                assertThat(point(experiment, Names.parse("scheme", Scheme.class, name), NO_NOISE)
                                .errors())
                        .isZero();
            });
        }
    }

    @Test
    void followsALateChannelAndAnOddFormat() {
        LinkModel late =
                Scm.custom(new double[] {50.03e-6, 50.4e-6}, new double[2]).speedKmh(0);
        BerExperiment experiment = BerExperiment.of(late, 0)
                .format(new OfdmFormat(75, 75, 30, 1))
                .qam(Qam.QAM256)
                .frames(20);
        assertThat(point(experiment, Scheme.ZF, NO_NOISE).errors()).isZero();
    }

    @Test
    void dopplerLeavesTheFloorThatTheoryGives() {
        // Interference between carriers is (π fD T)²/6 of the signal, and 4-QAM in Rayleigh fading errs at half that.
        LinkModel fast = Scm.flat().speedKmh(300);
        double turn = Math.PI * fast.drop(0).maxDopplerHz() * 128 / LinkChannels.SCALED_RATE_HZ;
        BerExperiment experiment = BerExperiment.of(fast, 6)
                .sampleRateHz(LinkChannels.SCALED_RATE_HZ)
                .format(new OfdmFormat(128, 96, 32, 2))
                .frames(4000);
        assertThat(point(experiment, Scheme.ZF, NO_NOISE).ber()).isCloseTo(turn * turn / 12, withinPercentage(25));
    }

    @Test
    void anEchoBeyondThePrefixMakesErrors() {
        LinkModel echo =
                Scm.custom(new double[] {0, 64 / 7.68e6}, new double[2]).speedKmh(0);
        BerExperiment experiment = BerExperiment.of(echo, 0).frames(100);
        assertThat(point(experiment, Scheme.ZF, NO_NOISE).ber()).isGreaterThan(0.01);
        assertThat(point(experiment.format(new OfdmFormat(128, 96, 64, 3)), Scheme.ZF, NO_NOISE)
                        .errors())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "zf, 1",
        "mmse, 1",
        "conj-ml, 1",
        "conj-mrc, 1",
        "zf, 0",
        "mmse, 0",
        "conj-ml, 0",
        "alamouti, 0",
        "svd, 0"
    })
    void aSingularChannelMakesErrors(String name, double gain) {
        Rays same = Rays.builder(2, 2, 1)
                .path(0)
                .ray(0, gain, 0, gain, 0, gain, 0, gain, 0)
                .build();
        BerCurve curve = BerExperiment.fixed(same, 0)
                .frames(20)
                .run(List.of(Names.parse("scheme", Scheme.class, name)), 20, NO_NOISE)
                .get(0);
        for (BerPoint point : curve.points()) {
            assertThat(point.ber()).isBetween(0.2, 0.55).isBetween(point.ciLow(), point.ciHigh());
        }
    }

    @Test
    void mmseBeatsZeroForcing() {
        List<BerCurve> curves =
                BerExperiment.of(independent(3, 3), 0).frames(200).run(List.of(Scheme.ZF, Scheme.MMSE), 5);
        assertThat(curves.get(1).points().get(0).ber())
                .isLessThan(0.6 * curves.get(0).points().get(0).ber());
    }

    @Test
    void aPointDependsOnNeitherThreadsNorCompany() {
        BerExperiment experiment = BerExperiment.of(Scm.vehA().bs(Ula.of(2, 4)).ms(Ula.of(2, 0.5)), 7)
                .frames(600)
                .stopAtErrors(2000);
        List<BerPoint> together = experiment
                .threads(3)
                .run(List.of(Scheme.ALAMOUTI, Scheme.SVD), 0, 10)
                .get(1)
                .points();
        assertThat(point(experiment.threads(1), Scheme.SVD, 10))
                .usingRecursiveComparison()
                .isEqualTo(together.get(1));
        assertThat(together).extracting(BerPoint::bits).containsExactly(256 * 576L, 600 * 576L);
    }

    @Test
    void intervalsCoverTheTruthWhenErrorsComeInBursts() {
        Random random = new Random(8);
        int covered = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Tally tally = new Tally(576);
            for (int frame = 0; frame < 500; frame++) {
                tally.add(random.nextInt(50) == 0 ? random.nextInt(201) : 0);
            }
            BerPoint point = tally.point(0);
            covered += point.ciLow() <= 2.0 / 576 && 2.0 / 576 <= point.ciHigh() ? 1 : 0;
        }
        assertThat(covered).isBetween(940, 995);
    }

    @Test
    void noErrorsBoundOnlyTheShareOfBadFrames() {
        BerPoint point = point(BerExperiment.awgn(1, 1, 0).frames(100), Scheme.ZF, 30);
        // Clopper and Pearson's upper limit for 0 of 100.
        assertThat(point.ciHigh()).isCloseTo(0.0362, within(1e-4));
    }

    @Test
    void aKeptChannelGivesWhatAFreshOneDoes() {
        Drop drop = Scm.vehA().bs(Ula.of(2, 4)).ms(Ula.of(2, 0.5)).speedKmh(300).drop(1);
        List<Scheme> schemes = List.of(Scheme.ZF, Scheme.MMSE, Scheme.ALAMOUTI);
        List<BerCurve> fresh = BerExperiment.of(
                        (seed, index) -> drop.toBuilder().build(), 2)
                .frames(20)
                .run(schemes, 0, 9);
        assertThat(BerExperiment.fixed(drop, 2).frames(20).run(schemes, 0, 9))
                .usingRecursiveComparison()
                .isEqualTo(fresh);
        assertThat(fresh.get(0).points().get(0).errors()).isPositive();
    }
}
